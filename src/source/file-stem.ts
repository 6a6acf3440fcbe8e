import { basename, dirname } from 'node:path';

/** What a module goes by: its file name without the extension, or the name of the folder whose index it is. */
export function stemOf(path: string): string {
  const stem = basename(path).replace(/\.\w+$/, '');
  return stem === 'index' ? basename(dirname(path)) : stem;
}
