import {
  fieldOf,
  importedName,
  innermost,
  is,
  isPrimitive,
  type CallValue,
  type Site,
  type Value,
} from '../../source/evaluate/values.ts';
import { memo } from '../../source/memo.ts';
import { isFunction } from '../../source/syntax.ts';
import { ancestorsOf, walk } from '../../source/walk.ts';
import { filesOf, type AppContext } from '../context.ts';
import { load } from '../wrappers.ts';
import { joinRoute, type FoundRoute, type RouterAdapter } from './adapter.ts';
import { parentScreens } from './parent-screens.ts';
import { componentsIn, reportUnread, screensIn } from './route-content.ts';
import { elementOf } from './screen-props.ts';

const PACKAGE = /^@tanstack\/(react-)?router$/;
const MAKES_ROUTE = /^(createRoute|createRootRoute|createRootRouteWithContext|Route|RootRoute|createRouter|Router)$/;

interface Route {
  made: CallValue;
  name: string;
  /** The argument of `createRoute`, then what `update` and `lazy` add. */
  options: Value[];
  parent?: Route;
}

function mayHoldRoutes(text: string): boolean {
  return text.includes('@tanstack/') && /\b(create(Root)?Route|createRouter|new (Root)?Route)/.test(text);
}

/** TanStack Router with routes in code. Each route names its parent, so there is no tree to walk. */
export const tanstackCode: RouterAdapter = {
  kind: 'tanstack-code',
  isFileBased: false,
  findRoutes(app) {
    const routes = new Map<CallValue, Route>();
    for (const path of filesOf(app, mayHoldRoutes)) {
      for (const value of valuesIn(app, path, routes)) collect(app, value, routes, []);
    }
    if (routes.size === 0) return undefined;
    const children = new Map<Route | undefined, Route[]>();
    for (const route of routes.values()) memo(children, route.parent, () => []).push(route);
    const below = (route: Route, depth = 0): Route[] =>
      (depth < 100 ? (children.get(route) ?? []) : []).flatMap((child) =>
        optionOf(child, 'path') === undefined ? [child, ...below(child, depth + 1)] : child,
      );
    return [...routes.values()].flatMap((route) => screensOf(app, route, below(route)));
  },
};

/** A file's variables, and then the routes that none of them led to: those made inside its functions. */
function* valuesIn(app: AppContext, path: string, routes: Map<CallValue, Route>): Generator<Value> {
  const { evaluator } = app;
  for (const field of [...evaluator.variables(path).values(), ...evaluator.ownExports(path).values()]) {
    evaluator.restart();
    if (!field.site.node.type.startsWith('Import')) yield field.read();
  }
  const file = app.sources.readLastGood(path);
  const sites: Site[] = [];
  if (!file) return;
  walk(file.program, (node) => {
    if (
      node.type !== 'CallExpression' ||
      !/^create(Route|Router)$/.test(file.text.slice(node.callee.start, node.callee.end))
    )
      return;
    sites.push({ file, node });
  });
  // The router comes last in a function, and leads to all its routes.
  for (const site of sites.reverse()) {
    const isKnown = [...routes.keys()].some((made) => made.site.node === site.node);
    if (!isKnown && ancestorsOf(file.program, site.node).some(isFunction)) yield evaluator.evaluate(site);
  }
}

function collect(app: AppContext, given: Value, routes: Map<CallValue, Route>, above: Value[]): Route | undefined {
  const value = innermost(given);
  if (isPrimitive(value) || above.includes(value)) return undefined;
  const next = (inner: Value) => collect(app, inner, routes, [...above, value]);
  const members = is(value, 'array') ? value.items : is(value, 'either') ? value.options : [];
  members.forEach(next);
  if (!is(value, 'call')) return undefined;
  const { callee, args, site } = value;
  if (is(callee, 'external') && typeof callee.from !== 'string') {
    const route = next(callee.from);
    const [argument] = args;
    if (!route) return undefined;
    if (callee.path[0] === 'update') route.options.push(argument);
    if (callee.path[0] === 'lazy') route.options.push(lazyOptions(app, argument));
    if (callee.path[0] !== 'addChildren') return route;
    if (is(argument, 'object')) for (const field of argument.fields.values()) next(field.read());
    else next(argument);
    const unread = is(argument, 'array')
      ? argument.unread
        ? argument
        : argument.items.find((item) => is(item, 'unknown'))
      : is(argument, 'unknown') && argument;
    if (unread) reportUnread(app, 'A part of the route tree', unread, site);
    return route;
  }
  const name = importedName(is(callee, 'call') ? callee.callee : callee, PACKAGE) ?? '';
  if (!MAKES_ROUTE.test(name)) return undefined;
  const route = memo(routes, value, () => ({ made: value, name, options: [args[0]] }));
  const getParent = fieldOf(args[0], 'getParentRoute');
  if (getParent) route.parent ??= next(app.evaluator.call(getParent, [], site));
  next(fieldOf(args[0], 'routeTree'));
  return route;
}

/** `createLazyRoute('/about')({ component })` in the module that a route's `lazy` loads. */
function lazyOptions({ evaluator }: AppContext, loader: Value): Value {
  const loaded = load(loader, evaluator);
  const route = is(loaded, 'module') ? evaluator.exportOf(loaded.path, 'Route') : loaded;
  return is(route, 'call') ? route.args[0] : undefined;
}

function optionOf({ options }: Route, key: string): Value {
  return options.map((given) => fieldOf(given, key)).findLast((value) => value !== undefined);
}

/** The route's whole path, or the value that keeps it from being read. */
function pathOf(route: Route, depth = 0): Value {
  if (/Root|Router/.test(route.name)) return '/';
  const own = is(route.options[0], 'object') ? (optionOf(route, 'path') ?? '') : route.options[0];
  const parent =
    route.parent && depth < 100 ? pathOf(route.parent, depth + 1) : (optionOf(route, 'getParentRoute') ?? '/');
  if (typeof own !== 'string' || typeof parent !== 'string') return typeof own === 'string' ? parent : own;
  return joinRoute(parent, spellTanstackPath(own));
}

/** `$id`, `{-$id}` and `$` are `:id`, `:id?` and `*`. */
export function spellTanstackPath(path: string): string {
  return path
    .replace(/\{-\$(\w+)\}/g, ':$1?')
    .replace(/\{\$(\w+)\}(?=-?\w)/g, ':{$1}')
    .replace(/\{\$(\w+)\}|\$(\w+)/g, ':$1$2')
    .replace(/\{\$\}|\$/g, '*');
}

function screensOf(app: AppContext, route: Route, children: Route[]): FoundRoute[] {
  const isLayout = children.length > 0;
  const { site } = route.made;
  const whole = pathOf(route);
  const path = typeof whole === 'string' ? whole : undefined;
  const loaders = [optionOf(route, 'loader')].flatMap((loader) => (isPrimitive(loader) ? [] : [loader.site.file.path]));
  const found = (component: Value, at: string | undefined) =>
    screensIn(app, elementOf(component, site), at ?? 'this route', site).map((screen) => ({
      route: at,
      component: screen,
      loaders,
    }));
  app.evaluator.restart();
  const isTop = /Root|Router/.test(route.name);
  const notFound =
    isTop || isLayout
      ? (optionOf(route, 'notFoundComponent') ?? optionOf(route, 'defaultNotFoundComponent'))
      : undefined;
  const isScreen = !isTop && !isLayout && (path === undefined || optionOf(route, 'path') !== undefined);
  if (isScreen && path === undefined) reportUnread(app, 'The path of this route', whole, site);
  const hasPath = (other: Route) => optionOf(other, 'path') !== undefined;
  const shownBy = (other: Route) => elementOf(optionOf(other, 'component'), other.made.site);
  const isOpen =
    isLayout && !isTop && hasPath(route) && !children.some((child) => hasPath(child) && pathOf(child) === path);
  const inside = () => children.flatMap((child) => componentsIn(app, shownBy(child), site));
  return [
    ...(isScreen ? found(optionOf(route, 'component'), path) : []),
    ...(isOpen && path !== undefined ? parentScreens(app, shownBy(route), path, site, inside()) : []),
    ...found(notFound, path && joinRoute(path, '*')),
  ];
}
