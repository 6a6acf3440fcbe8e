import { join } from 'node:path';

/** Where builds and the record of passed stories are kept. Everything in it may be deleted at any time. */
export function cacheFolder(dir: string, ...path: string[]): string {
  return join(dir, 'node_modules', '.cache', 'screen-factory', ...path);
}
