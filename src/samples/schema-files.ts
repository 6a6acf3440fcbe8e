import { dirname, join, resolve } from 'node:path';
import { upFrom } from '../files/up-from.ts';
import { closure } from '../source/importers.ts';
import { kindOf } from '../source/listing.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Sources } from '../source/sources.ts';

export const OPENAPI_NAME = /(api|swagger|spec|schema)[^/\\]*\.(json|ya?ml)$/i;
const GLOBAL_TYPES = /\.(prisma|d\.ts)$/;
const FILE_REFERENCE = /\$ref["']?\s*:\s*["']?([^#"'\s,}:]+\.(?:json|ya?ml))/g;

export function isSchemaName(file: string): boolean {
  return OPENAPI_NAME.test(file) || GLOBAL_TYPES.test(file);
}

/**
 * The files that samples of the app in `root` are read from, and that nothing has to import. They count for every
 * screen, since one that has just lost its operation or its model no longer names them.
 */
export function schemaFiles({ dir, sources }: { dir: string; sources: Sources }, root: string): string[] {
  const folder = resolve(dir, root);
  const repository = upFrom(folder).find((parent) => kindOf(join(parent, '.git'))) ?? folder;
  const textOf = (path: string): string => sources.text(path) ?? '';
  const own = sources.filesIn(folder);
  const documents = [...own, ...sources.filesIn(repository)].filter(
    (path) => OPENAPI_NAME.test(path) && /\b(openapi|swagger)["']?\s*:/.test(textOf(path)),
  );
  const parts = closure(documents, (path) =>
    [...textOf(path).matchAll(FILE_REFERENCE)].map(([, name = '']) => resolve(dirname(path), name)),
  );
  return [...parts, ...own.filter((path) => GLOBAL_TYPES.test(path))].map((path) => relativePath(dir, path));
}
