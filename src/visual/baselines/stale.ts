import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UNFINISHED_FILE } from '../../files/write-atomically.ts';
import { picturePath } from '../file-names.ts';
import { splitStamp, type Stamp } from './stamp.ts';

/**
 * The baselines that `isStale` picks, relative to `folder`. A file counts as a baseline only if it has our stamp and
 * lies where that stamp says, so the user's own files, and copies of ours, are never offered.
 */
export function findStale(folder: string, current: Set<string>, isStale: (stamp: Stamp) => boolean): string[] {
  return filesIn(folder).filter((path) => {
    if (!path.endsWith('.png') || current.has(path)) return false;
    const { stamp } = splitStamp(readFileSync(join(folder, path)));
    return stamp !== undefined && picturePath(stamp.storyId, stamp.mode) === path && isStale(stamp);
  });
}

/** Also takes away what a killed run left half-written, and folders that this leaves empty. */
export function removeBaselines(folder: string, paths: string[]): void {
  const abandoned = filesIn(folder).filter((path) => {
    const writer = UNFINISHED_FILE.exec(path)?.[1];
    return writer !== undefined && !isRunning(Number(writer));
  });
  for (const path of [...paths, ...abandoned].map((relative) => join(folder, relative))) {
    rmSync(path, { force: true });
    if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
  }
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.isFile() ? [entry.name] : [];
    const files = readdirSync(join(folder, entry.name), { withFileTypes: true }).filter((file) => file.isFile());
    return files.map((file) => `${entry.name}/${file.name}`);
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
