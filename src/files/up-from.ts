import { dirname } from 'node:path';

/** `dir`, then each folder above it. */
export function upFrom(dir: string): string[] {
  return dirname(dir) === dir ? [dir] : [dir, ...upFrom(dirname(dir))];
}
