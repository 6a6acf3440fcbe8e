import { basename, dirname } from 'node:path';
import { SCRIPT_FILE } from '../source/source-file.ts';
import type { Sources } from '../source/sources.ts';

/** Whether a file outside `group` imports one inside it. Only files whose text names one are parsed. */
export function isImportedFromOutside(sources: Sources, dir: string, group: ReadonlySet<string>): boolean {
  const names = [...group].flatMap((path) => {
    const stem = basename(path).replace(/\..*/, '');
    // A folder's index is also `.`, `..` or a bare alias, which leave no name.
    return stem === 'index' ? [stem, basename(dirname(path)).replace(/\..*/, ''), ''] : stem;
  });
  return sources.filesIn(dir).some((path) => {
    if (group.has(path) || !SCRIPT_FILE.test(path)) return false;
    const named = sources.derive(path, importedNames);
    return names.some((name) => named.has(name)) && sources.importsOf(path).some((target) => group.has(target));
  });
}

/** The last part of each specifier, up to its first dot and without an alias's sign. */
function importedNames(text: string): Set<string> {
  const specifiers = [...text.matchAll(/\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]*)/g)];
  return new Set(specifiers.map(([, specifier = '']) => specifier.replace(/^.*\/|^[@#~$]|\..*/g, '')));
}
