import { sortRoutes } from '../../../catalog/naming.ts';
import { is, type ObjectValue, type Site, type Value } from '../../../source/evaluate/values.ts';
import { keepingFileId, type Component } from '../../component.ts';
import { projectPath } from '../../context.ts';
import { joinRoute, type FoundRoute } from '../adapter.ts';
import { parentScreens } from '../parent-screens.ts';
import { componentsIn, rankOf, screensIn } from '../route-content.ts';
import { explore, type Position, type Search } from './explore.ts';

export interface Shown {
  route: ObjectValue;
  rendered: Value;
  path: string | undefined;
  isLayout?: boolean;
  /** It also fits longer addresses. Otherwise a table in what it renders only switches tabs or a toolbar. */
  reachesFurther: boolean;
  /** The route has several paths, between which a table in what it renders may choose. */
  isOneOf?: (string | undefined)[];
  loaders?: Extract<Value, { fields: unknown }>[];
  /** What the routes inside it start with, if not its own path. */
  inside?: Pick<Position, 'base'>;
  keepsFileId?: boolean;
  /** The library that made the route. */
  router?: FoundRoute['router'];
}

/** Notes the screen of one route, or those of the routes in what it renders. */
export function show(search: Search, shown: Shown, { rendering, table }: Position): void {
  const { route, rendered, path, isLayout, reachesFurther, isOneOf = [], loaders = [], router } = shown;
  const before = { found: search.found.length, routes: search.routes, diagnostics: search.app.diagnostics.length };
  const base = path === undefined ? undefined : joinRoute(path.replace(/\*$/, ''));
  const claims = search.addresses.length;
  explore(search, rendered, { base, ...shown.inside, rendering });
  if (!reachesFurther) {
    const chosen = search.found.splice(before.found).filter((found) => found.route === path);
    // The first address keeps its id for whatever is shown there.
    const isFirst = sortRoutes(isOneOf.flatMap((one) => one ?? []))[0] === path;
    for (const found of isOneOf.length > 1 ? chosen : [])
      search.found.push({ ...found, component: isFirst ? found.component : keepingFileId(found.component) });
    search.app.diagnostics.length = before.diagnostics;
    search.addresses.length = claims;
    if (search.found.length > before.found) return;
  }
  // A lone Route outside any Switch opens a dialog or a panel over the screen that holds it.
  const isOverlay =
    !isLayout && !router && search.routes === before.routes + 1 && path !== '/' && path?.endsWith('*') === false;
  const overlays = isOverlay ? search.found.splice(before.found).map((found) => found.route) : [];
  const below = search.found.slice(before.found);
  const tab = below.find((found) => found.route === base);
  const hasTabs = !isLayout && tab && holdsTab(search, rendered, tab.component, route.site);
  if (hasTabs) search.found.splice(search.found.lastIndexOf(tab), 1);
  else if (isLayout) return;
  else if (below.length > 0) {
    const isCaught = base !== undefined && search.addresses.includes(joinRoute(base, '*'), claims);
    if (base !== undefined && !isCaught) addParent(search, { route, rendered, path: base, router }, below);
    return;
  }
  // Inline markup is named after its route, and can be shown through nothing else.
  const components = screensIn(search.app, rendered, path ?? 'this route', route.site)
    .filter((component) => path !== undefined || component.export !== null)
    .map((component) => (router || shown.keepsFileId ? keepingFileId(component) : component));
  const isShared = new Set(components.map(({ key }) => key)).size > 1;
  const files = loaders.map(
    (loader) => (is(loader, 'call') && is(loader.callee, 'function') ? loader.callee : loader).site.file.path,
  );
  if (path !== undefined) search.addresses.push(path);
  for (const at of [hasTabs ? base : path, ...overlays]) {
    for (const component of components)
      search.found.push({ route: at, component, isShared, loaders: files, router, around: table?.around });
  }
}

/** A route with screens below it is one too if it has content, unless another route turns out to have its address. */
export function addParent(
  search: Search,
  { route, rendered, path, router }: Pick<Shown, 'route' | 'rendered' | 'router'> & { path: string },
  below: FoundRoute[],
): void {
  if (search.addresses.includes(path)) return;
  const children = below.map(({ component }) => component);
  for (const found of parentScreens(search.app, rendered, path, route.site, children))
    search.found.push({ ...found, router, isShared: false });
}

/** A page whose own index route shows a shared component, such as a list, is the screen at that address. */
function holdsTab({ app }: Search, rendered: Value, tab: Component, site: Site): boolean {
  if (!projectPath(app.root, tab.path).includes('components/') || rankOf(app, tab) > 0) return false;
  return componentsIn(app, rendered, site).some((holder) => rankOf(app, holder) > 0);
}
