import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin, UserConfig } from 'vite';
import { RUNTIME_PACKAGE } from './cuts.ts';
import { hasServerCode, withoutServerCode, type Project } from './without-server-code.ts';

interface Esbuild {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => Promise<unknown>): void;
}

/** Keeps a framework app's server code from the browser. It has to come before whatever compiles the source. */
export function serverCodePlugins(project: Project): Plugin[] {
  if (!project.catalog.apps.some(hasServerCode)) return [];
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
      return { optimizeDeps: scanner as UserConfig['optimizeDeps'] };
    },
    async resolveId(specifier, importer) {
      const fromProject = join(project.dir, 'package.json');
      const resolve = (wanted: string, from: string | undefined) => this.resolve(wanted, from, { skipSelf: true });
      // A workspace's other packages may not see ours.
      if (specifier === RUNTIME_PACKAGE) return (await resolve(specifier, importer)) ?? resolve(specifier, fromProject);
      return undefined;
    },
    transform,
  };
  return [plugin];
}
