import { readdirSync, watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf } from '../catalog/diagnostic.ts';
import { isInside, kindOf, realPathOf } from '../source/listing.ts';

/** Editors save in several steps. */
const GATHER_MS = 15;
const isIgnored = (name: string): boolean =>
  name.startsWith('.') || ['node_modules', 'storybook-static', '__screens__'].includes(name);

/**
 * Reports changed paths in batches. It watches each folder by itself: Node's recursive mode on Linux would also
 * watch every file of node_modules. The watchers do not keep the process alive.
 */
export function watchFolders(roots: string[], onChange: (paths: string[]) => void): () => void {
  const watchers = new Map<string, { watcher: FSWatcher; realPath: string }>();
  const realPaths = new Set<string>();
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let warned = false;

  function flush(): void {
    const paths = [...changed];
    changed.clear();
    timer = undefined;
    for (const path of paths) {
      // A folder that was removed and made again needs a new watcher.
      if (watchers.has(path)) remove(path);
      if (kindOf(path) === 'folder') add(path);
    }
    onChange(paths);
  }

  function add(folder: string): void {
    try {
      const realPath = realPathOf(folder);
      if (realPaths.has(realPath)) return;
      const watcher = watch(folder, { persistent: false }, (_, name) => {
        if (name === null || isIgnored(basename(name))) return;
        changed.add(join(folder, name));
        timer ??= setTimeout(flush, GATHER_MS);
      });
      watcher.on('error', () => remove(folder));
      watchers.set(folder, { watcher, realPath });
      realPaths.add(realPath);
      const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isIgnored(name));
      for (const entry of entries) if (entry.isDirectory()) add(join(folder, entry.name));
      for (const entry of entries.filter((candidate) => candidate.isSymbolicLink())) {
        const link = join(folder, entry.name);
        if (
          kindOf(link) === 'folder' &&
          !roots.some((root) => isInside(realPathOf(link), root) || isInside(root, realPathOf(link)))
        )
          add(link);
      }
    } catch (error) {
      if (warned || (error as NodeJS.ErrnoException).code === 'ENOENT') return;
      warned = true;
      console.warn(
        `${folder}  cannot-watch\nChanges in this folder will not be noticed: ${messageOf(error)}.\nRaise the limit on watched files, or narrow \`roots\`.`,
      );
    }
  }

  function remove(path: string): void {
    for (const [folder, { watcher, realPath }] of watchers) {
      if (!isInside(path, folder)) continue;
      watcher.close();
      watchers.delete(folder);
      realPaths.delete(realPath);
    }
  }

  for (const root of roots) add(root);
  return () => {
    clearTimeout(timer);
    for (const { watcher } of watchers.values()) watcher.close();
  };
}
