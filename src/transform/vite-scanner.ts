import { readFileSync } from 'node:fs';
import type { Plugin, UserConfig } from 'vite';
import { kindOf } from '../source/listing.ts';
import type { Project } from './project.ts';
import { hasServerCode, withoutServerCode } from './server/without-server-code.ts';
import { storySource } from './story-source.ts';
import { isAppModule } from './transform-module.ts';

interface Esbuild {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => unknown): void;
}

/**
 * The dev server's search for dependencies runs no Vite plugin. Left to itself it would stop at JSX in a .js file or
 * at another encoding, and would bundle the server's packages.
 */
export function scannerPlugin(project: Project): Plugin {
  const name = 'screen-factory:scanner';
  const load = (path: string): string | undefined => {
    const recoded = storySource(project, path);
    if (!project.catalog.apps.some(hasServerCode) || !isAppModule(path) || kindOf(path) !== 'file') return recoded;
    return withoutServerCode(project, recoded ?? readFileSync(path, 'utf8'), path, false) ?? recoded;
  };
  const setup = (build: Esbuild): void =>
    build.onLoad({ filter: /\.([jt]sx?|json)$/ }, ({ path }) => {
      const contents = load(path);
      return contents === undefined ? undefined : { contents, loader: /\.(ts|json)$/.exec(path)?.[1] ?? 'tsx' };
    });
  return {
    name,
    apply: 'serve',
    async config() {
      const options =
        'rolldownVersion' in (await import('vite'))
          ? { rolldownOptions: { moduleTypes: { '.js': 'jsx' }, plugins: [{ name, load }] } }
          : { esbuildOptions: { loader: { '.js': 'jsx' }, plugins: [{ name, setup }] } };
      return { optimizeDeps: options as UserConfig['optimizeDeps'] };
    },
  };
}
