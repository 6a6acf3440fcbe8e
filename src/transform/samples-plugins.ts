import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { isGeneratedPath, SCREENS_FOLDER } from '../catalog/code.ts';
import { SAMPLES_SUFFIX } from '../catalog/samples.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { Project } from './project.ts';
import type { SamplesLoaderOptions } from './samples-loader.ts';

const STORIES_SUFFIX = '.stories.js';

function isSamplesFile(path: string): boolean {
  return path.endsWith(SAMPLES_SUFFIX) && isGeneratedPath(path);
}

async function codeOf(project: Project, path: string): Promise<string | undefined> {
  const screen = project.generated.get(basename(path, SAMPLES_SUFFIX) + STORIES_SUFFIX)?.screen;
  return screen && project.samples?.moduleOf(screen.id);
}

/** Fills each screen's samples file as Vite loads it, and loads it again when a save has changed its shapes. */
export function samplesPlugin(project: Project): Plugin {
  let stopFollowing: (() => void) | undefined;
  return {
    name: 'screen-factory:samples',
    enforce: 'pre',
    buildStart: () => project.samples?.warmUp(),
    load(id) {
      const path = id.replace(/\?.*/, '');
      return isSamplesFile(path) ? codeOf(project, path) : undefined;
    },
    configureServer(server) {
      stopFollowing = project.samples?.onChange((screenIds) => {
        for (const [name, { screen }] of project.generated) {
          if (!screen || !screenIds.includes(screen.id)) continue;
          const path = join(project.dir, SCREENS_FOLDER, basename(name, STORIES_SUFFIX) + SAMPLES_SUFFIX);
          for (const module of server.moduleGraph.getModulesByFile(path.replaceAll('\\', '/')) ?? [])
            void server.reloadModule(module);
        }
      });
    },
    closeBundle: () => stopFollowing?.(),
  };
}

/** The same for webpack, as a rule. */
export function samplesRule(project: Project): object {
  const dependency = join(project.dir, 'node_modules/.cache/screen-factory/samples');
  project.samples?.warmUp();
  project.samples?.onChange(() => writeAtomically(dependency, String(Date.now())));
  const options: SamplesLoaderOptions = { dependency, codeOf: (path) => codeOf(project, path) };
  const loader = fileURLToPath(new URL('samples-loader.js', import.meta.url));
  return { test: isSamplesFile, enforce: 'pre', use: [{ loader, options }] };
}
