import { relative, sep } from 'node:path';

/** With `/` on every platform, as the catalog and import specifiers spell paths. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/');
}
