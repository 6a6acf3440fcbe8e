import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { INPUT_QUERY, isGeneratedPath } from '../catalog/code.ts';
import { entriesOf, type Project } from './project.ts';
import { recode } from './recoding.ts';
import { codePathOf, isAppModule, transformModule } from './transform-module.ts';

const NO_INPUT = '\0screen-factory-input';

/** What any Vite build of generated stories needs. */
export function storyPlugins(project: Project): Plugin[] {
  const options = { dir: project.dir, entries: entriesOf(project) };
  let wantsMaps = true;
  const transform: Plugin = {
    name: 'screen-factory:app-modules',
    load: (id) => recode(codePathOf(id) ?? ''),
    configResolved(config) {
      wantsMaps = config.command === 'serve' || Boolean(config.build.sourcemap);
    },
    transform(source, id, context) {
      const path = codePathOf(id);
      if (context?.ssr || path === undefined || !isAppModule(path)) return undefined;
      const result = transformModule(source, path, options);
      return result && { code: result.code, map: wantsMaps && !isGeneratedPath(path) ? result.map() : null };
    },
  };
  // In a workspace, an app's packages may be out of reach from `.screens/`.
  const packages: Plugin = {
    name: 'screen-factory:app-packages',
    async resolveId(specifier, importer) {
      if (!isGeneratedPath(importer ?? '') || !/^[@\w]/.test(specifier)) return undefined;
      for (const entry of options.entries) {
        const found = await this.resolve(specifier, resolve(options.dir, entry), { skipSelf: true });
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
  const isNested = options.entries.some((entry) => !/^(src\/|app\/)?[^/]+$/.test(entry));
  return [transform, inputs, removals, ...(isNested ? [packages] : [])];
}
