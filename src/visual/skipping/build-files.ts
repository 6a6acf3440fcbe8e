import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SHARES_FILE, type ChunkShares } from '../../catalog/chunk-shares.ts';
import { readIfThere } from '../../files/read-if-there.ts';
import { hashOf } from '../file-names.ts';

export interface BuildFile {
  /** Of the content, with the hashes in the names of chunks left out. */
  hash: string;
  /** The chunks that those names stood for, in the order of the text. */
  references: string[];
}

export type BuildFiles = (path: string) => BuildFile;

const CHUNKS_FOLDER = 'assets';
const CHUNK_SUFFIX = /-[\w-]{8}\.(?:js|css)\b/g;

/**
 * Reads the files of a built Storybook, each once. Vite puts a hash of each chunk in its name, so one edit renames the
 * chunk, then the entry that lists it, then every chunk that imports the entry. Without the hashes only the edit shows.
 */
export function openBuildFiles(folder: string): BuildFiles {
  const chunks = chunksBySuffix(folder);
  const known = new Map<string, BuildFile>();
  const read = (path: string): BuildFile => {
    const file = join(folder, path);
    if (!isFile(file)) return { hash: 'missing', references: [] };
    if (!/\.(js|css|html)$/.test(path)) return { hash: hashOf(readFileSync(file)), references: [] };
    const references: string[] = [];
    const text = readFileSync(file, 'latin1').replace(CHUNK_SUFFIX, (suffix) => {
      const [chunk, twin] = chunks.get(suffix) ?? [];
      if (!chunk || twin) return suffix;
      references.push(chunk);
      return `-\0${suffix.slice(9)}`;
    });
    return { hash: hashOf(text), references };
  };
  return (path) => {
    const file = known.get(path) ?? read(path);
    known.set(path, file);
    return file;
  };
}

/** The same files as one screen's stories see them: in a chunk that holds several screens, the others do not count. */
export function openScreenFiles(folder: string): (screenId: string) => BuildFiles {
  const files = openBuildFiles(folder);
  const shares = new Map(Object.entries(JSON.parse(readIfThere(join(folder, SHARES_FILE)) ?? '{}') as ChunkShares));
  return (screenId) => (path) => {
    const share = shares.get(path);
    return share ? { ...files(path), hash: hashOf(`${share.common} ${share.screens[screenId]}`) } : files(path);
  };
}

function chunksBySuffix(folder: string): Map<string, string[]> {
  const chunks = new Map<string, string[]>();
  for (const name of existsSync(join(folder, CHUNKS_FOLDER)) ? readdirSync(join(folder, CHUNKS_FOLDER)) : []) {
    const suffix = name.match(CHUNK_SUFFIX)?.at(-1);
    if (suffix && name.endsWith(suffix))
      chunks.set(suffix, [...(chunks.get(suffix) ?? []), `${CHUNKS_FOLDER}/${name}`]);
  }
  return chunks;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
