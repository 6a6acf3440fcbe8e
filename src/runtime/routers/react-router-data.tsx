import React from 'react';
import { appUrl } from '../../catalog/routes.ts';
import type { Stage } from '../stage.ts';
import type { DataFunction, DataRouter, ReactRouter, RouteObject, To } from './react-router-types.ts';

export function hrefOf(to: To): string {
  return typeof to === 'string' ? to : `${to.pathname ?? ''}${to.search ?? ''}${to.hash ?? ''}`;
}

/** The app's basename counts only if the story's address has it. */
export function basenameFor(stage: Stage, basename: unknown): string | undefined {
  const base = typeof basename === 'string' ? basename.replace(/\/$/, '') : '';
  return base.startsWith('/') && `${stage.url.split(/[?#]/)[0]}/`.startsWith(`${base}/`) ? base : undefined;
}

export function entryOf(stage: Stage, without = ''): object {
  const { pathname, search, hash } = appUrl(stage.url);
  return { pathname: pathname.slice(without.length) || '/', search, hash, state: stage.fields.locationState };
}

/** The app's route objects in a memory router, with the use case's loader data and with no way out. */
export function createDataRouter(
  stage: Stage,
  library: ReactRouter,
  appRoutes: RouteObject[],
  options: { basename?: string } = {},
): DataRouter {
  const basename = basenameFor(stage, options.basename);
  const table = stage.direct ? withScreenOnly(stage, appRoutes) : appRoutes;
  const leaf = library.matchRoutes?.(table, stage.url, basename)?.at(-1)?.route;

  /** Without this the router's built-in error page would hide a crash. */
  function Rethrow(): never {
    throw library.useRouteError?.();
  }

  const adapt = (route: RouteObject): RouteObject => ({
    ...withDataFunctions(stage, route, route === leaf),
    ...(route.children && { children: route.children.map(adapt) }),
  });
  const top = { ErrorBoundary: Rethrow, HydrateFallback: () => null };
  // In framework mode, apps count on the root being the first match.
  const routes =
    table.length === 1 && table[0]?.id === 'root' && !table[0].errorElement && !table[0].lazy
      ? [{ ...top, ...adapt(table[0]) }]
      : [{ id: 'screen-factory', ...top, children: table.map(adapt) }];
  const router = library.createMemoryRouter!(routes, { ...options, basename, initialEntries: [entryOf(stage)] });
  stage.busy.set("the route's loaders", () => !router.state.initialized || router.state.navigation.state !== 'idle');

  const { navigate } = router;
  router.navigate = async (to, navigateOptions) => {
    if (typeof to === 'number') return;
    const href = hrefOf(to ?? '');
    // The router resolves `edit` below the current path, where a URL would replace the last segment.
    const isRelative = !/^([/?#]|\w+:|$)/.test(href);
    const target = isRelative ? `${router.state.location.pathname.replace(/\/$/, '')}/${href}` : href;
    const { pathname, search } = appUrl(target);
    const absolute = isRelative ? pathname + search : href.startsWith('/') ? (basename ?? '') + href : href;
    if (stage.mayOpen(absolute)) await navigate(to, navigateOptions);
  };
  return router;
}

/** A lone root route is where such apps keep their providers, so it stays. */
function withScreenOnly(stage: Stage, routes: RouteObject[]): RouteObject[] {
  const element = <stage.Screen />;
  const own = stage.route
    ? [{ path: stage.route, element }]
    : [
        { index: true, element },
        { path: '*', element },
      ];
  const roots = routes.filter(({ children, path }) => children && (path === undefined || path === '/' || path === ''));
  const others = routes.filter((route) => !roots.includes(route) && route.path !== '*');
  return roots.length === 1 && others.length === 0 ? [{ ...roots[0], children: own }] : own;
}

function withDataFunctions(stage: Stage, route: RouteObject, isLeaf: boolean): RouteObject {
  const { loaderData, layoutData = {} } = stage.fields;
  const key = [route.id, route.path].find((name) => typeof name === 'string' && Object.hasOwn(layoutData, name));
  const given = isLeaf && loaderData !== undefined ? loaderData : layoutData[key as string];

  const adapt = (name: string, value: unknown): unknown => {
    if (name === 'loader' && given !== undefined) return () => given;
    if (typeof value !== 'function' || (name !== 'loader' && name !== 'action')) return value;
    return stayingInStory(stage, value as DataFunction, isLeaf);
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

/** Turns a redirect into no data. A layout's redirect is a guard; the screen's own is reported. */
function stayingInStory(stage: Stage, run: DataFunction, isLeaf: boolean): DataFunction {
  const leaves = (result: unknown): boolean => {
    const location = result instanceof Response && result.status >= 300 && result.headers.get('Location');
    return Boolean(location) && !(isLeaf && stage.mayOpen(location as string));
  };
  return async (...args) => {
    if (isLeaf && stage.screenHeldBack) return null;
    try {
      const result = await run(...args);
      return leaves(result) ? null : result;
    } catch (thrown) {
      if (leaves(thrown)) return null;
      throw thrown;
    }
  };
}
