import type { Node } from 'oxc-parser';
import {
  fieldOf,
  importedName,
  innermost,
  is,
  isOpaque,
  isPrimitive,
  optionsOf,
  type CallValue,
  type Composite,
  type FunctionValue,
  type ObjectValue,
  type ElementValue,
  type Value,
} from '../../../source/evaluate/values.ts';
import { functionBehind, keepingFileId } from '../../component.ts';
import type { AppContext } from '../../context.ts';
import { textOf, unwrap } from '../../wrappers.ts';
import type { FoundRoute } from '../adapter.ts';
import { LIBRARIES } from '../libraries/libraries.ts';
import { reportUnread, ROUTER_PACKAGE } from '../route-content.ts';
import { screenOfRecord, screenPropsOf } from '../screen-props.ts';
import { laterStatesOf } from './later-state.ts';
import { readRoute } from './read-route.ts';

export const TABLE_FUNCTION = /(create(Browser|Hash|Memory)Router|useRoutes|renderRoutes|createRoutesFrom\w+)$/i;

export interface Search {
  app: AppContext;
  /** The files with routes that each file holds or leads to. Only such a file's components are worth rendering. */
  hosts: ReadonlyMap<string, string[]>;
  isFromEntry: boolean;
  visited: Set<Node>;
  /** `isShared`: the route shows this or another screen, on a condition. */
  found: (FoundRoute & { isShared: boolean; around?: Composite[] })[];
  /** The paths of the routes that end in a screen or a redirect. */
  addresses: string[];
  /** How many tables and routes it has met, with a screen or not. */
  routes: number;
}

export interface Position {
  /** The route around this place. Undefined when its path cannot be read. */
  base: string | undefined;
  /** What is around this place, which stops a table that holds itself. */
  rendering: Composite[];
  /** Set where only routes can stand. From version 6 on their paths are nested; before, each is written in full. */
  table?: {
    style: 'nested' | 'flat';
    site: ElementValue['site'];
    mount: string | undefined;
    /** What is around the table itself. */
    around?: Composite[];
    /** Reads a child that has a `path`, in the table of another library. */
    readRoute?: typeof readRoute;
  };
}

const MAX_DEPTH = 200;
const MAX_RECURSION = 8;
const MAX_ROUTES = 20_000;

/** Looks for routes in what a component renders, or in a table. */
export function explore(search: Search, value: Value, position: Position): void {
  const { table, rendering } = position;
  if (isPrimitive(value) || rendering.includes(value)) return;
  const inside = { ...position, rendering: [...rendering, value] };
  if (rendering.length > MAX_DEPTH || search.routes > MAX_ROUTES) {
    if (table) reportUnread(search.app, 'A route', { kind: 'unknown', site: value.site, cause: 'limit' }, table.site);
  } else if (value.kind === 'either' || value.kind === 'array') {
    for (const item of value.kind === 'array' ? value.items : value.options) explore(search, item, inside);
    if (table && value.kind === 'array' && value.unread)
      reportUnread(search.app, 'A part of the route table', value, table.site);
  } else if (value.kind === 'element') {
    search.visited.add(value.site.node);
    for (const type of optionsOf(value.type)) exploreElement(search, value, type, inside);
  } else if (value.kind === 'object') {
    if (table) readRoute(search, value, inside);
  } else if (value.kind === 'function' && !table) {
    explore(search, search.app.evaluator.call(value, [{ kind: 'unknown', site: value.site }], value.site), inside);
  } else if (isOpaque(value)) {
    const before = search.routes;
    const call = innermost(value);
    if (is(call, 'call')) exploreCall(search, call, inside);
    else if (table) {
      const first = search.found.length;
      for (const later of laterStatesOf(search.app, value)) explore(search, later, inside);
      for (const found of search.found.slice(first)) found.component = keepingFileId(found.component);
    }
    if (table && search.routes === before) reportUnread(search.app, 'A part of the route table', value, table.site);
  }
}

/** The router's own name for something, also behind a wrapper such as Sentry's. */
function routerName(value: Value): string | undefined {
  if (is(value, 'call')) return value.args.map(routerName).find(Boolean);
  return importedName(value, ROUTER_PACKAGE);
}

function exploreCall(search: Search, { callee, args, site }: CallValue, position: Position): void {
  const name = routerName(callee) ?? '';
  if (!TABLE_FUNCTION.test(name)) {
    for (const argument of args)
      if (is(argument, 'element') || is(argument, 'call')) explore(search, argument, position);
    return;
  }
  search.visited.add(site.node);
  search.routes++;
  const mount = position.table ? position.table.mount : position.base;
  explore(search, args[0], { ...position, table: { style: name === 'renderRoutes' ? 'flat' : 'nested', site, mount } });
}

function mayLeadToRoutes(
  { hosts }: Search,
  component: FunctionValue,
  props: ObjectValue,
  { rendering }: Position,
): boolean {
  const { path } = component.site.file;
  // A screen that imports the table around it wants its paths or its `navigate`.
  const isAhead = (table: string) => table === path || !rendering.some(({ site }) => site.file.path === table);
  // With no props to differ in, a component inside itself would only repeat its routes.
  const times = rendering.filter((item) => item === component).length;
  return (hosts.get(path)?.some(isAhead) ?? false) && times < (props.fields.size > 0 ? MAX_RECURSION : 1);
}

function exploreElement(search: Search, element: ElementValue, type: Value, position: Position): void {
  const { props, site } = element;
  if (LIBRARIES.some(({ from, read }) => read(search, element, importedName(type, from) ?? '', position))) return;
  const name = routerName(type);
  const children = () => fieldOf(props, 'children');
  if (name === 'Route') return readRoute(search, props, position);
  if (name === 'RouterProvider') return explore(search, fieldOf(props, 'router'), position);
  if (name === 'Routes' || name === 'Switch') {
    search.routes++;
    return explore(search, children(), {
      ...position,
      table: { style: name === 'Routes' ? 'nested' : 'flat', site, mount: position.base, around: position.rendering },
    });
  }
  const isFragment = type === null || importedName(type, /^react$/) === 'Fragment';
  if (isFragment) return explore(search, children(), position);
  if (name === 'Redirect' || name === 'Navigate') return;

  // A guard in such a table draws the same route several times, with a spinner or a redirect.
  const isRoute = () => props.fields.has('path') || /^<\w*Route\b/.test(textOf(element));
  if (position.table?.readRoute && isRoute()) return position.table.readRoute(search, props, position);

  const before = search.routes;
  const { layers } = unwrap(type, search.app.evaluator, props);
  const core = functionBehind({ layers });
  const outside = { ...position, table: undefined };
  if (core && mayLeadToRoutes(search, core, props, position)) {
    // Wrappers such as `connect` add props of their own.
    const output = search.app.evaluator.render(core, layers.length > 1 ? { ...props, unread: site } : props);
    const wrapsRoute = ['path', 'component', 'render'].some((key) => props.fields.has(key));
    explore(search, output, { ...(wrapsRoute ? position : outside), rendering: [...position.rendering, core] });
  }
  if (search.routes > before) return;
  // A Switch goes by the props of its children, whatever they are.
  if (position.table && props.fields.has('path')) return readRoute(search, props, position);
  explore(search, children(), outside);
  for (const [key, field] of props.fields) {
    const { node } = field.site;
    const holdsRoutes =
      key !== 'children' && /<\w*Routes?\b|Router\b/.test(field.site.file.text.slice(node.start, node.end));
    if (holdsRoutes && is(field.read(), 'element')) explore(search, field.read(), outside);
  }
  if (search.routes > before || !core) return;
  for (const handed of [...screenPropsOf(element), screenOfRecord(element)]) explore(search, handed, outside);
}
