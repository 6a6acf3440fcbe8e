import { fieldOf, is, isPrimitive, optionsOf, type ObjectValue, type Value } from '../../../source/evaluate/values.ts';
import { keepingFileId } from '../../component.ts';
import { joinRoute } from '../adapter.ts';
import { explore, type Position, type Search } from '../react-router/explore.ts';
import { reportUnread } from '../route-content.ts';
import { showProp, type RouteLibrary } from './library.ts';

const ACTIONS = { list: '', create: 'create', clone: 'clone/:id', edit: 'edit/:id', show: 'show/:id' };
const PAGES = { DashboardPage: '', LoginPage: 'login', catchAll: '*' };

/** Refine, where its resources hold components. Where they only hold paths, the app's own router has the routes. */
export const refine: RouteLibrary = {
  from: /^@(refinedev\/core|pankod\/refine(-core)?)$/,
  mentions: (text) => text.includes('<Refine'),
  read(search, { props, site }, name, position) {
    if (name !== 'Refine') return false;
    const before = search.found.length;
    const resources = optionsOf(fieldOf(props, 'resources'));
    const all = resources.flatMap((list) => (is(list, 'array') ? list.items.flatMap(optionsOf) : []));
    const known = all.filter((resource) => is(resource, 'object'));
    for (const resource of known) readResource(search, resource, known, position);
    for (const [key, path] of Object.entries(PAGES)) showProp(search, 'refine', [props, key], path, position);
    const routes = ['routerProvider', 'legacyRouterProvider'].map((key) => fieldOf(fieldOf(props, key), 'routes'));
    const own = search.found.length;
    for (const table of routes.filter((given) => is(given, 'array')))
      explore(search, table, { ...position, table: { style: 'nested', site, mount: position.base } });
    for (const found of search.found.slice(own))
      Object.assign(found, { router: 'refine', component: keepingFileId(found.component) });
    if (search.found.length > before) search.routes++;

    const hasRoutes = search.routes;
    explore(search, fieldOf(props, 'children'), { ...position, table: undefined });
    const unread = [...resources, ...all].find((value) => !isPrimitive(value) && !isWhole(value));
    if (unread && search.routes === hasRoutes) reportUnread(search.app, 'A resource', unread, site);
    return true;
  },
};

function isWhole(value: Value): boolean {
  return (is(value, 'array') || is(value, 'object')) && !value.unread;
}

function readResource(search: Search, resource: ObjectValue, all: ObjectValue[], position: Position): void {
  const prefix = prefixOf(resource, all, 0);
  for (const [action, path] of Object.entries(ACTIONS)) {
    const given = fieldOf(resource, action);
    const own = fieldOf(given, 'path');
    if (is(given, 'object') && typeof own === 'string') showProp(search, 'refine', [given, 'component'], own, position);
    else showProp(search, 'refine', [resource, action], joinRoute(prefix, path), position);
  }
}

/** The names of its parents and its own, each unless it has a `route`. */
function prefixOf(resource: ObjectValue, all: ObjectValue[], depth: number): string {
  const meta = fieldOf(resource, 'meta') ?? fieldOf(resource, 'options');
  const own = fieldOf(meta, 'route') ?? fieldOf(resource, 'name');
  const parentName = fieldOf(meta, 'parent') ?? fieldOf(resource, 'parentName');
  const parent = all.find((other) => (fieldOf(other, 'identifier') ?? fieldOf(other, 'name')) === parentName);
  const above = parent && depth < 20 ? prefixOf(parent, all, depth + 1) : parentName;
  return joinRoute(...[above, own].filter((part) => typeof part === 'string'));
}
