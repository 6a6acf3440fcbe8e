import { basename, dirname } from 'node:path';
import { memo } from './memo.ts';
import type { Sources } from './sources.ts';

const ANY_FILE = '*';

/** The last name in each specifier. A glob, a template or a `..` may stand for any file. */
function namesImported(text: string): string[] {
  const names: string[] = [];
  for (const [, specifier = ''] of text.matchAll(
    /(?:from|import|require|glob)\s*[([]*\s*(?:\/\*.*?\*\/\s*)*['"`]([^'"`\n]+)/g,
  )) {
    const name = specifier.slice(specifier.lastIndexOf('/') + 1).replace(/^[@~#]|\.[cm]?[jt]sx?$/g, '');
    names.push(/[*$]/.test(specifier) ? ANY_FILE : /^\.*$/.test(name) ? 'index' : name);
  }
  return names;
}

/**
 * Answers which of `files` import a given file. Their text narrows it down to a few, and only those are parsed.
 * It misses an alias that stands for one file and shares no name with it or its folder.
 */
export function indexImporters(files: readonly string[], sources: Sources): (path: string) => string[] {
  let byName: Map<string, string[]> | undefined;
  const imports = new Map<string, Set<string>>();
  const index = () => {
    const found = new Map<string, string[]>();
    for (const file of files)
      for (const name of sources.derive(file, namesImported)) memo(found, name, () => []).push(file);
    return found;
  };
  return (path) => {
    const stem = basename(path).replace(/\.\w+$/, '');
    const names = [stem, ANY_FILE, ...(stem === 'index' ? [basename(dirname(path))] : [])];
    const candidates = new Set(names.flatMap((name) => (byName ??= index()).get(name) ?? []));
    return [...candidates].filter((file) => memo(imports, file, () => new Set(sources.importsOf(file))).has(path));
  };
}

/** `starts`, and all that `next` leads to from them. */
export function closure(starts: Iterable<string>, next: (path: string) => string[]): Set<string> {
  const found = new Set(starts);
  for (const path of found) for (const other of next(path)) found.add(other);
  return found;
}
