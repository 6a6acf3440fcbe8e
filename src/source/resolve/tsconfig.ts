import { dirname, join, resolve } from 'node:path';
import { objectIn, readJsonObject } from '../json.ts';
import { kindOf } from '../listing.ts';

/** Turns a specifier into the absolute paths that it may stand for. */
export type Alias = (specifier: string) => string[];

interface Options {
  baseUrl?: string;
  paths?: { patterns: Record<string, unknown>; folder: string };
}

type FindPackageFile = (specifier: string, folder: string) => string | undefined;

/**
 * The `paths` and `baseUrl` of the tsconfig or jsconfig in `folder`, and of the projects it refers to.
 * oxc-resolver can read these, but resolves nothing at all once an `extends` names a package that is not installed.
 */
export function tsconfigAliases(folder: string, findPackageFile: FindPackageFile): Alias[] {
  const configs = new Set(['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)));
  const aliases: Alias[] = [];
  for (const path of configs) {
    const config = kindOf(path) && readJsonObject(path);
    if (!config) continue;
    const options = optionsOf(path, findPackageFile, []);
    if (options.paths || options.baseUrl) aliases.push(aliasOf(options, folder));
    for (const reference of Array.isArray(config.references) ? config.references : []) {
      const target = objectIn(reference)?.path;
      if (target) configs.add(configAt(resolve(dirname(path), withSlashes(target))));
    }
  }
  return aliases;
}

function withSlashes(path: unknown): string {
  return String(path).replaceAll('\\', '/');
}

function configAt(path: string): string {
  const kind = kindOf(path);
  return kind === 'file' ? path : kind === 'folder' ? join(path, 'tsconfig.json') : `${path}.json`;
}

function optionsOf(path: string, findPackageFile: FindPackageFile, extending: string[]): Options {
  const config = extending.includes(path) ? undefined : readJsonObject(path);
  const folder = dirname(path);
  const options: Options = {};
  for (const name of [config?.extends ?? []].flat().map(withSlashes)) {
    const base = /^[./]/.test(name)
      ? configAt(resolve(folder, name))
      : (findPackageFile(`${name}/tsconfig.json`, folder) ?? findPackageFile(name, folder));
    if (base) Object.assign(options, optionsOf(base, findPackageFile, [...extending, path]));
  }
  const { baseUrl, paths } = objectIn(config?.compilerOptions) ?? {};
  const patterns = objectIn(paths);
  if (typeof baseUrl === 'string') options.baseUrl = locate(baseUrl, folder, dirname(extending[0] ?? path));
  if (patterns) options.paths = { patterns, folder };
  return options;
}

function locate(path: unknown, base: string, configDir: string): string {
  return resolve(
    base,
    withSlashes(path).replace('${configDir}', () => configDir),
  );
}

function aliasOf({ baseUrl, paths }: Options, configDir: string): Alias {
  const patterns = Object.entries(paths?.patterns ?? {})
    .map(([pattern, targets]) => {
      const [prefix = '', suffix] = pattern.split('*');
      const base = baseUrl ?? paths?.folder ?? configDir;
      return { prefix, suffix, targets: [targets].flat().map((target) => locate(target, base, configDir)) };
    })
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return (specifier) => {
    const mapped = patterns.flatMap(({ prefix, suffix, targets }) => {
      if (suffix === undefined) return specifier === prefix ? targets : [];
      if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
      const middle = specifier.slice(prefix.length, specifier.length - suffix.length);
      return targets.map((target) => target.replace(/\*(?!.*\*)/, () => middle));
    });
    return baseUrl ? [...mapped, join(baseUrl, specifier)] : mapped;
  };
}
