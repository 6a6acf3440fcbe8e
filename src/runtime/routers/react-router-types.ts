import type { ComponentType, Context, ReactNode } from 'react';

/** The parts of React Router 5 to 8 that we touch. The app passes its own copy in, so we depend on no version. */
export interface ReactRouter {
  MemoryRouter: ComponentType<Record<string, unknown>>;
  BrowserRouter?: ComponentType<Record<string, unknown>>;
  HashRouter?: ComponentType<Record<string, unknown>>;
  Route: ComponentType<Record<string, unknown>>;
  useHistory?: () => History;
  RouterProvider?: ComponentType<Record<string, unknown>>;
  createBrowserRouter?: CreateRouter;
  createHashRouter?: CreateRouter;
  matchRoutes?: (routes: RouteObject[], url: To, basename?: string) => { route: RouteObject }[] | null;
  useRouteError?: () => unknown;
  UNSAFE_NavigationContext?: Context<{ navigator: History } | null>;
  UNSAFE_LocationContext?: Context<unknown>;
  UNSAFE_RouteContext?: Context<unknown>;
}

export type CreateRouter = (routes: RouteObject[], options: object) => DataRouter;

export type To = string | { pathname?: string; search?: string; hash?: string };

export interface History {
  push(to: To, ...rest: unknown[]): void;
  replace(to: To, ...rest: unknown[]): void;
}

export type DataFunction = (...args: unknown[]) => unknown;

export interface RouteObject {
  id?: string;
  path?: unknown;
  index?: boolean;
  children?: RouteObject[];
  element?: ReactNode;
  errorElement?: ReactNode;
  ErrorBoundary?: ComponentType;
  loader?: DataFunction | boolean;
  action?: DataFunction | boolean;
  lazy?: (() => Promise<RouteObject>) | Record<string, (() => Promise<unknown>) | undefined>;
}

export interface DataRouter {
  state: { initialized: boolean; navigation: { state: string } };
  dispose(): void;
  navigate(to: To | number | null, options?: object): Promise<void>;
}
