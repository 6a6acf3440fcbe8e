import { join } from 'node:path';
import { CannotRunError } from '../../catalog/diagnostic.ts';
import { readIfThere } from '../../files/read-if-there.ts';
import { writeAtomically } from '../../files/write-atomically.ts';

export const BASELINES_FOLDER = '__screens__';
export const FORMAT_VERSION = 1;

const MANIFEST = `${BASELINES_FOLDER}/manifest.json`;

/** Where pictures were taken. */
export interface Manifest {
  formatVersion: number;
  platform: string;
  browser: string;
}

export function readManifest(dir: string): Manifest | undefined {
  const text = readIfThere(join(dir, MANIFEST));
  if (text === undefined) return undefined;
  let manifest: Partial<Manifest> | undefined;
  try {
    manifest = JSON.parse(text.trim()) as Partial<Manifest>;
  } catch {
    // Reported below, like a file with its fields missing.
  }
  if (typeof manifest?.formatVersion === 'number' && manifest.formatVersion > FORMAT_VERSION) {
    throw new CannotRunError(
      `${MANIFEST} is in format ${manifest.formatVersion}, and this version reads format ${FORMAT_VERSION}.\nUpgrade storybook-addon-screen-factory.`,
    );
  }
  if (manifest?.formatVersion === FORMAT_VERSION && typeof manifest.platform === 'string') return manifest as Manifest;
  throw new CannotRunError(
    `${MANIFEST} is damaged, perhaps by a merge.\nRestore it, or delete it and run "screen-factory test --update".`,
  );
}

export function writeManifest(dir: string, manifest: Manifest): void {
  writeAtomically(join(dir, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
}

export function otherPlatform(recorded: Manifest, current: Manifest): CannotRunError {
  return new CannotRunError(
    `The baselines in ${BASELINES_FOLDER} were taken on ${recorded.platform} (${recorded.browser}), and this is ${current.platform} (${current.browser}).
Each platform draws text its own way, so nearly every picture would differ. Nothing was compared.
Run the test on ${recorded.platform}, in CI or a container. Or move all baselines to ${current.platform}: "screen-factory test --update", with no filter.`,
  );
}
