import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import type { DepOptimizationOptions, Plugin } from 'vite';
import { literal, quote, SCREENS_FOLDER } from '../../catalog/code.ts';
import { PACKAGE_NAME } from '../../catalog/model.ts';
import { summarize } from '../../catalog/summary.ts';
import { IS_INSTALLED } from '../../files/own-package.ts';
import { openProject, type Project } from '../../project/project.ts';
import { storyFileName } from '../../synthesize/synthesize.ts';

const BROWSER_ENTRY = `${PACKAGE_NAME}/debug-view`;
export const PAGE_MODULE = 'virtual:screen-factory/page';
export const FRAME_MODULE = 'virtual:screen-factory/frame';

const SCREENS_ENTRY = `${PACKAGE_NAME}/screens`;
const LIBRARY_MODULE = 'virtual:screen-factory/library';

/** Serves the modules that know the app's screens, and renews them when the screens change. */
export function catalogModules(project: Project): Plugin {
  const summary = (): string => literal(summarize(project.catalog, project.settings));
  const modules: Record<string, () => string> = {
    [LIBRARY_MODULE]: () => libraryModule(project),
    [PAGE_MODULE]: () => `import { startPage } from '${BROWSER_ENTRY}';\nstartPage(${summary()});`,
    [FRAME_MODULE]: () =>
      `import { showInFrame } from '${BROWSER_ENTRY}';\nimport * as library from '${LIBRARY_MODULE}';\nshowInFrame(library);`,
  };
  let stopListening: (() => void) | undefined;
  return {
    name: 'screen-factory:catalog',
    enforce: 'pre',
    resolveId(specifier) {
      const name = specifier === SCREENS_ENTRY ? LIBRARY_MODULE : specifier;
      return Object.hasOwn(modules, name) ? `\0${name}` : undefined;
    },
    load: (id) => (id.startsWith('\0virtual:') ? modules[id.slice(1)]?.() : undefined),
    configureServer({ moduleGraph, ws }) {
      let served = summary();
      void openProject(project.dir, { watch: true });
      stopListening = project.onChange(() => {
        if (served === summary()) return;
        served = summary();
        for (const name of Object.keys(modules)) {
          const module = moduleGraph.getModuleById(`\0${name}`);
          if (module) moduleGraph.invalidateModule(module);
        }
        ws.send({ type: 'full-reload' });
      });
    },
    closeBundle: () => stopListening?.(),
  };
}

/** Vite's scanner cannot see into generated modules, and what it finds late costs a page reload. */
export function ourDependencies({ dir }: Project): DepOptimizationOptions {
  const folder = join(dir, SCREENS_FOLDER)
    .replaceAll(sep, '/')
    .replace(/[()[\]{}*?!]/g, '\\$&');

  const testTools = hasTestTools(dir) ? ['storybook/test'] : [];
  return {
    entries: [`${folder}/*.stories.js`],
    include: ['react-dom/client', ...testTools, ...(IS_INSTALLED ? [BROWSER_ENTRY] : [])],
  };
}

function libraryModule({ dir, catalog, settings }: Project): string {
  const paths = catalog.screens.map((screen) => join(dir, SCREENS_FOLDER, storyFileName(screen)).replaceAll(sep, '/'));
  return `import { createLibrary } from '${BROWSER_ENTRY}';
export const { listScreens, findScreen, mountScreen } = createLibrary({
  screens: ${literal(summarize(catalog, settings).screens)},
  files: [${paths.map((path) => `() => import(${quote(path)})`).join(', ')}],
  loadTestTools: ${hasTestTools(dir) ? "() => import('storybook/test')" : 'undefined'},
});`;
}

/** From Storybook 9 on, play functions get `canvas` and `userEvent` from this module. */
function hasTestTools(dir: string): boolean {
  try {
    return Boolean(createRequire(join(dir, 'package.json')).resolve('storybook/test'));
  } catch {
    return false;
  }
}
