import { isReservedOnWindows, shortHash, slug, storyId } from './ids.ts';
import { RECORDING_SUFFIX, type Screen } from './model.ts';

/** Relative to the project folder. */
export function recordingPath(screen: Screen, name: string): string {
  const existing = screen.useCases.find((useCase) => useCase.name === name)?.recording;
  const file = fileName(storyId('', name).slice(2)) + RECORDING_SUFFIX;
  const app = screen.app && screen.app !== '.' ? `${screen.app}/` : '';
  return existing ?? `${app}recordings/${fileName(slug(screen.id))}/${file}`;
}

/** File systems stop at 255 bytes. */
function fileName(name: string): string {
  const letters = [...name];
  if (letters.length > 50) return `${letters.slice(0, 50).join('')}-${shortHash(name)}`;
  return isReservedOnWindows(name) ? `${name}_` : name;
}
