import { join, posix } from 'node:path';
import { isGeneratedPath, SCREENS_FOLDER } from '../../catalog/code.ts';
import { shortHash } from '../../catalog/ids.ts';
import { readIfThere } from '../../files/read-if-there.ts';
import type { Project } from '../project.ts';
import type { Graph } from '../true-graph.ts';

/** By screen id, the code that the bundler has put in the samples files. */
export type SampleCodes = ReadonlyMap<string, string | undefined>;

export async function sampleCodesOf({ catalog, settings, samples }: Project): Promise<SampleCodes> {
  const screens = settings?.samples ? catalog.screens : [];
  return new Map(await Promise.all(screens.map(async ({ id }) => [id, await samples?.moduleOf(id)] as const)));
}

/**
 * The second TurboSnap ignores what untracked files hold, but not the names of what they import. So each generated
 * file imports a name with the hash of its content, and any cause of a change to it is noticed.
 */
export function contentMarks({ dir, generated }: Project, bundled: Graph, samples: SampleCodes | undefined): Graph {
  const marks: Graph = new Map();
  for (const file of [...bundled.keys()].filter(isGeneratedPath)) {
    const screen = generated.get(posix.relative(SCREENS_FOLDER, file))?.screen;
    const content = [readIfThere(join(dir, file)), screen && samples?.get(screen.id)];
    marks.set(file, new Set([`${SCREENS_FOLDER}/content-${shortHash(JSON.stringify(content))}`]));
  }
  return marks;
}
