import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { dirname, sep } from 'node:path';

/** The files of a project, remembered folder by folder. */
export interface Listing {
  filesIn(folder: string): string[];
  /** The one spelling of a real path: under the project folder as it was given, or through the link that leads to it. */
  spell(realPath: string): string;
  /** Says whether `path` was a folder. */
  forget(path: string): boolean;
}

/** Left out only beside a package.json or a Vite config: `src/pages/build` is source. */
const OUTPUT_FOLDERS = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static', 'public', '__screens__']);

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep);
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

export function openListing(dir: string): Listing {
  const realDir = realPathOf(dir);
  const folders = new Map<string, { files: string[]; folders: string[] }>();
  const trees = new Map<string, string[]>();
  /** Real paths outside the project, and the first link to each. */
  const links = new Map<string, string>();

  /** A link into the project, to a folder above it, or to what another link covers, would list files twice or loop. */
  function followLink(path: string): ReturnType<typeof kindOf> {
    const real = realPathOf(path);
    if (isInside(realDir, real) || isInside(real, realDir)) return undefined;
    if ([...links].some(([target, link]) => link !== path && isInside(target, real))) return undefined;
    links.set(real, path);
    return kindOf(real);
  }

  function readFolder(folder: string): { files: string[]; folders: string[] } {
    const content = { files: [] as string[], folders: [] as string[] };
    const entries = entriesOf(folder);
    const isPackage = folder === dir || entries.some(({ name }) => /^(package\.json|vite\.config\.\w+)$/.test(name));
    for (const entry of entries) {
      const { name } = entry;
      if (name.startsWith('.') || name === 'node_modules' || (isPackage && OUTPUT_FOLDERS.has(name))) continue;
      const path = folder + sep + name;
      const kind = entry.isFile()
        ? 'file'
        : entry.isDirectory()
          ? 'folder'
          : entry.isSymbolicLink() && followLink(path);
      if (kind) content[kind === 'file' ? 'files' : 'folders'].push(path);
    }
    folders.set(folder, content);
    return content;
  }

  function collect(folder: string, files: string[]): string[] {
    const content = folders.get(folder) ?? readFolder(folder);
    for (const file of content.files) files.push(file);
    for (const child of content.folders) collect(child, files);
    return files;
  }

  function filesIn(folder: string): string[] {
    const files = trees.get(folder) ?? collect(folder, []);
    trees.set(folder, files);
    return files;
  }

  return {
    filesIn,
    spell(realPath) {
      if (isInside(realDir, realPath)) return dir + realPath.slice(realDir.length);
      filesIn(dir);
      const [target, link] = [...links].find(([real]) => isInside(real, realPath)) ?? ['', ''];
      return link + realPath.slice(target.length);
    },
    forget(path) {
      const wasFolder = folders.has(path);
      trees.clear();
      for (const folder of folders.keys()) if (isInside(path, folder)) folders.delete(folder);
      for (const [target, link] of links) if (isInside(path, link)) links.delete(target);
      // The folders above may be new as well, so that their own parents do not list them yet.
      for (let child = path; child !== dirname(child); child = dirname(child)) folders.delete(dirname(child));
      return wasFolder;
    },
  };
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}
