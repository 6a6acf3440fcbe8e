import { basename } from 'node:path';
import type { RouteModule } from '../../../catalog/model.ts';
import { is, isPrimitive, type Value } from '../../../source/evaluate/values.ts';
import { isFunction } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { componentOf, exportedComponent, inlineComponent, keepingFileId, type Component } from '../../component.ts';
import { filesOf, type AppContext } from '../../context.ts';
import { joinRoute, type FoundRoute, type RouterAdapter } from '../adapter.ts';
import { onlyLeaves } from '../file-based/page-module.ts';
import { parentPage } from '../file-based/parents.ts';
import { hasOwnContent } from '../parent-screens.ts';
import { reportUnread, screensIn } from '../route-content.ts';
import { elementOf } from '../screen-props.ts';
import { spellTanstackPath } from '../tanstack-code.ts';
import { idOf, pathOf } from './file-names.ts';
import { exportsOf, findRouteFiles, optionOf, type FileRoute } from './route-files.ts';

/** TanStack Router and TanStack Start with a routes folder. The generated route tree is not needed. */
export const tanstackFile: RouterAdapter = {
  kind: 'tanstack-file',
  isFileBased: true,
  findRoutes(app) {
    const found = findRouteFiles(app);
    if (!found) return undefined;
    const { root, routes } = found;
    if (['@tanstack/react-start', '@tanstack/start'].some((name) => app.dependencies.has(name)))
      app.routeFiles.push(...[root, ...routes.values()].map(({ file }) => file));
    const above = (route: FileRoute) =>
      route.segments
        .flatMap((_, at) => routes.get(idOf({ segments: route.segments.slice(0, at + 1), isIndex: false })) ?? [])
        .filter((other) => other !== route);
    const lines = [[root], ...[...routes.values()].map((route) => [root, ...above(route), route])];
    const parents = new Set(lines.flatMap((line) => line.slice(0, -1)));
    const indexes = new Set([...routes.values()].filter(({ isIndex }) => isIndex).map(addressOf));
    return lines.flatMap((line) => {
      app.evaluator.restart();
      const route = line.at(-1) ?? root;
      const address = addressOf(route);
      const hasPath = route.isIndex || route.segments.at(-1)?.path !== undefined;
      const isOpen = hasPath && (route.isIndex || !indexes.has(address));
      const children = () => lines.flatMap((other) => (other.at(-2) === route ? other.slice(-1) : []));
      const own = !isOpen
        ? undefined
        : parents.has(route)
          ? parentOf(app, route, children())
          : pageOf(app, route, address);
      const at = (path: string, component: Component | undefined): FoundRoute[] =>
        component ? [{ route: path, component, chain: line.map(moduleOf), loaders: [route.file] }] : [];
      // Below the root, only a layout with a path of its own is handed unknown addresses.
      const notFound =
        route === root
          ? (optionOf(app, root, 'notFoundComponent') ?? defaultNotFound(app))
          : parents.has(route) && hasPath && optionOf(app, route, 'notFoundComponent');
      const missing = joinRoute(address, '*');
      const isCaught = [...routes.values()].some((other) => addressOf(other) === missing);
      return [
        ...at(address, own && (app.isAppCode(route.file) ? own : keepingFileId(own))),
        ...at(missing, isCaught ? undefined : screenOf(app, notFound, missing)),
      ];
    });
  },
};

function addressOf(route: FileRoute): string {
  return joinRoute(spellTanstackPath(pathOf(route, 0) ?? ''));
}

function moduleOf(route: FileRoute, index: number, line: FileRoute[]): RouteModule {
  const { file, id, lazyFile } = route;
  const path = pathOf(route, line[index - 1]?.segments.length ?? 0);
  return { file, id, ...(path && { path }), ...(lazyFile && { lazyFile }) };
}

function pageOf(app: AppContext, route: FileRoute, address: string): Component | undefined {
  const component = optionOf(app, route, 'component');
  if (['beforeLoad', 'loader'].some((key) => alwaysRedirects(optionOf(app, route, key)))) return undefined;
  const screen = screenOf(app, component, address);
  if (component !== undefined) return screen && !onlyLeaves(screen) ? screen : undefined;
  for (const made of exportsOf(app, route)) {
    // A file with a syntax error stays in the list, so that its story can say so.
    if (is(made, 'unknown') && made.wanted) return exportedComponent(app, made.wanted.path, 'Route');
    const options = is(made, 'call') ? made.args[0] : made;
    if (!isPrimitive(options) && (!is(options, 'object') || options.unread))
      reportUnread(app, `The screen at ${address}`, options, options.site);
  }
  return undefined;
}

function parentOf(app: AppContext, route: FileRoute, children: FileRoute[]): Component | undefined {
  const quiet = { ...app, diagnostics: [] };
  const page = pageOf(quiet, route, addressOf(route));
  const inside = () => children.map((child) => pageOf(quiet, child, addressOf(child)));
  // A `route.tsx` is most often the frame of its folder, so its text says too little.
  if (!basename(route.file).startsWith('route.')) return parentPage(app, route.lazyFile ?? route.file, page, inside);
  return page &&
    hasOwnContent(
      page,
      inside().filter((child) => child !== undefined),
    )
    ? keepingFileId(page)
    : undefined;
}

function alwaysRedirects(step: Value): boolean {
  if (!is(step, 'function') || !isFunction(step.site.node) || !step.site.node.body) return false;
  const { start, end } = step.site.node.body;
  return /^(\{\s*(throw|return)\s+)?(Route\.)?redirect\(/.test(step.site.file.text.slice(start, end));
}

/** A file is one route and so one screen, also when its component chooses between several. */
function screenOf(app: AppContext, component: Value, address: string): Component | undefined {
  if (isPrimitive(component)) return undefined;
  const { site } = component;
  const [only, ...others] = screensIn(app, elementOf(component, site), address, site);
  return others.length === 0 ? only : (componentOf(app, component) ?? inlineComponent(site, address));
}

function mentionsDefault(text: string): boolean {
  return text.includes('defaultNotFoundComponent');
}

function defaultNotFound(app: AppContext): Value {
  const { sources, evaluator } = app;
  let found: Value;
  for (const path of filesOf(app, mentionsDefault)) {
    const file = sources.readLastGood(path);
    if (!file) continue;
    walk(file.program, (node) => {
      if (node.type === 'Property' && node.key.type === 'Identifier' && mentionsDefault(node.key.name))
        found ??= evaluator.evaluate({ file, node: node.value });
    });
  }
  return found;
}
