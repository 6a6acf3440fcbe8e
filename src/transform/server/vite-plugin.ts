import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { isGeneratedPath } from '../../catalog/code.ts';
import { RUNTIME_PACKAGE } from '../../catalog/model.ts';
import type { Project } from '../project.ts';
import { codePathOf } from '../transform-module.ts';
import { hasServerCode, withoutServerCode } from './without-server-code.ts';

/** Keeps a framework app's server code from the browser. It has to come before whatever compiles the source. */
export function serverCodePlugins(project: Project): Plugin[] {
  if (!project.catalog.apps.some(hasServerCode)) return [];
  const remix = remixOf(project);
  const plugin: Plugin = {
    name: 'screen-factory:server-code',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { include: remix === undefined ? [] : ['@remix-run/react > react-router-dom'] } }),
    async resolveId(specifier, importer) {
      const fromProject = join(project.dir, 'package.json');
      const resolve = (wanted: string, from: string | undefined) => this.resolve(wanted, from, { skipSelf: true });
      // A workspace's other packages may not see ours, and under pnpm only Remix sees its router.
      if (specifier === RUNTIME_PACKAGE) return (await resolve(specifier, importer)) ?? resolve(specifier, fromProject);
      const isForShell = remix !== undefined && specifier === 'react-router-dom' && isGeneratedPath(importer ?? '');
      return isForShell ? resolve(specifier, remix) : undefined;
    },
    transform(source, id) {
      const path = codePathOf(id);
      const code = path === undefined ? undefined : withoutServerCode(project, source, path);
      return code === undefined ? undefined : { code, map: null };
    },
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
