import type { InlineConfig, Plugin, PluginOption } from 'vite';
import { PACKAGE_NAME, RUNTIME_PACKAGE } from '../catalog/model.ts';
import { IS_INSTALLED } from '../files/own-package.ts';
import { parseText } from '../source/source-file.ts';
import { nextFontPackagePlugins } from './app-build/next-font-packages.ts';
import { rolldownFaultsPlugin } from './app-build/rolldown-faults.ts';
import { virtualModulePlugins } from './app-build/virtual-modules.ts';
import { probePlugins } from './probes.ts';
import type { Project } from './project.ts';
import { serverCodePlugins } from './server/vite-plugin.ts';
import { isAppModule } from './transform-module.ts';
import { storyPlugins } from './vite-plugins.ts';
import { scannerPlugin } from './vite-scanner.ts';

/** Plugins that take over the build, the HTML or the server, rewrite route files, or report to a service. */
const BREAKS_STORYBOOK =
  /^(react-router|remix|tanstack[-:]|@tanstack\/|vite-plugin-(tanstack|pwa|checker|eslint|cloudflare|ssr|sitemap|compression)|vite:(inject-html|minify-html|legacy|singlefile|dts|basic-ssl|compression|plugin:mkcert)|vike|nitro|sentry|vercel|netlify|originjs:federation|module-federation|screen-factory:debug)/;

export async function viteConfigFor(project: Project, config: InlineConfig): Promise<InlineConfig> {
  const plugins = await flatten(config.plugins ?? []);
  const dropped = plugins.filter(({ name }) => BREAKS_STORYBOOK.test(name));

  // Found late, when a first screen is declared, these would make Vite reload the page.
  const ours = IS_INSTALLED ? [PACKAGE_NAME, RUNTIME_PACKAGE, `${PACKAGE_NAME}/annotations`] : [];
  return {
    ...config,
    plugins: [
      ...serverCodePlugins(project),
      ...probePlugins(project),
      scannerPlugin(project),
      jsxInJs(),
      rolldownFaultsPlugin(),
      ...nextFontPackagePlugins(project),
      ...plugins.filter((plugin) => !dropped.includes(plugin)),
      ...storyPlugins(project),
      projectAliases(project),
      ...virtualModulePlugins(project, dropped),
    ],
    resolve: { ...config.resolve, dedupe: [...(config.resolve?.dedupe ?? []), 'react', 'react-dom'] },
    optimizeDeps: { ...config.optimizeDeps, include: [...(config.optimizeDeps?.include ?? []), ...ours] },
  };
}

async function flatten(options: PluginOption[]): Promise<Plugin[]> {
  const resolved = await Promise.all(options);
  const nested = await Promise.all(resolved.map((option) => (Array.isArray(option) ? flatten(option) : option || [])));
  return nested.flat() as Plugin[];
}

/** Resolves what nothing else has, as discovery does: an app's `paths` or `baseUrl` may come from another bundler. */
function projectAliases({ sources }: Project): Plugin {
  return {
    name: 'screen-factory:aliases',
    enforce: 'post',
    resolveId(specifier, importer) {
      const [name = '', query = ''] = specifier.split(/(?=\?)/);
      const isAlias = importer !== undefined && isAppModule(importer) && !/^[./\0]|:/.test(name);
      const path = isAlias ? sources.resolve(name, importer) : undefined;
      return path && path + query;
    },
  };
}

/** Apps that come from Babel write JSX in .js files, which Vite refuses. */
function jsxInJs(): Plugin {
  return {
    name: 'screen-factory:jsx-in-js',
    enforce: 'pre',
    async transform(code, id) {
      const mayHoldJsx = id.endsWith('.js') && isAppModule(id) && /<\/[\w.]*>|\/>/.test(code);
      if (!mayHoldJsx || parseText('plain.ts', code).errors.length === 0) return undefined;
      const vite = await import('vite');
      const { code: compiled, map } = await ('rolldownVersion' in vite
        ? vite.transformWithOxc(code, id, { lang: 'jsx', jsx: { runtime: 'automatic' } })
        : (vite as typeof import('vite')).transformWithEsbuild(code, id, { loader: 'jsx', jsx: 'automatic' }));
      return { code: compiled, map: JSON.stringify(map) };
    },
  };
}
