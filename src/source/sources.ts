import { dirname, join, resolve } from 'node:path';
import { readText } from './encoding.ts';
import { indexImporters } from './importers.ts';
import { expandGlobs, requestsOf, type Requests } from './imports.ts';
import { isInside, kindOf, openListing, realPathOf } from './listing.ts';
import { memo } from './memo.ts';
import { openResolver } from './resolve/resolver.ts';
import { parseSource, SCRIPT_FILE, type SourceFile } from './source-file.ts';

/** A project's source files, read on demand and remembered. Every path is absolute. */
export interface Sources {
  /** Undefined when the file is missing, unreadable or not JavaScript or TypeScript. */
  read(path: string): SourceFile | undefined;
  /** As `read`, but a file that has a syntax error comes as it last was without one, if it was ever read so. */
  readLastGood(path: string): SourceFile | undefined;
  /** The decoded text of a file of any type. Undefined when it is missing or unreadable. */
  text(path: string): string | undefined;
  /** What `compute` makes of a file's last good text, remembered by the function's identity until the file changes. */
  derive<Result>(path: string, compute: (text: string, path: string) => Result): Result;
  /** Every file below a folder, sorted, but for dependencies, build output and names that start with a dot. */
  filesIn(folder: string): string[];
  /** The files below `folder` whose path `admits` takes, and of whose text `derive` makes something truthy. */
  filesWhere(
    folder: string,
    admits: (path: string) => boolean,
    test: (text: string, path: string) => unknown,
  ): string[];
  /** The files that the patterns of an `import.meta.glob` in `importer` name, by key. */
  glob(patterns: string[], importer: string): Map<string, string>;
  /** The project file (of any type) that an import names. Undefined for packages and for what is not found. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The project files that `path` imports or re-exports at run time, statically or not. */
  importsOf(path: string): string[];
  /** The files below `folder` that import `path`, sorted. */
  importersOf(path: string, folder: string): string[];
  /** Forgets a file or folder that was changed, added or deleted. */
  invalidate(path: string): void;
}

interface Entry {
  text: string | undefined;
  file?: SourceFile;
}

const SHAPES_RESOLUTION = /(?:package|[jt]sconfig[^/\\]*)\.json$|\.config\.\w+$|pnpm-workspace\.yaml$/;

export function openSources(projectDir: string): Sources {
  const dir = resolve(projectDir);
  const listing = openListing(dir);
  const entries = new Map<string, Entry>();
  /** By function, then by file. */
  const derived = new Map<unknown, Map<string, unknown>>();
  const lastGood = new Map<string, SourceFile>();
  const lastRequests = new Map<string, Requests>();
  const imports = new Map<string, string[]>();
  let resolver = openResolver(dir, listing);

  const entryOf = (path: string) => memo(entries, path, () => ({ text: tryReading(path) }));

  function drop(path: string): void {
    for (const known of [entries, imports, ...derived.values()]) known.delete(path);
  }

  function forget(path: string): void {
    const wasRead = entries.get(path)?.text !== undefined;
    const kind = kindOf(path);
    drop(path);
    importers.forget(path);
    if (wasRead && kind === 'file' && !SHAPES_RESOLUTION.test(path)) return;
    if (kind !== 'file') for (const known of entries.keys()) if (isInside(path, known)) drop(known);
    if (!kind) for (const known of lastGood.keys()) if (isInside(path, known)) lastGood.delete(known);
    imports.clear();
    const wasFolder = listing.forget(path);
    if (SHAPES_RESOLUTION.test(path) || wasFolder || kind === 'folder') resolver = openResolver(dir, listing);
    else resolver.forgetFile(path);
  }

  const sources: Sources = {
    read(path) {
      const entry = SCRIPT_FILE.test(path) ? entryOf(path) : undefined;
      if (entry?.text === undefined) return undefined;
      if (entry.file) return entry.file;
      entry.file = parseSource(path, entry.text);
      if (!entry.file.error) lastGood.set(path, entry.file);
      return entry.file;
    },
    readLastGood(path) {
      const file = sources.read(path);
      return file?.error ? (lastGood.get(path) ?? file) : file;
    },
    text: (path) => entryOf(path).text,
    derive<Result>(path: string, compute: (text: string, path: string) => Result) {
      const results = memo(derived, compute, () => new Map());
      const text = () => (lastGood.has(path) ? sources.readLastGood(path) : entryOf(path))?.text ?? '';
      return memo(results, path, () => compute(text(), path)) as Result;
    },
    filesIn: listing.filesIn,
    filesWhere(folder, admits, test) {
      const results = memo(derived, test, () => new Map());
      const isRuledOut = (path: string) => results.has(path) && !results.get(path);
      return listing.filesIn(folder).filter((path) => !isRuledOut(path) && admits(path) && sources.derive(path, test));
    },
    glob: (patterns, importer) => expandGlobs(patterns, importer, packageFolderOf(importer), listing.filesIn),
    resolve: (specifier, importer) => resolver.resolve(specifier, importer),
    importsOf: (path) => memo(imports, path, () => findImports(path)),
    importersOf: (path, folder) => importers.importersOf(path, folder),
    invalidate(path) {
      for (const spelling of new Set([resolve(dir, path), listing.spell(realPathOf(resolve(dir, path)))]))
        forget(spelling);
    },
  };

  const importers = indexImporters(sources);

  function findImports(path: string): string[] {
    if (!SCRIPT_FILE.test(path)) return [];
    const current = sources.derive(path, requestsOf);
    const { specifiers, globs } = current.isBroken ? (lastRequests.get(path) ?? current) : current;
    if (!current.isBroken) lastRequests.set(path, current);
    const named = specifiers.flatMap((specifier) => resolver.resolve(specifier, path) ?? []);
    const matched = globs.flatMap((patterns) => [...sources.glob(patterns, path).values()]);
    return [...new Set([...named, ...matched])].filter((file) => !file.endsWith('.d.ts'));
  }

  function packageFolderOf(path: string): string {
    const folder = dirname(path);
    if (folder === path) return dir;
    return folder === dir || sources.text(join(folder, 'package.json')) ? folder : packageFolderOf(folder);
  }

  return sources;
}

function tryReading(path: string): string | undefined {
  try {
    return readText(path);
  } catch {
    return undefined;
  }
}
