import { readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

/** The folder of this package. */
export const OWN_FOLDER = resolve(import.meta.dirname, '../..');
/** False for a checkout that is linked, which Vite serves file by file and cannot prepare as a dependency. */
export const IS_INSTALLED = OWN_FOLDER.includes(`${sep}node_modules${sep}`);

export function ownVersion(): string {
  return (JSON.parse(readFileSync(join(OWN_FOLDER, 'package.json'), 'utf8')) as { version: string }).version;
}
