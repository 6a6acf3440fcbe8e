import type { RouterKind } from '../../catalog/model.ts';
import { openEvaluator } from '../../source/evaluate/evaluator.ts';
import { rememberer } from '../../source/remember.ts';
import type { Sources } from '../../source/sources.ts';
import type { AppContext } from '../context.ts';
import { reportBrokenFiles } from '../unreadable.ts';
import type { FoundRoute } from './adapter.ts';
import { ADAPTERS } from './adapters.ts';

export interface Routes {
  routers: RouterKind[];
  routes: (FoundRoute & { router: RouterKind })[];
}

type Found = Routes & Pick<AppContext, 'diagnostics' | 'routeFiles'>;

const remembered = rememberer<Found>();

/** The routes are read again only when a file that they rest on has changed, or `scope`, which decides `isAppCode`. */
export function findRoutes(app: AppContext, scope: unknown, takesStale?: () => boolean): Routes {
  const variant = JSON.stringify([app.dir, app.entry, [...app.dependencies], scope]);
  const read = (sources: Sources): Found => {
    const own: AppContext = { ...app, sources, evaluator: openEvaluator(sources), diagnostics: [], routeFiles: [] };
    const routes = askAdapters(own);
    reportBrokenFiles(own);
    return { ...routes, diagnostics: own.diagnostics, routeFiles: own.routeFiles };
  };
  const { diagnostics, routeFiles, ...found } = remembered(app.root, variant, app.sources, read, takesStale);
  app.diagnostics.push(...diagnostics);
  app.routeFiles.push(...routeFiles);
  return found;
}

function askAdapters(app: AppContext): Routes {
  const { routers, routes }: Routes = { routers: [], routes: [] };
  let isFileBased = false;
  for (const adapter of ADAPTERS) {
    app.evaluator.restart();
    const found = isFileBased && !adapter.isFileBased ? undefined : adapter.findRoutes(app);
    if (!found) continue;
    isFileBased ||= adapter.isFileBased;
    const named = found.map((route) => ({ ...route, router: route.router ?? adapter.kind }));
    routers.push(...new Set(found.length > 0 ? named.map(({ router }) => router) : [adapter.kind]));
    for (const route of named) routes.push(route);
  }
  return { routers, routes };
}
