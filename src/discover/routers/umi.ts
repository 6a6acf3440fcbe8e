import { join } from 'node:path';
import {
  fieldOf,
  is,
  isPrimitive,
  optionsOf,
  type ObjectValue,
  type Site,
  type Value,
} from '../../source/evaluate/values.ts';
import { exportedComponent, keepingFileId, type Component } from '../component.ts';
import { projectPath, report, type AppContext } from '../context.ts';
import { screensByConvention } from '../conventions.ts';
import { joinRoute, type FoundRoute, type RouterAdapter } from './adapter.ts';
import { onlyLeaves } from './file-based/page-module.ts';
import { hasOwnContent } from './parent-screens.ts';
import { reportUnread } from './route-content.ts';

const PACKAGES = ['umi', '@umijs/max'];
const CONFIGS = ['.umirc.ts', '.umirc.js', 'config/config.ts', 'config/config.js'];
const MAX_DEPTH = 30;

/** umi. The `routes` of its config name each component by a path from `src/pages`; without them, that path is the route. */
export const umi: RouterAdapter = {
  kind: 'umi',
  isFileBased: false,
  findRoutes(app) {
    if (!PACKAGES.some((name) => app.dependencies.has(name))) return undefined;
    const path = CONFIGS.map((name) => join(app.root, name)).find((file) => app.sources.text(file) !== undefined);
    const exported = path === undefined ? undefined : app.evaluator.exportOf(path, 'default');
    const config = is(exported, 'call') ? exported.args[0] : exported;
    const routes = is(config, 'object') ? config.fields.get('routes') : undefined;
    return routes ? readTable(app, routes.read(), '/', routes.site, 0).found : routesOfFiles(app);
  },
};

function routesOfFiles(app: AppContext): FoundRoute[] | undefined {
  const found = screensByConvention(app).map((component) => {
    const [, name] = /^(?:src\/)?pages(\/.*?)(?:\/index)?\.\w+$/.exec(projectPath(app.root, component.path)) ?? [];
    // `$id` is version 4's spelling, and `[id]` version 3's.
    const path = name
      ?.replace(/^\/index$/, '/')
      .replace(/\/(\$|404)$/, '/*')
      .replace(/\[(\w+)\$?\]|\$(\w+)/g, ':$1$2');
    return { route: path && joinRoute(path), component: keepingFileId(component) };
  });
  return found.length > 0 ? found : undefined;
}

interface Table {
  found: FoundRoute[];
  /** The paths that end in a screen or a redirect. */
  addresses: string[];
}

function readTable(app: AppContext, value: Value, base: string, at: Site, depth: number): Table {
  const table: Table = { found: [], addresses: [] };
  for (const list of optionsOf(value)) {
    const items = is(list, 'array') && depth < MAX_DEPTH ? list.items.flatMap(optionsOf) : [];
    const unread = is(list, 'array') && !list.unread ? items.filter((item) => !is(item, 'object')) : [list];
    for (const part of unread) if (!isPrimitive(part)) reportUnread(app, 'A part of the route table', part, at);
    for (const route of items) if (is(route, 'object')) readRoute(app, route, base, table, depth);
  }
  return table;
}

function readRoute(app: AppContext, route: ObjectValue, base: string, table: Table, depth: number): void {
  const written = fieldOf(route, 'path');
  if (!isPrimitive(written)) return reportUnread(app, 'The path of this route', written, route.site);
  const children = fieldOf(route, 'routes') ?? fieldOf(route, 'children');
  // Up to umi 3, a route with no path takes what the others leave.
  const own = String(written ?? (children || fieldOf(route, 'index') ? '' : '*')).replace(/^\.\//, '');
  const path = joinRoute(own.startsWith('/') ? '' : base, own);
  const below = readTable(app, children, path, route.site, depth + 1);
  table.found.push(...below.found);
  table.addresses.push(...(below.addresses.length > 0 ? below.addresses : [path]));
  const isParent = below.found.length > 0;
  if (fieldOf(route, 'redirect') !== undefined || below.addresses.includes(path)) return;
  const component = componentAt(app, route, path);
  if (!component || onlyLeaves(component)) return;
  const inside = below.found.map((found) => found.component);
  if (isParent && (written === undefined || !hasOwnContent(component, inside))) return;
  table.found.push({ route: path, component: keepingFileId(component), isParent });
}

function componentAt(app: AppContext, route: ObjectValue, path: string): Component | undefined {
  const name = fieldOf(route, 'component');
  if (!isPrimitive(name)) reportUnread(app, `The screen at ${path}`, name, route.site);
  if (typeof name !== 'string') return undefined;
  const relative = `./${name.replace(/^@\//, '../')}`;
  const [file] = ['src/pages', 'src/page', 'pages'].flatMap(
    (folder) => app.sources.resolve(relative, join(app.root, folder, 'index.ts')) ?? [],
  );
  app.evaluator.restart();
  if (file !== undefined) return exportedComponent(app, file);
  const message = `The route ${path} names ${name}, which is no file in src/pages.\nCorrect the component's path in the route config.`;
  report(app, 'warning', 'route-file-missing', route.site, message);
  return undefined;
}
