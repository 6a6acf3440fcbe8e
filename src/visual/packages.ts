import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';

/** The folder of the package `name`, as Node finds it from `dir`. */
export function findPackage(name: string, dir: string): string | undefined {
  try {
    return dirname(createRequire(resolve(dir, 'package.json')).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

/** The first of `names` in the user's project, else the first installed beside this package. */
export function findPeer(names: string[], dir: string): string | undefined {
  const places = [dir, import.meta.dirname];
  return places.flatMap((place) => names.flatMap((name) => findPackage(name, place) ?? []))[0];
}
