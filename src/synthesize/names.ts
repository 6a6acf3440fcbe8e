import { posix } from 'node:path';
import { quote } from '../catalog/code.ts';
import { isReservedOnWindows, shortHash } from '../catalog/ids.ts';

/** A file name that is safe on every disk, and differs for different text. */
export function fileStem(text: string): string {
  const plain = (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('-').slice(0, 80);
  return plain === text && !isReservedOnWindows(plain) ? plain : `${plain}_${shortHash(text)}`;
}

/** `project`, or with several apps `project.apps-admin_x1y2z3`. */
export function appFileName(stem: string, root: string | undefined): string {
  return root === undefined || root === '.' ? stem : `${stem}.${fileStem(root)}`;
}

/** The import specifier, quoted, of a project file from a generated one. */
export function specifierOf(file: string, query = ''): string {
  return quote(posix.join('..', file) + query);
}

/** A function that imports a project file. */
export function loaderOf(file: string): string {
  return `() => import(${specifierOf(file)})`;
}

/** Distinct identifiers for a file's stories. Ids are pinned, so nothing hangs on these. */
export function exportNames(useCases: string[]): string[] {
  const taken = new Set<string>();
  return useCases.map((useCase) => {
    const words =
      useCase
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .match(/[A-Za-z0-9]+/g) ?? [];
    const joined = words
      .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
      .join('')
      .slice(0, 60);
    // Compiled code may rely on globals such as `Object`.
    const base = /^[A-Z]/.test(joined) && !(joined in globalThis) ? joined : `UseCase${joined}`;
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}_${count}`;
    taken.add(name);
    return name;
  });
}

/** What a story file calls its screen. Docs pages show this name. */
export function componentName(wanted: string, taken: string[]): string {
  let name = /^[A-Z][\w$]*$/.test(wanted) ? wanted : 'Screen';
  while (taken.includes(name)) name += 'Screen';
  return name;
}
