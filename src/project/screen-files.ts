import { resolve } from 'node:path';
import type { App, Screen } from '../catalog/model.ts';
import { closure } from '../source/importers.ts';
import type { Sources } from '../source/sources.ts';

/** Such a screen is also the layout of others. */
const HOLDS_SCREENS = /<(Outlet|Routes|Switch|Route)\b/;

/** Gives the files that a screen's stories run: its own, and the app's but for other screens. `tables` list routes. */
export function reachOf(
  { dir, tables, shell }: { dir: string; tables: string[]; shell?: string | undefined },
  sources: Sources,
  app: App | undefined,
  screens: Screen[],
): (screen: Screen) => Set<string> {
  const paths = (files: (string | undefined)[]) => files.flatMap((file) => (file ? resolve(dir, file) : []));
  const upTo = (starts: string[], stops: Set<string>) =>
    closure(starts, (file) => sources.importsOf(file).filter((next) => !stops.has(next)));
  const starts = paths([app?.entry, shell]);
  const routing = new Set([...starts, ...paths(tables)]);
  const leaves = paths(screens.map(({ file }) => file)).filter(
    (file) => !routing.has(file) && !HOLDS_SCREENS.test(sources.text(file) ?? ''),
  );
  const shared = upTo(starts, new Set(leaves));
  return ({ file, declaration, routing: { router, chain = [] } = {} }) => {
    // Nothing says which of the app's files such a screen shows.
    if (router === 'address') return upTo([...starts, ...paths([file])], new Set());
    const own = paths([file, declaration?.file, ...chain.flatMap((link) => [link.file, link.lazyFile])]);
    return new Set([...shared, ...upTo(own, routing)]);
  };
}
