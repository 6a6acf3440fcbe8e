import { posix } from 'node:path';
import type { RouteModule } from '../../../catalog/model.ts';
import type { FoundRoute, RouterAdapter } from '../adapter.ts';
import { pageIn } from '../file-based/page-module.ts';
import { nextFiles, routesOf } from './folders.ts';

/** Private folders, and intercepting routes, which only ever open over another screen. */
const OUT_OF_REACH = /\/(_|\(\.{1,3}\))[^/]*\//;

/** Next.js with an `app` folder. Ids are the files' paths in it, from which the runtime rebuilds the tree. */
export const nextApp: RouterAdapter = {
  kind: 'next-app',
  isFileBased: true,
  findRoutes(app) {
    const files = new Map([...nextFiles(app, 'app')].filter(([id]) => !OUT_OF_REACH.test(id)));
    const named = (name: RegExp) => [...files.keys()].filter((id) => name.test(posix.basename(id)));
    const pages = named(/^page$/);
    if (pages.length === 0) return undefined;
    app.routeFiles.push(
      ...named(
        /^(page|layout|template|default|loading|(global-)?not-found|forbidden|unauthorized|global-error)$/,
      ).flatMap((id) => files.get(id) ?? []),
    );

    const screenAt = (id: string, routes: (string | undefined)[]): FoundRoute[] => {
      const file = files.get(id) ?? '';
      const component = pageIn(app, file);
      const draws = (layout: string) =>
        !app.sources.text(layout)?.includes('children') && app.sources.importsOf(layout).includes(file);
      const chain = chainOf(id, files, pages).map((link): RouteModule =>
        link.id.endsWith('/layout') && draws(link.file) ? { ...link, drawsScreen: true } : link,
      );
      return component ? routes.map((route) => ({ route, component, chain, loaders: [file] })) : [];
    };
    const found = [...new Set(pages.map(pathOf))].flatMap((path) =>
      mainAmong(
        pages.filter((id) => pathOf(id) === path),
        files,
      ).flatMap((id) => screenAt(id, routesOf(path))),
    );
    const notFound = named(/^(global-)?not-found$/).filter((id) => !id.includes('/@'));
    for (const id of notFound.toSorted((a, b) => a.length - b.length)) {
      const [route] = routesOf(`${pathOf(id)}/*`);
      // Where the address is another screen's, this one goes by its name and file.
      const isTaken = found.some((other) => other.route === route);
      found.push(
        ...screenAt(id, [route]).map((one) => (isTaken ? { ...one, route: undefined, chain: undefined } : one)),
      );
    }
    // These stand in for a page at any address, so they have none.
    for (const id of named(/^(forbidden|unauthorized|global-error)$/))
      if (!id.includes('/@')) found.push(...screenAt(id, [undefined]));
    return found;
  },
};

/** The address of a file, in Next's spelling. Groups and slots add nothing to it. */
function pathOf(id: string): string {
  return posix.dirname(id).replace(/\/(\([^/]*\)|@[^/]*)(?=\/|$)/g, '') || '/';
}

/** Of the pages at one address, the screen. Pages in slots are parts of it; if there are only those, it is their layout. */
function mainAmong(ids: string[], files: Map<string, string>): string[] {
  const own = ids.filter((id) => !id.includes('/@'));
  // A catch-all in a slot only keeps the slot filled.
  const parts = ids.filter((id) => !id.includes('[...') && !id.includes('[[...'));
  const layout = `${parts[0]?.split('/@')[0]}/layout`;
  if (own.length > 0) return own;
  return parts.length > 1 && files.has(layout) && pathOf(layout) === pathOf(parts[0] ?? '')
    ? [layout]
    : parts.slice(0, 1);
}

/** Of a slot's pages, the one at `path`, or else the deepest catch-all above it. */
function pageFor(path: string, pages: string[]): string | undefined {
  const catchesIt = (id: string) => {
    const [, above, isOptional] = /^(.*)\/\[(\[)?\.\.\.[^/]*$/.exec(pathOf(id)) ?? [];
    return above !== undefined && (path === (above || '/') ? Boolean(isOptional) : path.startsWith(`${above}/`));
  };
  const deepestFirst = pages.toSorted((a, b) => pathOf(b).split('/').length - pathOf(a).split('/').length);
  return pages.find((id) => pathOf(id) === path) ?? deepestFirst.find(catchesIt);
}

/** The layouts, templates, error, loading and not-found states above `own`, what fills their other slots, and `own` itself. */
function chainOf(own: string, files: Map<string, string>, pages: string[]): RouteModule[] {
  const ids = new Set<string>();
  const add = (leaf: string): void => {
    const parts = leaf.split('/').slice(0, -1);
    for (const [depth] of posix.basename(own).startsWith('global-') ? [] : parts.entries()) {
      const folder = parts.slice(0, depth + 1).join('/');
      if (ids.has(`${folder}/layout`)) continue;
      for (const name of ['layout', 'template', 'error', 'loading', 'not-found', 'forbidden', 'unauthorized'])
        if (files.has(`${folder}/${name}`)) ids.add(`${folder}/${name}`);
      if (!files.has(`${folder}/layout`)) continue;
      const inSlots = [...files.keys()].filter((id) => id.startsWith(`${folder}/@`));
      const slots = new Set(inSlots.map((id) => id.split('/', depth + 2).join('/')));
      for (const slot of [...slots].filter((candidate) => !leaf.startsWith(`${candidate}/`))) {
        const page =
          pageFor(
            pathOf(own),
            pages.filter((id) => id.startsWith(`${slot}/`)),
          ) ?? `${slot}/default`;
        if (files.has(page)) add(page);
      }
      if (parts[depth + 1]?.startsWith('@') && files.has(`${folder}/default`)) ids.add(`${folder}/default`);
    }
    ids.add(leaf);
  };
  add(own);
  ids.delete(own);
  const moduleOf = (id: string) => ({ file: files.get(id) ?? '', id });
  return [...[...ids].map(moduleOf), { ...moduleOf(own), path: pathOf(own) }];
}
