import React from 'react';
import { appUrl } from '../../catalog/routes.ts';
import { DirectScreen } from '../app/slots.tsx';
import { addressStyle } from '../page/address.ts';
import { basenameOf, goToUseCase, isOwnPath, mayOpen } from '../story/navigation.ts';
import type { Showing } from '../story/showing.ts';
import type { CreateRouter, DataFunction, DataRouter, ReactRouter, RouteObject, To } from './react-router-types.ts';

export function hrefOf(to: To): string {
  return typeof to === 'string' ? to : `${to.pathname ?? ''}${to.search ?? ''}${to.hash ?? ''}`;
}

/** Where a router in memory starts. */
export function entryOf(showing: Showing): { pathname: string; search: string; hash: string; state: unknown } {
  const { pathname, search, hash } = appUrl(showing.url);
  return { pathname: (addressStyle().basename ?? '') + pathname, search, hash, state: showing.fields.locationState };
}

/** Spells the address for the router that the app is about to make. Returns the basename to give that. */
export function addressFor(showing: Showing, hash: boolean, written: unknown): string | undefined {
  const basename = basenameOf(written);
  const current = addressStyle();
  if (hash !== Boolean(current.hash) || basename !== current.basename) goToUseCase(showing, { hash, basename });
  return basename || undefined;
}

/** The app's own data router, with the use case's loader data and with no way out. */
export function createDataRouter(
  showing: Showing,
  library: ReactRouter,
  create: CreateRouter,
  appRoutes: RouteObject[],
  options: { basename?: string } = {},
): DataRouter {
  const basename = addressFor(showing, create === library.createHashRouter, options.basename);
  const table = showing.direct ? withScreenOnly(showing, appRoutes) : appRoutes;
  const leaf = library.matchRoutes?.(table, entryOf(showing), basename)?.at(-1)?.route;

  /** Without this the router's built-in error page would hide a crash. */
  function Rethrow(): never {
    throw library.useRouteError?.();
  }

  const adapt = (route: RouteObject): RouteObject => ({
    ...withDataFunctions(showing, route, route === leaf),
    ...(route.children && { children: route.children.map(adapt) }),
  });
  const top = { errorElement: <Rethrow />, hasErrorBoundary: true };
  // Apps count on their own root being the first match. Only a lazy one may yet bring an error page.
  const routes = table.some(({ lazy }) => lazy)
    ? [{ id: 'screen-factory', ...top, children: table.map(adapt) }]
    : table.map((route) => ({ ...adapt(route), ...(!route.errorElement && !route.ErrorBoundary && top) }));
  const router = create(routes, { ...options, basename, initialEntries: [entryOf(showing)], initialIndex: 0 });
  showing.busy.set("the route's loaders", () => !router.state.initialized || router.state.navigation.state !== 'idle');
  showing.atEndOfStart(() => router.dispose());

  const { navigate } = router;
  router.navigate = async (to, navigateOptions) => {
    if (typeof to === 'number') return;
    const href = hrefOf(to ?? '');
    // The router resolves `edit` below the current path, where a URL would replace the last segment.
    const isRelative = !/^([/?#]|\w+:|$)/.test(href);
    const { pathname, search } = appUrl(`${appUrl(showing.url).pathname.replace(/\/$/, '')}/${href}`);
    if (mayOpen(showing, isRelative ? pathname + search : asInUseCase(href, basename))) {
      await navigate(to, navigateOptions);
    }
  };
  return router;
}

/** Spells a router's path as the use case does: with the basename only if its `url` has that. */
export function asInUseCase(href: string, basename = ''): string {
  return href.startsWith('/') && !addressStyle().basename ? basename + href : href;
}

/** A lone root route is where such apps keep their providers, so it stays. */
function withScreenOnly(showing: Showing, routes: RouteObject[]): RouteObject[] {
  const element = <DirectScreen />;
  const own = showing.route
    ? [{ path: showing.route, element }]
    : [
        { index: true, element },
        { path: '*', element },
      ];
  const roots = routes.filter(({ children, path }) => children && (path === undefined || path === '/' || path === ''));
  const others = routes.filter((route) => !roots.includes(route) && route.path !== '*');
  return roots.length === 1 && others.length === 0 ? [{ ...roots[0], children: own }] : own;
}

function withDataFunctions(showing: Showing, route: RouteObject, isLeaf: boolean): RouteObject {
  const { loaderData, layoutData = {} } = showing.fields;
  const key = [route.id, route.path].find((name) => typeof name === 'string' && Object.hasOwn(layoutData, name));
  const given = isLeaf && loaderData !== undefined ? loaderData : layoutData[key as string];

  const adapt = (name: string, value: unknown): unknown => {
    if (name === 'loader' && given !== undefined) return () => given;
    if (typeof value !== 'function' || (name !== 'loader' && name !== 'action')) return value;
    return stayingInStory(showing, value as DataFunction, isLeaf);
  };
  const adaptAll = (source: RouteObject): RouteObject =>
    Object.fromEntries(Object.entries(source).map(([name, value]) => [name, adapt(name, value)]));

  const { lazy } = route;
  const adapted = adaptAll(given === undefined ? route : { ...route, loader: true });
  if (typeof lazy === 'function') {
    adapted.lazy = async () => {
      const { loader, ...rest } = adaptAll(await lazy());
      return given === undefined && loader ? { ...rest, loader } : rest;
    };
  } else if (lazy) {
    const entries = Object.entries(lazy).filter(([name]) => name !== 'loader' || given === undefined);
    adapted.lazy = Object.fromEntries(entries.map(([name, load]) => [name, async () => adapt(name, await load?.())]));
  }
  return adapted;
}

/** Turns a redirect to another path into no data. A layout's redirect is a guard; the screen's own is reported. */
function stayingInStory(showing: Showing, run: DataFunction, isLeaf: boolean): DataFunction {
  const leaves = (result: unknown): boolean => {
    const location = result instanceof Response && result.status >= 300 && result.headers.get('Location');
    return Boolean(location) && !(isLeaf ? mayOpen : isOwnPath)(showing, location as string);
  };
  return async (...args) => {
    if (isLeaf && showing.screenHeldBack) return null;
    try {
      const result = await run(...args);
      return leaves(result) ? null : result;
    } catch (thrown) {
      if (leaves(thrown)) return null;
      throw thrown;
    }
  };
}
