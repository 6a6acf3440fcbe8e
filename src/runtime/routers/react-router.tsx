import React, { useContext, type ComponentType, type ReactNode } from 'react';
import type { Stage } from '../stage.ts';
import { createDataRouter, entryOf, hrefOf, basenameFor } from './react-router-data.tsx';
import type { History, ReactRouter, RouteObject } from './react-router-types.ts';

type Props = { children?: ReactNode } & Record<string, unknown>;

const InsideTable = React.createContext(false);
const NO_ROUTE = { outlet: null, matches: [], isDataRoute: false };

/**
 * Stand-ins for React Router's routers and route tables, which the derived shell uses in place of the real ones.
 * They keep the location in memory, start at the use case's `url` and never leave the screen.
 */
export function reactRouterFor(
  stage: Stage,
  library: ReactRouter,
): Record<string, unknown> & { Router: ComponentType<Props> } {
  const { MemoryRouter, Route, Switch, UNSAFE_LocationContext: Location, UNSAFE_RouteContext: Routing } = library;

  /** React Router refuses to nest, and the preview file or the shell may have a router of its own. */
  function Detached({ children }: Props): ReactNode {
    if (!Location || !Routing) return children;
    return (
      <Location.Provider value={null}>
        <Routing.Provider value={NO_ROUTE}>{children}</Routing.Provider>
      </Location.Provider>
    );
  }

  const useHistory = library.useHistory ?? (() => useContext(library.UNSAFE_NavigationContext!)!.navigator);
  const guarded = new WeakSet<History>();

  function Staying({ children }: Props): ReactNode {
    const history = useHistory();
    if (guarded.has(history)) return children;
    guarded.add(history);
    for (const method of ['push', 'replace'] as const) {
      const go = history[method];
      history[method] = (to, ...rest) => void (stage.mayOpen(hrefOf(to)) && go(to, ...rest));
    }
    return children;
  }

  function Router({ children, basename, future }: Props): ReactNode {
    const base = basenameFor(stage, basename);
    // Version 5's memory router has no basename, so the address goes without.
    const entry = entryOf(stage, Switch ? base : undefined);
    return (
      <Detached>
        <MemoryRouter initialEntries={[entry]} basename={base} future={future}>
          <Staying>{children}</Staying>
        </MemoryRouter>
      </Detached>
    );
  }

  function useRoutes(routes: RouteObject[], location?: unknown): ReactNode {
    const replaced = !useContext(InsideTable) && stage.direct;
    const table = replaced ? [{ path: stage.route ?? '*', element: <stage.Screen /> }] : routes;
    return <InsideTable.Provider value>{library.useRoutes?.(table, location)}</InsideTable.Provider>;
  }

  function SwitchStandIn(props: Props): ReactNode {
    const replaced = !useContext(InsideTable) && stage.direct;
    const table = replaced ? (
      <Route path={stage.route ?? '/'} component={stage.Screen} />
    ) : (
      Switch && <Switch {...props} />
    );
    return <InsideTable.Provider value>{table}</InsideTable.Provider>;
  }

  const createRouter = (routes: RouteObject[], options?: object): unknown =>
    createDataRouter(stage, library, routes, options);
  const Provider = library.RouterProvider ?? React.Fragment;
  return {
    Router,
    BrowserRouter: Router,
    HashRouter: Router,
    MemoryRouter: Router,
    unstable_HistoryRouter: Router,
    createBrowserRouter: createRouter,
    createHashRouter: createRouter,
    createMemoryRouter: createRouter,
    RouterProvider: (props: Props) => (
      <Detached>
        <Provider {...props} />
      </Detached>
    ),
    Routes: ({ children, location }: Props) => useRoutes(library.createRoutesFromChildren?.(children) ?? [], location),
    Switch: SwitchStandIn,
    useRoutes,
  };
}
