import React, { type ComponentType, type ReactNode } from 'react';
import { slotFor } from '../slots.tsx';
import type { Stage } from '../stage.ts';

type Options = Record<string, unknown>;

interface Route {
  id: string;
  options: Options;
  update(options: Options): Route;
  addChildren(children: Route[]): Route;
  children?: Route[];
}

interface Router {
  state: { status: string; isLoading: boolean };
  routesById: Record<string, Route>;
  latestLocation: unknown;
  matchRoutes(location: unknown): { routeId: string }[];
  buildLocation(options: Options): { href: string };
  navigate(options: Options): Promise<void>;
}

/** The parts of TanStack Router that we touch. The app passes its own copy in. */
export interface TanStackRouter {
  createRouter(options: Options): Router;
  createRoute(options: Options): Route;
  createRootRoute(options?: Options): Route;
  createMemoryHistory(options: Options): { replace(path: string, state: unknown): void };
  isRedirect(value: unknown): boolean;
  RouterProvider: ComponentType<Options>;
}

/** Stand-ins for what the derived shell would import from TanStack Router. */
export function tanStackRouterFor(stage: Stage, library: TanStackRouter): Record<string, unknown> {
  function createRouter(options: Options): Router {
    const history = library.createMemoryHistory({ initialEntries: [stage.url] });
    if (stage.fields.locationState !== undefined) history.replace(stage.url, stage.fields.locationState);
    const root = options.routeTree as Route;
    if (stage.direct) root.addChildren(screenOnlyRoutes(stage, library, root));
    const basepath =
      typeof options.basepath === 'string' && stage.url.startsWith(options.basepath) ? options.basepath : '/';
    const router = library.createRouter({
      ...options,
      history,
      basepath,
      defaultPreload: false,
      defaultPendingMinMs: 0,
      scrollRestoration: false,
      // Its built-in error page would hide a crash.
      disableGlobalCatchBoundary: true,
    });
    const matches = router.matchRoutes(router.latestLocation).map(({ routeId }) => router.routesById[routeId]);
    for (const route of matches) if (route) adaptRoute(stage, library, router, route, route === matches.at(-1));
    stage.busy.set("the route's loaders", () => router.state.isLoading);

    const { navigate } = router;
    router.navigate = async (to) => {
      if (stage.mayOpen(hrefOf(router, to))) await navigate(to);
    };
    return router;
  }

  const RouterProvider = (props: Options): ReactNode => <library.RouterProvider {...props} />;
  return { createRouter, RouterProvider };
}

function hrefOf(router: Router, to: Options): string {
  return typeof to.href === 'string' ? to.href : router.buildLocation(to).href;
}

function screenOnlyRoutes(stage: Stage, library: TanStackRouter, root: Route): Route[] {
  const paths = stage.route ? [stage.route.replace(/:(\w+)\??/g, '$$$1').replace('*', '$')] : ['/', '$'];
  return paths.map((path) => library.createRoute({ getParentRoute: () => root, path, component: stage.Screen }));
}

function adaptRoute(stage: Stage, library: TanStackRouter, router: Router, route: Route, isLeaf: boolean): void {
  const { loaderData, layoutData = {} } = stage.fields;
  for (const name of ['beforeLoad', 'loader']) {
    const run = route.options[name];
    if (typeof run !== 'function') continue;
    route.options[name] = async (...args: unknown[]) => {
      if (isLeaf && stage.screenHeldBack) return undefined;
      // A layout's redirect is a guard and is dropped; the screen's own is reported.
      const stay = (redirect: unknown): undefined => {
        const { options = redirect } = redirect as { options?: unknown };
        if (isLeaf) stage.mayOpen(hrefOf(router, options as Options));
      };
      try {
        const result: unknown = await run(...args);
        return library.isRedirect(result) ? stay(result) : result;
      } catch (thrown) {
        if (library.isRedirect(thrown)) return stay(thrown);
        throw thrown;
      }
    };
  }
  const given = isLeaf && loaderData !== undefined ? loaderData : layoutData[route.id];
  if (given !== undefined) route.options.loader = () => given;
}

/** Stands in for `routeTree.gen`: the root, this screen's layouts and this screen, and no other route's code. */
export async function tanStackRouteTree(
  stage: Stage,
  library: TanStackRouter,
  loadRoot: () => Promise<Options>,
): Promise<Route> {
  const [, ...links] = stage.spec.chain ?? [];
  const root = (await loadRoot()).Route as Route;
  let parent = root.addChildren([]);
  let parentId = '';
  for (const link of links) {
    const [module, lazy] = await Promise.all([link.load(), link.loadLazy?.()]);
    const own = module.Route as Route | Pick<Route, 'options'>;
    const above = parent;
    // A `.lazy.tsx` file may stand alone; its value only has options.
    const route = 'update' in own ? own : library.createRoute({ getParentRoute: () => above });
    const { id: _id, ...lazyOptions } = ((lazy?.Route as Route | undefined) ?? own).options;
    route.update({ ...lazyOptions, id: link.id.slice(parentId.length), path: link.path, getParentRoute: () => above });
    above.addChildren([route.addChildren([])]);
    parent = route;
    parentId = link.id;
  }
  if (stage.spec.chain && !stage.direct) {
    const isSplat = /\$$|\{\$\}/.test(links.at(-1)?.path ?? '');
    const field = parent === root || (stage.route?.endsWith('*') && !isSplat) ? 'notFoundComponent' : 'component';
    // The router's `defaultNotFoundComponent` has no route, and gets its slot in the shell.
    if (parent.options[field]) parent.options[field] = slotFor(parent.options[field]);
  }
  return root;
}
