import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '../encoding.ts';
import { objectIn, readJsonObject } from '../json.ts';
import { kindOf } from '../listing.ts';

export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The names in a package.json, of every kind of dependency. */
export function dependenciesIn({
  dependencies,
  devDependencies,
  peerDependencies,
}: Record<string, unknown>): Set<string> {
  return new Set(
    [dependencies, devDependencies, peerDependencies].flatMap((list) => Object.keys(objectIn(list) ?? {})),
  );
}

/** The folder of each package, by name, in the npm, yarn or pnpm workspace around `folder`. */
export function workspacePackages(folder: string): Map<string, string> {
  const patterns = workspaceGlobsIn(folder).filter((glob) => !glob.startsWith('!'));
  if (patterns.length === 0) return folder === dirname(folder) ? new Map() : workspacePackages(dirname(folder));
  const folders = patterns.flatMap((pattern) => expand(folder, pattern.replace('**', '*/**').split('/')));
  return new Map(folders.map((path) => [String(readJsonObject(join(path, 'package.json'))?.name), path]));
}

/** The globs of the packages, if `folder` is the root of a workspace. Those that leave some out start with `!`. */
export function workspaceGlobsIn(folder: string): string[] {
  const { workspaces } = readJsonObject(join(folder, 'package.json')) ?? {};
  const declared = objectIn(workspaces)?.packages ?? workspaces;
  const pnpm = join(folder, 'pnpm-workspace.yaml');
  const yaml = kindOf(pnpm) === 'file' ? readText(pnpm).replace(/#.*/g, '') : '';
  const listed = /^packages:(.*?)(?=^\w|$(?!\s))/ms.exec(yaml)?.[1] ?? '';
  const globs = [
    ...(Array.isArray(declared) ? declared.map(String) : []),
    ...listed.split(/^\s*- |[,[\]]/m).map((item) => item.trim().replace(/^['"]|['"]$/g, '')),
  ];
  return globs.map((glob) => glob.replace(/^\.\/|\/$/g, '')).filter(Boolean);
}

function expand(folder: string, [segment, ...rest]: string[]): string[] {
  if (kindOf(folder) !== 'folder') return [];
  if (segment === undefined || (segment === '**' && kindOf(join(folder, 'package.json')))) return [folder];
  if (!segment.includes('*')) return expand(join(folder, segment), rest);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
    .flatMap(({ name }) => expand(join(folder, name), segment === '**' ? [segment] : rest));
}
