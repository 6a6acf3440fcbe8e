import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { INPUT_QUERY, isGeneratedPath } from '../../catalog/code.ts';
import { RUNTIME_PACKAGE } from '../../catalog/model.ts';
import type { Project } from '../project.ts';
import { codePathOf } from '../transform-module.ts';
import { importRequiredNavigation } from './next-requires.ts';
import { hasServerCode, withoutServerCode } from './without-server-code.ts';

/** Keeps a framework app's server code from the browser. It has to come before whatever compiles the source. */
export function serverCodePlugins(project: Project): Plugin[] {
  if (!project.catalog.apps.some(hasServerCode)) return [];
  const remix = remixOf(project);
  const sampled = new Set<string>();
  let isBuild = false;
  const plugin: Plugin = {
    name: 'screen-factory:server-code',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { include: remix === undefined ? [] : ['@remix-run/react > react-router-dom'] } }),
    configResolved: ({ command }) => void (isBuild = command === 'build'),
    // Their shapes may come from the saved file. They are read again when the page next asks for them.
    handleHotUpdate({ server: { moduleGraph } }) {
      for (const module of [...sampled].flatMap((id) => moduleGraph.getModuleById(id) ?? []))
        moduleGraph.invalidateModule(module);
    },
    async resolveId(specifier, importer) {
      const fromProject = join(project.dir, 'package.json');
      const resolve = (wanted: string, from: string | undefined) => this.resolve(wanted, from, { skipSelf: true });
      // A workspace's other packages may not see ours, and under pnpm only Remix sees its router.
      if (specifier === RUNTIME_PACKAGE) return (await resolve(specifier, importer)) ?? resolve(specifier, fromProject);
      // Vite takes the package that Prisma generates for a relative path, and leaves it unresolved.
      if (specifier.startsWith('.prisma/') && importer) return generatedByPrisma(specifier, importer);
      const isForShell = remix !== undefined && specifier === 'react-router-dom' && isGeneratedPath(importer ?? '');
      return isForShell ? resolve(specifier, remix) : undefined;
    },
    // Such a file is imported only to be in the graph, and a build that shakes no tree would keep its text.
    load: (id) => (id.endsWith(INPUT_QUERY) && !id.includes('.html?') ? 'export {};' : undefined),
    transform(source, id) {
      // One package that imports a name from Node would fail the build. This way it costs only the stories that use it.
      if (isBuild && id === '__vite-browser-external') return { code: source, map: null, syntheticNamedExports: true };
      const imported = isBuild && id.includes('/node_modules/') ? importRequiredNavigation(source) : undefined;
      if (imported) return { code: imported, map: null };
      const path = codePathOf(id);
      const code = path === undefined ? undefined : withoutServerCode(project, source, path);
      if (code?.includes(INPUT_QUERY)) sampled.add(id);
      // A source map would hold the text that was cut.
      return code === undefined ? undefined : { code, map: isBuild ? { mappings: '' } : null };
    },
  };
  return [plugin];
}

function generatedByPrisma(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer.replace(/^\0|\?.*/g, '')).resolve(specifier);
  } catch {
    // Not generated yet. The stories that need it fail with its name.
    return undefined;
  }
}

/** Where the app's Remix is installed, if it uses Remix. */
function remixOf({ dir, sources, catalog }: Project): string | undefined {
  const roots = catalog.apps.flatMap(({ routeFiles: [root] = [] }) => (root === undefined ? [] : join(dir, root)));
  const root = roots.find((path) => sources.text(path)?.includes('@remix-run/react'));
  try {
    return root && createRequire(root).resolve('@remix-run/react/package.json');
  } catch {
    // The import in the app's root then fails, with the bundler's own message.
    return undefined;
  }
}
