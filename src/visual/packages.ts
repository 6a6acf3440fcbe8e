import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The folder of the package `name` as Node would find it from `dir`, whatever the package chooses to export. */
export function findPackage(name: string, dir: string): string | undefined {
  for (let folder = resolve(dir); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (existsSync(join(candidate, 'package.json'))) return candidate;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The first of `names` in the user's project, else the first installed beside this package. */
export function findPeer(names: string[], dir: string): string | undefined {
  const places = [dir, import.meta.dirname];
  return places.flatMap((place) => names.flatMap((name) => findPackage(name, place) ?? []))[0];
}
