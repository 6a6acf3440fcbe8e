import { parseJsonOr } from '../../catalog/data.ts';
import type { StoredSample } from '../../catalog/report.ts';
import { undoAll, type Undo } from '../conditions/override.ts';
import type { StorageValues } from '../conditions/types.ts';
import { fillWebStorage } from '../conditions/web-storage.ts';
import type { Subject } from '../declare/spec.ts';
import { storySession } from '../session/story-session.ts';
import type { Sampling } from './answer.ts';
import { toJson } from './json.ts';
import { applyPatch } from './patch.ts';
import { mendPictureAddresses } from './picture-addresses.ts';
import { storedOnRead, storedSamples } from './stored.ts';

export interface StorySamples {
  sampling: Sampling;
  /** The layer that goes below the story's own storage. */
  storage: StorageValues;
  /** What is made up, for the report. It grows as the app reads keys that only it knows. */
  stored: StoredSample[];
  /** Call it after the sign-in libraries have started, since they know their own keys best. */
  start(): Undo;
}

/** Undefined when samples are off. `layers` are the story's own storage: a key that they set or remove is theirs. */
export function storySamples(subject: Subject, layers: StorageValues[]): StorySamples | undefined {
  const { samples } = subject.screen;
  if (!samples) return undefined;
  const sampling = { samples, user: storySession(subject)?.user ?? null };
  const isStated = (area: keyof StorageValues, key: string) => layers.some((layer) => layer[area]?.[key] !== undefined);
  const patches = new Map(Object.entries(subject.useCase.recording?.stored ?? {}));
  const patched = (sample: StoredSample): StoredSample => {
    const entry = patches.get(sample.key);
    return entry ? { ...sample, value: toJson(applyPatch(parseJsonOr(sample.value, undefined), entry.patch)) } : sample;
  };
  const stored = storedSamples(sampling)
    .filter(({ area, key }) => !isStated(area, key))
    .map(patched);
  const valuesOf = (area: keyof StorageValues) =>
    Object.fromEntries(stored.filter((entry) => entry.area === area).map(({ key, value }) => [key, value]));

  function fill(key: string): string | undefined {
    const sample = isStated('local', key) || isStated('session', key) ? undefined : storedOnRead(key, sampling);
    if (sample && !stored.some((entry) => entry.key === key)) stored.push(sample);
    return sample?.value;
  }

  return {
    sampling,
    storage: { local: valuesOf('local'), session: valuesOf('session'), cookies: valuesOf('cookies') },
    stored,
    start: () => undoAll([fillWebStorage(fill), mendPictureAddresses()]),
  };
}
