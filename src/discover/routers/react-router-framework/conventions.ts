import { join } from 'node:path';
import { globMatcher } from '../../../source/imports.ts';
import { projectPath, type AppContext } from '../../context.ts';
import { filesBelow } from '../file-based/page-module.ts';
import { nest, segmentsOf, withoutExtension, type NamedFile, type RouteEntry } from './route-entry.ts';

/** Places a file by its path below the routes folder, without extension. Undefined when it is no route. */
export type Convention = (name: string) => (Omit<NamedFile, 'file' | 'id'> & { idName?: string }) | undefined;

function placed(segments: string[], indexName: RegExp, mayBeParent = true): ReturnType<Convention> & object {
  const index = indexName.test(segments.at(-1) ?? '');
  return { segments: index ? segments.slice(0, -1) : segments, index, mayBeParent };
}

/** Remix 2 and `@react-router/fs-routes`: `users.$id.tsx`, or a folder of that name with a `route.tsx`. */
export const dottedNames: Convention = (name) => {
  const [, stem] = /^([^/]+)(?:\/(?:route|index))?$/.exec(name) ?? [];
  return stem === undefined ? undefined : { ...placed(segmentsOf(stem), /^_index$/), idName: stem };
};

/** Remix 1: folders nest, and `__name` is pathless. */
export const nestedFolders: Convention = (name) =>
  placed(
    name
      .split('/')
      .map((folder) => (folder.startsWith('__') ? folder : segmentsOf(folder).join('/')))
      .flatMap(
        // A dot adds to the path without nesting.
        (part) => part.split('/').map((segment, at, all) => (at < all.length - 1 ? `${segment}_` : segment)),
      ),
    /^index$/,
  );

/** remix-flat-routes: `users+/` stands for `users.`, and any other folder is one route with its private files. */
export const plusFolders: Convention = (name) => {
  const flat = name.replaceAll('+/_.', '_+/').replaceAll('+/', '.');
  const isInFolder = flat.includes('/');
  if (isInFolder && !/\/(index|route|layout|page|_[^/]+|[^/]+\.route)$/.test(flat)) return undefined;
  const segments = segmentsOf(isInFolder && !flat.endsWith('.route') ? flat.replace(/\/[^/]+$/, '') : flat);
  if (segments.at(-1) === 'route') segments.pop();
  if (name.includes('+/') && /^_(?!index$)/.test(segments.at(-1) ?? '')) segments.pop();
  return placed(segments, /^_?index$/);
};

/** react-router-auto-routes: only a `_layout` nests, and what starts with `+` is private. */
export const layoutFiles: Convention = (name) => {
  if (/(^|\/)\+/.test(name)) return undefined;
  const segments = segmentsOf(name.replace(/\/_?route$/, ''));
  const isLayout = segments.at(-1) === '_layout';
  return placed(isLayout ? segments.slice(0, -1) : segments, /^_?index$/, isLayout);
};

export function routesByConvention(
  app: AppContext,
  appFolder: string,
  folder: string,
  convention: Convention,
  ignored: string[],
): RouteEntry[] {
  const isIgnored = globMatcher(ignored);
  const prefix = projectPath(appFolder, folder);
  const byId = new Map<string, NamedFile>();
  for (const file of filesBelow(app, folder)) {
    const isRoute = /(?<!\.server)\.([jt]sx?|mdx?)$/.test(file) && !isIgnored(file) && !isIgnored(`${prefix}/${file}`);
    const found = isRoute ? convention(withoutExtension(file)) : undefined;
    const id = `${prefix}/${found?.idName ?? withoutExtension(file)}`;
    // In one folder, `route.tsx` comes after `index.tsx` and wins.
    if (found) byId.set(id, { ...found, id, file: join(folder, file) });
  }
  return nest([...byId.values()]);
}
