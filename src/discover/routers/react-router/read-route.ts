import {
  fieldOf,
  is,
  isPrimitive,
  objectOf,
  optionsOf,
  type ObjectValue,
  type Site,
  type Value,
} from '../../../source/evaluate/values.ts';
import { load, textOf } from '../../wrappers.ts';
import { joinRoute } from '../adapter.ts';
import { componentsIn, reportUnread, screensIn } from '../route-content.ts';
import { elementOf } from '../screen-props.ts';
import { explore, type Position, type Search } from './explore.ts';
import { addParent, show } from './show-route.ts';

/** Reads one route object, or the props of one `<Route>`, and all below it. */
export function readRoute(search: Search, route: ObjectValue, position: Position): void {
  const { app } = search;
  const has = (key: string) => route.fields.has(key);
  const style = position.table?.style ?? (['element', 'Component', 'index', 'lazy'].some(has) ? 'nested' : 'flat');
  // A wrapper around Route that is read on its own has only its parameters to show.
  if (!position.table && route.unread && !has('path') && position.rendering.length <= 1) return;
  // With a function as its child, a Route outside a table only tells a link whether it is active.
  if (!position.table && is(fieldOf(route, 'children'), 'function')) return;
  search.routes++;
  if (position.rendering.length < 20) app.evaluator.restart();
  const paths = pathsOf(search, route, position, style);
  for (const path of paths) {
    if (style === 'nested') readNested(search, route, path, position);
    else readFlat(search, route, path, paths, position);
  }
}

function pathsOf(search: Search, route: ObjectValue, { base, table }: Position, style: string): (string | undefined)[] {
  const written = optionsOf(fieldOf(route, 'path')).flatMap((path) => (is(path, 'array') ? path.items : [path]));
  const paths = written.filter((path) => typeof path === 'string').filter((path) => path !== '');
  const unread =
    written.find((path) => !isPrimitive(path)) ??
    (route.unread && !route.fields.has('path') && !fieldOf(route, 'index') ? route : undefined);
  if (unread && paths.length === 0) {
    reportUnread(search.app, 'The path of this route', unread, route.site);
    return [undefined];
  }
  if (paths.length === 0) return [style === 'flat' && table && base !== undefined ? joinRoute(base, '*') : base];
  return [...new Set(paths.flatMap((path) => spell(path, style)))].map((path) => {
    if (style === 'flat') return joinRoute(path);
    // An absolute path starts where its table is mounted, not at its parent.
    const parent = path.startsWith('/') && table ? table.mount : base;
    return parent === undefined ? undefined : joinRoute(parent, path);
  });
}

/** Before version 6 a path is a pattern: `:id(\d+)`, `:rest+`, `/(inbox|sent)?`, and `/files*`, which fits `/files`. */
function spell(path: string, style: string): string[] {
  const plain = path.replace(/:(\w+)\([^/]*\)/g, ':$1').replace(/:\w+[*+]$|\(\.\*\)$|\*\*$/, '*');
  const [group, choices = '', optional] = (style === 'flat' && /\(([\w|/-]+)\)(\?)?/.exec(plain)) || [];
  if (!group) return /[^/]\*$/.test(plain) ? [plain.slice(0, -1), `${plain.slice(0, -1)}/*`] : [plain];
  return [...choices.split('|'), ...(optional ? [''] : [])]
    .flatMap((choice) => spell(plain.replace(group, choice), style))
    .slice(0, 50);
}

function readNested(search: Search, route: ObjectValue, path: string | undefined, position: Position): void {
  const { site } = route;
  const children = fieldOf(route, 'children');
  const before = { found: search.found.length, diagnostics: search.app.diagnostics.length, routes: search.routes };
  const mount = position.table ? position.table.mount : position.base;
  const around = position.table?.around;
  explore(search, children, { ...position, base: path, table: { style: 'nested', site, mount, around } });
  const below = search.found.slice(before.found);
  const hasScreens = search.found.length > before.found || search.app.diagnostics.length > before.diagnostics;
  const lazy = loadLazy(search, route);
  const read = (key: string) => fieldOf(route, key) ?? lazy(key);
  const rendered = read('element') ?? elementOf(read('Component') ?? lazy('default'), site);
  const isLayout = hasScreens || (search.routes > before.routes && mayHoldOutlet(search, rendered, route.site));
  if (rendered === undefined && route.unread && !isLayout)
    reportUnread(search.app, 'The screen of this route', route, site);
  const isPathless = fieldOf(route, 'path') === undefined && !fieldOf(route, 'index') && !route.unread;
  // With no catch-all, an address that fits nothing ends in the error element, so that is where some apps put theirs.
  const onError = fieldOf(route, 'errorElement');
  if (path !== undefined && is(onError, 'element') && /^<\w*(NotFound|404)/.test(textOf(onError))) {
    const catchAll = joinRoute(path, '*');
    search.found.push(
      ...screensIn(search.app, onError, catchAll, site).map((component) => ({
        route: catchAll,
        component,
        isShared: true,
      })),
    );
  }
  const loader = read('loader');
  const loaders = is(loader, 'function') || is(loader, 'call') ? [loader] : [];
  const reachesFurther =
    path === undefined ||
    path.endsWith('*') ||
    (isPathless && search.routes === before.routes) ||
    (path === '/' && !isLayout);
  show(search, { route, rendered, path, isLayout: isLayout || isPathless, reachesFurther, loaders }, position);
  if (isLayout && !isPathless && path !== undefined && !path.endsWith('*'))
    addParent(search, { route, rendered, path }, below);
}

/** With no screen below it, a route is a screen itself when its children only add addresses to it. */
function mayHoldOutlet({ app }: Search, rendered: Value, site: Site): boolean {
  const components = componentsIn(app, rendered, site);
  return (
    components.length === 0 || components.some(({ name, path }) => /Layout|Outlet/.test(name + app.sources.text(path)))
  );
}

function loadLazy({ app }: Search, route: ObjectValue): (key: string) => Value {
  const lazy = fieldOf(route, 'lazy');
  if (is(lazy, 'object')) return (key) => load(fieldOf(lazy, key), app.evaluator);
  const loaded = load(lazy, app.evaluator);
  if (is(loaded, 'module')) return (key) => app.evaluator.member(loaded, key, route.site);
  if (is(loaded, 'object') || !lazy) return (key) => fieldOf(loaded, key);
  return (key) =>
    key === 'Component'
      ? (loaded ?? { kind: 'unknown', site: route.fields.get('lazy')?.site ?? route.site })
      : undefined;
}

function readFlat(
  search: Search,
  route: ObjectValue,
  path: string | undefined,
  isOneOf: (string | undefined)[],
  position: Position,
): void {
  const { site } = route;
  const { evaluator } = search.app;
  const prefix: Value = path === undefined ? { kind: 'unknown', site } : path.replace(/\/?\*$/, '');
  const match = {
    ...objectOf(site, [
      ['path', prefix],
      ['url', prefix],
    ]),
    unread: site,
  };
  const props = {
    ...objectOf(site, [
      ['match', match],
      ['route', route],
    ]),
    unread: site,
  };
  const outer = new Map(evaluator.stubs);
  evaluator.stubs.set('useRouteMatch', match);
  // A wrapper that passes on all three gets unknowns for those that it was not given, if it may have further props.
  const ways = ['component', 'children', 'render'].map((key) => fieldOf(route, key));
  const known = ways.map((way) => (is(way, 'unknown') && !way.cause ? undefined : way));
  const keepsFileId =
    is(ways.find(Boolean), 'unknown') && known.some(Boolean) && ways.find(Boolean) !== known.find(Boolean);
  const [component, children, render] = keepsFileId ? known : ways;
  const given = children ?? render;
  const drawn = is(given, 'function') ? evaluator.call(given, [props], site) : given;
  const rendered = elementOf(component, site, props) ?? drawn;
  const before = search.routes;
  // react-router-config keeps the routes below in the table, for the layout to render.
  if (site.node.type === 'ObjectExpression') explore(search, fieldOf(route, 'routes'), { ...position, base: path });
  const reachesFurther = path?.endsWith('*') || (fieldOf(route, 'exact') !== true && !path?.endsWith('?'));
  if (search.routes === before) show(search, { route, rendered, path, reachesFurther, isOneOf, keepsFileId }, position);
  evaluator.stubs.delete('useRouteMatch');
  for (const [name, stub] of outer) evaluator.stubs.set(name, stub);
}
