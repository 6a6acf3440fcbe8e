import type { RouteModule, RouterKind } from '../../catalog/model.ts';
import type { Component } from '../component.ts';
import type { AppContext } from '../context.ts';

/** Reads one router's routes. To add a router, write one of these and list it in `adapters.ts`. */
export interface RouterAdapter {
  kind: RouterKind;
  /** In an app where a file-based router is found, routes in code are not looked for. */
  isFileBased: boolean;
  /**
   * The routes that show a screen: no layouts, guards, redirects or API routes. Undefined when the app does not use
   * this router. A route that cannot be read gets a diagnostic, through `report`.
   */
  findRoutes(app: AppContext): FoundRoute[] | undefined;
}

export interface FoundRoute {
  /** From `joinRoute`. Undefined when the screen is known and its path cannot be read. */
  route: string | undefined;
  /** From `exportedComponent`, `componentOf` or `inlineComponent`. Routes with the same one make one screen. */
  component: Component;
  /** For file-based routers, with absolute paths. A screen keeps the chain of the route that names it. */
  chain?: RouteModule[];
  /** Files besides the component's that load the route's data. */
  loaders?: string[];
  /** The library that made the route, when that is not the adapter's own. */
  router?: RouterKind;
  /** Other screens open inside this one. */
  isParent?: boolean;
}

/** Joins paths that are spelled with `:param` and `*` into a route: `/`, `/users/:id`, `/files/*` or `*`. */
export function joinRoute(...paths: string[]): string {
  const segments = paths.flatMap((path) => path.split('/')).filter(Boolean);
  const route = `/${segments.filter((part, index) => part !== '*' || index === segments.length - 1).join('/')}`;
  return route === '/*' ? '*' : route;
}
