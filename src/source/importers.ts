import { basename } from 'node:path';
import { stemOf } from './file-stem.ts';
import { isInside } from './listing.ts';
import { memo } from './memo.ts';
import { SCRIPT_FILE } from './source-file.ts';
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

export interface ImporterIndex {
  importersOf: Sources['importersOf'];
  forget(path: string): void;
}

/**
 * Files' text narrows the importers down to a few, and only those are parsed. It misses an alias that stands for one
 * file and shares no name with it or its folder.
 */
export function indexImporters(sources: Pick<Sources, 'derive' | 'filesIn' | 'importsOf'>): ImporterIndex {
  // It only grows: a file that no longer imports a name fails the closer look.
  const byName = new Map<string, Set<string>>();
  const indexed = new Set<string>();
  const foldersIndexed = new Set<string>();
  const index = (folder: string): void => {
    for (const file of sources.filesIn(folder)) {
      if (indexed.has(file) || !SCRIPT_FILE.test(file)) continue;
      indexed.add(file);
      for (const name of sources.derive(file, namesImported)) memo(byName, name, () => new Set()).add(file);
    }
    foldersIndexed.add(folder);
  };
  return {
    importersOf(path, folder) {
      if (!foldersIndexed.has(folder)) index(folder);
      const names = new Set([stemOf(path), basename(path).replace(/\.\w+$/, ''), ANY_FILE]);
      const candidates = new Set([...names].flatMap((name) => [...(byName.get(name) ?? [])]));
      return [...candidates].filter((file) => isInside(folder, file) && sources.importsOf(file).includes(path)).sort();
    },
    forget(path) {
      if (!indexed.delete(path)) for (const file of indexed) if (isInside(path, file)) indexed.delete(file);
      foldersIndexed.clear();
    },
  };
}

/** `starts`, and all that `next` leads to from them. */
export function closure(starts: Iterable<string>, next: (path: string) => string[]): Set<string> {
  const found = new Set(starts);
  for (const path of found) for (const other of next(path)) found.add(other);
  return found;
}
