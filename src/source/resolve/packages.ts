import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRecord, readJsonObject } from '../json.ts';
import { kindOf } from '../listing.ts';
import { readText } from '../source-file.ts';

export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The names in a package.json, of every kind of dependency. */
export function dependenciesIn({
  dependencies,
  devDependencies,
  peerDependencies,
}: Record<string, unknown>): Set<string> {
  return new Set([dependencies, devDependencies, peerDependencies].filter(isRecord).flatMap(Object.keys));
}

/** The folder of each package, by name, in the npm, yarn or pnpm workspace around `folder`. */
export function workspacePackages(folder: string): Map<string, string> {
  const patterns = patternsIn(folder);
  if (patterns.length === 0) return folder === dirname(folder) ? new Map() : workspacePackages(dirname(folder));
  const folders = patterns.flatMap((pattern) => expand(folder, pattern.replace('**', '*/**').split('/')));
  return new Map(folders.map((path) => [String(readJsonObject(join(path, 'package.json'))?.name), path]));
}

function patternsIn(folder: string): string[] {
  const pnpm = join(folder, 'pnpm-workspace.yaml');
  if (kindOf(pnpm) === 'file') {
    return [...readText(pnpm).matchAll(/^\s*-\s*['"]?([^'"\s#!]+)/gm)].map((match) => match[1] ?? '');
  }
  const { workspaces } = readJsonObject(join(folder, 'package.json')) ?? {};
  const patterns = isRecord(workspaces) ? workspaces.packages : workspaces;
  return Array.isArray(patterns) ? patterns.map(String) : [];
}

function expand(folder: string, [segment, ...rest]: string[]): string[] {
  if (kindOf(folder) !== 'folder') return [];
  if (segment === undefined || (segment === '**' && kindOf(join(folder, 'package.json')))) return [folder];
  if (!segment.includes('*')) return expand(join(folder, segment), rest);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
    .flatMap(({ name }) => expand(join(folder, name), segment === '**' ? [segment] : rest));
}
