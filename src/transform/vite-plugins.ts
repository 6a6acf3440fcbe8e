import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Plugin, ViteDevServer } from 'vite';
import { INPUT_QUERY, isGeneratedPath } from '../catalog/code.ts';
import { rolesOf } from './module-roles.ts';
import { entriesOf, type Project } from './project.ts';
import { samplesPlugin } from './samples-plugins.ts';
import { storySource } from './story-source.ts';
import { codePathOf, transformAppModule } from './transform-module.ts';
import { graphPlugin } from './vite-graph.ts';

const NO_INPUT = '\0screen-factory-input';

/** What any Vite build of generated stories needs. */
export function storyPlugins(project: Project): Plugin[] {
  const entries = entriesOf(project);
  let wantsMaps = true;
  let stopFollowing: (() => void) | undefined;
  const transform: Plugin = {
    name: 'screen-factory:app-modules',
    load: (id) => storySource(project, codePathOf(id) ?? ''),
    configResolved(config) {
      wantsMaps = config.command === 'serve' || Boolean(config.build.sourcemap);
    },
    configureServer: (server) => void (stopFollowing = followRoles(project, server)),
    closeBundle: () => stopFollowing?.(),
    transform(source, id, context) {
      const result = context?.ssr ? undefined : transformAppModule(project, source, id);
      return result && { code: result.code, map: wantsMaps && !isGeneratedPath(id) ? result.map() : null };
    },
  };
  // In a workspace, an app's packages may be out of reach from `.screens/`.
  const packages: Plugin = {
    name: 'screen-factory:app-packages',
    async resolveId(specifier, importer) {
      if (!isGeneratedPath(importer ?? '') || !/^[@\w]/.test(specifier)) return undefined;
      for (const entry of entries) {
        const found = await this.resolve(specifier, resolve(project.dir, entry), { skipSelf: true });
        if (found) return found;
      }
      return undefined;
    },
  };
  // Only a build's graph needs these, and Storybook's dev server answers /index.html with its own page.
  const inputs: Plugin = {
    name: 'screen-factory:inputs',
    apply: 'serve',
    enforce: 'pre',
    resolveId: (specifier) => (specifier.endsWith(INPUT_QUERY) ? NO_INPUT : undefined),
    load: (id) => (id === NO_INPUT ? 'export {};' : undefined),
  };
  // By the time Vite hears that a story file is gone, nothing imports it, for which it would reload the page.
  const removals: Plugin = {
    name: 'screen-factory:removals',
    hotUpdate: ({ type, file }) => (type === 'delete' && isGeneratedPath(file) ? [] : undefined),
  };
  const isNested = entries.some((entry) => !/^(src\/|app\/)?[^/]+$/.test(entry));
  return [transform, inputs, removals, samplesPlugin(project), graphPlugin(project), ...(isNested ? [packages] : [])];
}

/** A file becomes a screen, or a route table gets other edits, a moment after the save that Vite has already served. */
function followRoles(project: Project, server: ViteDevServer): () => void {
  let known = rolesOf(project);
  return project.onChange(() => {
    const [before, after] = [known, (known = rolesOf(project))];
    for (const file of new Set([...before.keys(), ...after.keys()])) {
      if (isDeepStrictEqual(before.get(file), after.get(file)) || !after.has(file)) continue;
      const modules = server.moduleGraph.getModulesByFile(resolve(project.dir, file).replaceAll('\\', '/'));
      for (const module of modules ?? []) void server.reloadModule(module);
    }
  });
}
