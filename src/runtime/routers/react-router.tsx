import React, { useContext, useState, type ComponentType, type ReactNode } from 'react';
import { DirectScreen } from '../app/slots.tsx';
import { addressStyle } from '../page/address.ts';
import { mayOpen } from '../story/navigation.ts';
import type { Showing } from '../story/showing.ts';
import { addressFor, createDataRouter, entryOf, hrefOf } from './react-router-data.tsx';
import type { CreateRouter, History, ReactRouter, RouteObject } from './react-router-types.ts';

type Props = { children?: ReactNode } & Record<string, unknown>;
type Component = ComponentType<Props>;
type UseRoutes = (routes: RouteObject[], location?: unknown) => ReactNode;

const NO_ROUTE = { outlet: null, matches: [], isDataRoute: false };

/** React Router refuses to nest, and the preview file or a shell may have a router of its own. */
export function detachedIn({ UNSAFE_LocationContext: Location, UNSAFE_RouteContext: Routing }: ReactRouter): Component {
  if (!Location || !Routing) return React.Fragment;
  return ({ children }) => (
    <Location.Provider value={null}>
      <Routing.Provider value={NO_ROUTE}>{children}</Routing.Provider>
    </Location.Provider>
  );
}

/** The app's own router component, at the use case's address. It never leaves the screen. */
function stayingRouter(showing: Showing, Real: Component, library: ReactRouter): Component {
  const Detached = detachedIn(library);
  const useHistory = library.useHistory ?? (() => useContext(library.UNSAFE_NavigationContext!)!.navigator);
  // Since version 6, the basename has been added by the time that the history is asked.
  const added = (): string => (library.useHistory ? '' : (addressStyle().basename ?? ''));

  function Staying({ children }: Props): ReactNode {
    const history = useHistory();
    useState(() => keepInStory(history, (href) => mayOpen(showing, href.replace(added(), '') || '/')));
    return children;
  }

  return function Router({ children, ...props }) {
    const [own] = useState(() => {
      const hash = props.history || props.navigator ? Boolean(addressStyle().hash) : Real === library.HashRouter;
      const basename = props.history && library.useHistory ? undefined : addressFor(showing, hash, props.basename);
      return {
        basename,
        ...(Real === library.MemoryRouter && { initialEntries: [entryOf(showing)], initialIndex: 0 }),
      };
    });
    return (
      <Detached>
        <Real {...props} {...own}>
          <Staying>{children}</Staying>
        </Real>
      </Detached>
    );
  };
}

const realMethods = new WeakMap<History, History>();

function keepInStory(history: History, allows: (href: string) => boolean): void {
  const real = realMethods.get(history) ?? { push: history.push, replace: history.replace };
  realMethods.set(history, real);
  for (const method of ['push', 'replace'] as const) {
    history[method] = (to, ...rest) => void (allows(hrefOf(to)) && real[method](to, ...rest));
  }
}

const dataRouter =
  (showing: Showing, create: CreateRouter, library: ReactRouter) => (routes: RouteObject[], options?: object) =>
    createDataRouter(showing, library, create, routes, options);

const InsideTable = React.createContext(false);

/** A screen with no route stands where the outermost table would. */
function table(showing: Showing, Real: Component, { Route, useHistory }: ReactRouter): Component {
  return function Table(props) {
    if (useContext(InsideTable) || !showing.direct) return <Real {...props} />;
    const route = useHistory
      ? { path: showing.route ?? '/', component: DirectScreen }
      : { path: showing.route ?? '*', element: <DirectScreen /> };
    return (
      <InsideTable.Provider value>
        <Real>
          <Route {...route} />
        </Real>
      </InsideTable.Provider>
    );
  };
}

function tableHook(showing: Showing, useReal: UseRoutes): UseRoutes {
  return function useRoutes(routes, location) {
    const isReplaced = !useContext(InsideTable) && showing.direct;
    const element = useReal(
      isReplaced ? [{ path: showing.route ?? '*', element: <DirectScreen /> }] : routes,
      location,
    );
    return isReplaced ? <InsideTable.Provider value>{element}</InsideTable.Provider> : element;
  };
}

/** What a story makes of React Router's exports. An app that reaches them by another way runs all the same. */
export const REACT_ROUTER = {
  Router: stayingRouter,
  BrowserRouter: stayingRouter,
  HashRouter: stayingRouter,
  MemoryRouter: stayingRouter,
  unstable_HistoryRouter: stayingRouter,
  createBrowserRouter: dataRouter,
  createHashRouter: dataRouter,
  createMemoryRouter: dataRouter,
  Routes: table,
  Switch: table,
  useRoutes: tableHook,
};

/** What goes around a configured shell and inside it. `owner` is the one that renders a router itself. */
export function routersForShell(showing: Showing, library: ReactRouter, owner?: string): [Component, Component] {
  const { hash, basename } = showing.subject.project.address ?? {};
  const Real = (hash ? library.HashRouter : library.BrowserRouter) ?? library.MemoryRouter;
  const Staying = stayingRouter(showing, Real, library);
  const Router: Component = (props) => <Staying basename={basename} {...props} />;
  if (owner === 'both') return [React.Fragment, detachedIn(library)];
  if (owner === 'shell') return [React.Fragment, Router];
  return [Router, owner === 'routes' ? detachedIn(library) : React.Fragment];
}
