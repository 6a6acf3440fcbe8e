import React, { type ComponentType, type ReactNode } from 'react';
import { awaitStylesheet } from '../server/document-tags.tsx';
import { Recover, WithoutLayout } from '../server/recover.tsx';
import { slotFor } from '../app/slots.tsx';
import type { ChainLink, Module } from '../declare/spec.ts';
import { standInForPictures } from '../server/served-pictures.ts';
import type { Showing } from '../story/showing.ts';
import { createDataRouter } from './react-router-data.tsx';
import { dataFunctionsOf, logSubmission, markDelivered, type LoadedRoute } from './react-router-loaders.ts';
import type { ReactRouter, RouteObject } from './react-router-types.ts';
import { detachedIn } from './react-router.tsx';

type Props = Record<string, unknown>;

/** What framework mode adds to the data router. Remix has its own hooks and context, over the same router. */
export interface FrameworkRouter extends ReactRouter {
  Outlet: ComponentType;
  useParams(): unknown;
  useMatches(): unknown;
  useLoaderData(): unknown;
  useActionData(): unknown;
  UNSAFE_FrameworkContext?: React.Context<unknown>;
  UNSAFE_RemixContext?: React.Context<unknown>;
}

/** What `<Scripts>` and prefetching links load in place of a route's chunk. */
const EMPTY_MODULE = 'data:text/javascript,';

/** The screen inside its root and layouts, in React Router's framework mode or Remix. */
export async function reactRouterApp(showing: Showing, library: FrameworkRouter, root: ChainLink): Promise<ReactNode> {
  const chain = showing.direct ? [root] : (showing.spec.chain ?? [root]);
  const routes = await Promise.all(
    chain.map(async (link, index): Promise<LoadedRoute> => {
      const isScreen = !showing.direct && index === chain.length - 1;
      const pattern = chain
        .slice(0, index + 1)
        .flatMap(({ path }) => (path ? `/${path.replace(/^\//, '')}` : []))
        .join('');
      return { ...link, module: await link.load(), isScreen, pattern };
    }),
  );
  standInForPictures(showing);
  for (const { module } of routes) addStylesheets(showing, module);
  const table = routes.reduceRight<RouteObject[]>(
    (children, route) => [routeObjectOf(showing, library, route, children)],
    [],
  );
  // Fetchers address routes that are not loaded.
  table[0]?.children?.push({ id: 'other-routes', path: '*', loader: () => null, action: logSubmission });

  const { createBrowserRouter, RouterProvider } = library as Required<ReactRouter>;
  const Detached = detachedIn(library);
  const router = (
    <Detached>
      <RouterProvider router={createDataRouter(showing, library, createBrowserRouter, table)} />
    </Detached>
  );
  const Framework = library.UNSAFE_FrameworkContext ?? library.UNSAFE_RemixContext;
  return Framework ? <Framework.Provider value={frameworkContext(routes)}>{router}</Framework.Provider> : router;
}

function routeObjectOf(
  showing: Showing,
  library: FrameworkRouter,
  route: LoadedRoute,
  children: RouteObject[],
): RouteObject {
  const { id, path, index, file, module, isScreen } = route;
  const { lacksData, ...functions } = dataFunctionsOf(showing, route);
  const Layout = id === 'root' ? (module.Layout as ComponentType<Props> | undefined) : undefined;
  const optional = (layout: ReactNode, content: ReactNode): ReactNode => {
    const without = (thrown: unknown): ReactNode => (
      <WithoutLayout file={file} thrown={thrown}>
        {content}
      </WithoutLayout>
    );
    return lacksData && !isScreen ? <Recover from={without}>{layout}</Recover> : layout;
  };
  const inLayout = (content: ReactNode): ReactNode =>
    Layout ? optional(<Layout>{content}</Layout>, content) : content;
  const Own = isScreen
    ? slotFor(module.default ?? module.ErrorBoundary)
    : (module.default as ComponentType<Props> | undefined);
  const Boundary = module.ErrorBoundary as ComponentType<Props> | undefined;

  function useRouteProps(): Props {
    return {
      params: library.useParams(),
      loaderData: markDelivered(library.useLoaderData()),
      actionData: library.useActionData(),
    };
  }
  function Component(): ReactNode {
    const props = { ...useRouteProps(), matches: library.useMatches() };
    return inLayout(Own ? optional(<Own {...props} />, <library.Outlet />) : <library.Outlet />);
  }
  function ErrorBoundary(): ReactNode {
    const props = { ...useRouteProps(), error: library.useRouteError?.() };
    return inLayout(Boundary && <Boundary {...props} />);
  }
  const rest = { handle: module.handle, middleware: module.clientMiddleware, Component };
  return { id, path, index, ...(!index && { children }), ...functions, ...rest, ...(Boundary && { ErrorBoundary }) };
}

/** Added here and not by `<Links>`, so that they also apply when the root layout fails. */
function addStylesheets(showing: Showing, { links }: Module): void {
  const descriptors = (typeof links === 'function' ? links() : []) as (Record<string, string> | undefined)[];
  for (const descriptor of showing.stopped ? [] : descriptors) {
    if (descriptor?.rel !== 'stylesheet') continue;
    const link = document.createElement('link');
    for (const [name, value] of Object.entries(descriptor)) if (value !== undefined) link.setAttribute(name, value);
    awaitStylesheet(link);
    document.head.append(link);
    showing.subscribe(() => showing.stopped && link.remove());
  }
}

/** Enough of the framework's own context for `<Links>`, `<Meta>`, `<Scripts>` and `<Link>` to do nothing. */
function frameworkContext(routes: LoadedRoute[]): object {
  // The router numbers the routes of a screen that has none of its own.
  const ids = [...routes.map(({ id }) => id), 'other-routes', '0-0', '0-1'];
  const byId = (valueOf: (id: string) => object) => Object.fromEntries(ids.map((id) => [id, valueOf(id)]));
  const chunk = { module: EMPTY_MODULE, imports: [] };
  return {
    manifest: { routes: byId((id) => ({ id, ...chunk })), entry: chunk, url: EMPTY_MODULE, version: '' },
    routeModules: byId(() => ({})),
    future: {},
    ssr: false,
    isSpaMode: false,
    routeDiscovery: { mode: 'initial' },
  };
}
