import { EXPLORED_FILE, STATE_SUFFIX, STATES_FOLDER } from './found.ts';
import { isReservedOnWindows, shortHash, slug, storyId } from './ids.ts';
import { RECORDING_SUFFIX, type Screen } from './model.ts';

/** Relative to the project folder. */
export function recordingPath(screen: Screen, name: string): string {
  const existing = screen.useCases.find((useCase) => useCase.name === name && useCase.kind === 'recorded')?.recording;
  return existing ?? folderOf(screen, 'recordings') + stemOf(name) + RECORDING_SUFFIX;
}

export function statePath(screen: Screen, name: string): string {
  return folderOf(screen, STATES_FOLDER) + stemOf(name) + STATE_SUFFIX;
}

export function exploredPath(screen: Screen): string {
  return folderOf(screen, STATES_FOLDER) + EXPLORED_FILE;
}

function folderOf({ app, id }: Screen, kind: string): string {
  return `${app && app !== '.' ? `${app}/` : ''}${kind}/${fileName(slug(id))}/`;
}

function stemOf(name: string): string {
  return fileName(storyId('', name).slice(2));
}

/** File systems stop at 255 bytes. */
function fileName(name: string): string {
  const letters = [...name];
  if (letters.length > 50) return `${letters.slice(0, 50).join('')}-${shortHash(name)}`;
  return isReservedOnWindows(name) ? `${name}_` : name;
}
