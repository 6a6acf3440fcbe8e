import { readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of this package. */
export const OWN_FOLDER = resolve(fileURLToPath(new URL('../..', import.meta.url)));
/** False for a checkout that is linked, which Vite serves file by file and cannot prepare as a dependency. */
export const IS_INSTALLED = OWN_FOLDER.includes(`${sep}node_modules${sep}`);

export function ownVersion(): string {
  return (JSON.parse(readFileSync(join(OWN_FOLDER, 'package.json'), 'utf8')) as { version: string }).version;
}
