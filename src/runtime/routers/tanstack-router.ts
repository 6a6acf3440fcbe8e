import { DirectScreen } from '../app/slots.tsx';
import { addressStyle } from '../page/address.ts';
import { basenameOf, goToUseCase, isOwnPath, mayOpen } from '../story/navigation.ts';
import type { Showing } from '../story/showing.ts';

type Options = Record<string, unknown>;

export interface Route {
  id: string;
  options: Options;
  update(options: Options): Route;
  addChildren(children: Route[]): Route;
}

interface Router {
  state: { isLoading: boolean };
  history: { destroy?(): void };
  routesById: Record<string, Route>;
  latestLocation: unknown;
  matchRoutes(location: unknown): { routeId: string }[];
  buildLocation(options: Options): { href: string };
  navigate(options: Options): Promise<void>;
}

/** The parts of TanStack Router that we touch. The app passes its own copy in. */
export interface TanStackRouter {
  createRoute(options: Options): Route;
  isRedirect(value: unknown): boolean;
}

/** The app's own router, with the use case's loader data and with no way out. */
function stayingRouter(showing: Showing, create: (options: Options) => Router, library: TanStackRouter): unknown {
  return (options: Options): Router => {
    const basepath = basenameOf(options.basepath);
    if (!options.history) goToUseCase(showing, { basename: basepath }, showing.fields.locationState);
    const root = options.routeTree as Route;
    if (showing.direct) root.addChildren(screenOnlyRoutes(showing, library, root));
    const router = create({
      ...options,
      basepath: basepath || '/',
      defaultPendingMinMs: 0,
      // Its built-in error page would hide a crash.
      disableGlobalCatchBoundary: true,
    });
    const matches = router.matchRoutes(router.latestLocation).map(({ routeId }) => router.routesById[routeId]);
    for (const route of matches) if (route) adaptRoute(showing, library, router, route, route === matches.at(-1));
    showing.busy.set("the route's loaders", () => router.state.isLoading);
    showing.atEndOfStart(() => router.history.destroy?.());

    const { navigate } = router;
    router.navigate = async (to) => {
      if (mayOpen(showing, hrefOf(router, to))) await navigate(to);
    };
    return router;
  };
}

function memoryHistory(showing: Showing, create: (options: Options) => unknown): unknown {
  return (options?: Options) => create({ ...options, initialEntries: [showing.url], initialIndex: 0 });
}

/** What a story makes of TanStack Router's exports. The `history` package spells the second one the same way. */
export const TANSTACK_ROUTER = { createRouter: stayingRouter, createMemoryHistory: memoryHistory };

function hrefOf(router: Router, to: Options): string {
  const href = typeof to.href === 'string' ? to.href : router.buildLocation(to).href;
  const { basename = '' } = addressStyle();
  return href.startsWith(`${basename}/`) ? href.slice(basename.length) : href;
}

function screenOnlyRoutes(showing: Showing, library: TanStackRouter, root: Route): Route[] {
  const paths = showing.route ? [showing.route.replace(/:(\w+)\??/g, '$$$1').replace('*', '$')] : ['/', '$'];
  return paths.map((path) => library.createRoute({ getParentRoute: () => root, path, component: DirectScreen }));
}

function adaptRoute(showing: Showing, library: TanStackRouter, router: Router, route: Route, isLeaf: boolean): void {
  const { loaderData, layoutData = {} } = showing.fields;
  // A layout's redirect to another path is a guard and is dropped; the screen's own is reported.
  const follow = (redirect: unknown): undefined => {
    const { options = redirect } = redirect as { options?: unknown };
    if ((isLeaf ? mayOpen : isOwnPath)(showing, hrefOf(router, options as Options))) throw redirect;
  };
  for (const name of ['beforeLoad', 'loader']) {
    const run = route.options[name];
    if (typeof run !== 'function') continue;
    route.options[name] = async (...args: unknown[]) => {
      if (isLeaf && showing.screenHeldBack) return undefined;
      const result: unknown = await (async () => run(...args))().catch((thrown: unknown) => {
        if (library.isRedirect(thrown)) return thrown;
        throw thrown;
      });
      return library.isRedirect(result) ? follow(result) : result;
    };
  }
  const given = isLeaf && loaderData !== undefined ? loaderData : layoutData[route.id];
  if (given !== undefined) route.options.loader = () => given;
}
