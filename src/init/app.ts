import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { upFrom } from '../files/up-from.ts';
import { relativePath } from '../source/relative-path.ts';
import { workspaceGlobsIn } from '../source/resolve/packages.ts';
import { dependenciesOf, readManifest, type Manifest } from './manifest.ts';
import { parseVersion, type Version } from './versions.ts';

/** What init knows about the app it sets up. Folders are absolute. */
export interface App {
  dir: string;
  /** Where the lock file belongs: the workspace root, else `dir`. */
  root: string;
  manifest: Manifest;
  /** The ranges of the app's packages, and of its workspace root's. */
  declared: Record<string, string>;
  node: Version;
  /** The installed version of a package, else what the range allows. Undefined when neither says. */
  versionOf(name: string): Version | undefined;
  /** The name of the first file in the app's folder that matches. */
  findFile(pattern: RegExp): string | undefined;
}

const LOCK_FILES = ['pnpm-lock.yaml', 'yarn.lock', 'package-lock.json', 'npm-shrinkwrap.json', 'bun.lock', 'bun.lockb'];

export function inspectApp(dir: string, runningNode = process.versions.node): App {
  const manifest = readManifest(dir);
  if (!manifest) {
    throw new CannotRunError(
      `There is no package.json in ${dir}.\nName the app's folder: screen-factory init apps/web`,
    );
  }
  const root = upFrom(dir).find((folder) => isWorkspaceOf(folder, dir)) ?? dir;
  const declared = { ...dependenciesOf(readManifest(root)), ...dependenciesOf(manifest) };
  const folders = upFrom(dir).filter((folder) => folder.length >= root.length);
  const isLocked = LOCK_FILES.some((file) => existsSync(join(root, file)));
  const files = readdirSync(dir);
  return {
    dir,
    root,
    manifest,
    declared,
    node: Math.min(parseVersion(runningNode) ?? Infinity, pinnedNode(folders) ?? Infinity),
    versionOf(name) {
      const installed = folders.map((folder) => readManifest(join(folder, 'node_modules', name))).find(Boolean);
      // With no lock file, a caret range installs the newest of its major.
      const range = isLocked ? declared[name] : declared[name]?.replace(/^(\^\d+)\..*/, '$1');
      return parseVersion(installed?.version ?? range);
    },
    findFile: (pattern) => files.find((file) => pattern.test(file)),
  };
}

function pinnedNode(folders: string[]): Version | undefined {
  const pins = folders.flatMap((folder) => [
    readIfThere(join(folder, '.nvmrc')),
    readIfThere(join(folder, '.node-version')),
    readManifest(folder)?.volta?.node,
  ]);
  return pins.map(parseVersion).find(Boolean);
}

function isWorkspaceOf(folder: string, dir: string): boolean {
  if (folder === dir) return false;
  const globs = workspaceGlobsIn(folder);
  const path = relativePath(folder, dir);
  const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  return globs.some((glob) => !glob.startsWith('!') && picomatch.isMatch(path, glob, { ignore }));
}
