import type { Node } from 'oxc-parser';
import type { Site } from '../../../source/evaluate/values.ts';
import { closure } from '../../../source/importers.ts';
import { memo } from '../../../source/memo.ts';
import { walk } from '../../../source/walk.ts';
import { filesOf, importersOf, type AppContext } from '../../context.ts';
import type { FoundRoute, RouterAdapter } from '../adapter.ts';
import { LIBRARIES } from '../libraries/libraries.ts';
import { explore, TABLE_FUNCTION, type Search } from './explore.ts';
import { withoutLabels } from './labels.ts';

const ROUTE_TAG = /^(\w+\.)?(\w*Route|Routes|Switch|Resource(Guesser)?|Refine)$/;

function mayHoldRoutes(text: string): boolean {
  return (
    LIBRARIES.some(({ mentions }) => mentions(text)) ||
    /Route(?:(?<=<[\w.]*)s?[\s>]|s? as |(?<=createElement\(\w+),|s(?<=(?:use|render)Routes)\b|r(?<=create(?:Browser|Hash|Memory)Router))/.test(
      text,
    )
  );
}

/** React Router 5 and later, with routes in code. It renders the app on paper, from the entry down to each table. */
export const reactRouter: RouterAdapter = {
  kind: 'react-router',
  isFileBased: false,
  findRoutes(app) {
    const tables = filesOf(app, mayHoldRoutes);
    if (tables.length === 0) return undefined;
    const hosts = hostsOf(app, tables);
    const searches: (Search & { start: Node[] })[] = [];
    const isVisited = (start: Node[], by: Search[]) =>
      by.some(({ visited }) => start.some((node) => visited.has(node)));
    let live: Set<string> | undefined;
    for (const path of new Set([...(app.entry ? [app.entry] : []), ...tables])) {
      for (const { site, start } of startsIn(app, path)) {
        if (isVisited(start, searches)) continue;
        // Next to a router that the entry leads to, one that it does not is dead code or a test's.
        const hasLiveRouter =
          path !== app.entry && searches.some((search) => search.isFromEntry && search.found.length > 0);
        if (hasLiveRouter && !(live ??= closure([app.entry ?? path], app.sources.importsOf)).has(path)) continue;
        const search: (typeof searches)[number] = {
          app: { ...app, diagnostics: [] },
          hosts,
          start,
          visited: new Set<Node>(),
          found: [],
          addresses: [],
          routes: 0,
          isFromEntry: path === app.entry,
        };
        app.evaluator.restart();
        explore(search, app.evaluator.evaluate(site), { base: '/', rendering: [] });
        // Routes around plain markup, which the app's router does not lead to, switch a widget.
        if (hasLiveRouter)
          search.found = search.found.filter(({ component, router }) => router || component.export !== null);
        searches.push(search);
      }
    }
    // A table that turned out to lie inside another was read there, under the right path.
    const outermost = searches.filter((search, index) => !isVisited(search.start, searches.slice(index + 1)));
    app.diagnostics.push(...outermost.flatMap((search) => search.app.diagnostics));
    const isUsed = outermost.some(({ routes }) => routes > 0) || tables.some((path) => app.evaluator.broken.has(path));
    const taken = new Set(outermost.flatMap(({ addresses }) => addresses));
    const found = outermost
      .flatMap((search) => withoutLabels(search.found))
      .filter(({ isParent, route = '' }) => !isParent || !taken.has(route));
    return isUsed ? withoutStandIns(found) : undefined;
  },
};

const MAX_HOPS = 5;

function mayPassOnComponents(text: string): boolean {
  return /\/>|<\/|\bexport\s[^;=(]*\bfrom\b|\bimport\s*\(|createElement|export\s+(default\b|\{)/.test(text);
}

/** For each file, the tables that it holds or leads to in a few imports. Without a bound, a cycle makes that all. */
function hostsOf(app: AppContext, tables: string[]): Search['hosts'] {
  const hosts = new Map(tables.map((table) => [table, [table]]));
  const isTable = new Set(tables);
  for (const table of tables) {
    const hops = new Map([[table, 0]]);
    for (const [path, count] of hops) {
      if (count === MAX_HOPS || path === app.entry || (count > 0 && isTable.has(path))) continue;
      for (const importer of importersOf(app, path)) {
        if (hops.has(importer) || !app.sources.derive(importer, mayPassOnComponents)) continue;
        hops.set(importer, count + 1);
        memo(hosts, importer, () => []).push(table);
      }
    }
  }
  return hosts;
}

/** The outermost markup and router calls of a file, each with the nodes in it that make routes. */
function startsIn(app: AppContext, path: string): { site: Site; start: Node[] }[] {
  app.evaluator.variables(path);
  const file = app.sources.readLastGood(path);
  if (!file || file.error) return [];
  const textOf = ({ start, end }: Node) => file.text.slice(start, end);
  const isTableCall = (node: Node) => node.type === 'CallExpression' && TABLE_FUNCTION.test(textOf(node.callee));
  const starts: { site: Site; start: Node[] }[] = [];
  walk(file.program, (node) => {
    if (node.type !== 'JSXElement' && node.type !== 'JSXFragment' && !isTableCall(node)) return true;
    const start: Node[] = isTableCall(node) ? [node] : [];
    walk(node, (inner) => {
      if (inner.type === 'JSXElement' && ROUTE_TAG.test(textOf(inner.openingElement.name))) start.push(inner);
      return !isTableCall(inner);
    });
    if (start.length > 0 || path === app.entry) starts.push({ site: { file, node }, start: [node, ...start] });
    return false;
  });
  // What mounts the app comes last in the entry, and leads to the rest.
  return path === app.entry ? starts.reverse() : starts;
}

/** `user ? <Orders /> : <SignIn />` does not make /orders a route of SignIn, when SignIn has one to itself. */
function withoutStandIns(found: Search['found']): FoundRoute[] {
  const settled = new Set(
    found.filter(({ isShared, isParent }) => !isShared && !isParent).map(({ component }) => component.key),
  );
  return found
    .filter(({ isShared, component }) => !isShared || !settled.has(component.key))
    .map(({ around: _around, ...route }) => route);
}
