import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin, UserConfig } from 'vite';
import { isGeneratedPath } from '../../catalog/code.ts';
import { RUNTIME_PACKAGE } from '../../catalog/model.ts';
import type { Project } from '../project.ts';
import { hasServerCode, withoutServerCode } from './without-server-code.ts';

interface Esbuild {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => Promise<unknown>): void;
}

/** Keeps a framework app's server code from the browser. It has to come before whatever compiles the source. */
export function serverCodePlugins(project: Project): Plugin[] {
  if (!project.catalog.apps.some(hasServerCode)) return [];
  const remix = remixOf(project);
  const name = 'screen-factory:server-code';
  const transform = (source: string, id: string) => {
    const [path = id, query = ''] = id.split('?');
    const code = /\b(raw|url|worker)/.test(query) ? undefined : withoutServerCode(project, source, path);
    return code === undefined ? undefined : { code, map: null };
  };
  const forEsbuild = (build: Esbuild): void =>
    build.onLoad({ filter: /\.[jt]sx?$/ }, async ({ path }) => {
      const result = path.includes('node_modules') ? undefined : transform(await readFile(path, 'utf8'), path);
      return result && { contents: result.code, loader: path.endsWith('.ts') ? 'ts' : 'tsx' };
    });
  const plugin: Plugin = {
    name,
    enforce: 'pre',
    // The search for dependencies runs no Vite transform, and would bundle the server's packages.
    async config() {
      const scanner =
        'rolldownVersion' in (await import('vite'))
          ? { rolldownOptions: { plugins: [{ name, transform }] } }
          : { esbuildOptions: { plugins: [{ name, setup: forEsbuild }] } };
      const include = remix === undefined ? [] : ['@remix-run/react > react-router-dom'];
      return { optimizeDeps: { ...scanner, include } as UserConfig['optimizeDeps'] };
    },
    async resolveId(specifier, importer) {
      const fromProject = join(project.dir, 'package.json');
      const resolve = (wanted: string, from: string | undefined) => this.resolve(wanted, from, { skipSelf: true });
      // A workspace's other packages may not see ours, and under pnpm only Remix sees its router.
      if (specifier === RUNTIME_PACKAGE) return (await resolve(specifier, importer)) ?? resolve(specifier, fromProject);
      const isForShell = remix !== undefined && specifier === 'react-router-dom' && isGeneratedPath(importer ?? '');
      return isForShell ? resolve(specifier, remix) : undefined;
    },
    transform,
  };
  return [plugin];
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
