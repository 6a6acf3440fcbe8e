import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Matches what a killed `writeAtomically` leaves behind; the group is the id of the process that wrote it. */
export const UNFINISHED_FILE = /\.screen-factory-(\d+)\.tmp$/;

/** Whenever the process dies, `path` holds either all of the old content or all of the new. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const unfinished = `${path}.screen-factory-${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(unfinished, content);
  renameSync(unfinished, path);
}
