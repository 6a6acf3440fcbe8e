import { keyOf } from '../../catalog/code.ts';
import { logAction } from '../host/channel.ts';
import { appUrl, matchRoute } from '../../catalog/routes.ts';
import { statedFor } from '../server/answers.ts';
import { madeUp } from '../server/made-up.ts';
import { publishEnv, sampleForRoute, statedForRoute } from '../server/route-data.ts';
import type { ServerExport } from '../server/stand-ins.ts';
import type { ChainLink, Module } from '../declare/spec.ts';
import { fail, note } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';
import type { DataFunction, RouteObject } from './react-router-types.ts';

export interface LoadedRoute extends ChainLink {
  module: Module;
  isScreen: boolean;
  /** Its path, with those of its parents. */
  pattern: string;
}

/** What React and promises look for on any value. Reading one of these is not a use of the data. */
const PROBES = /^(then|toJSON|\$\$typeof)$/;
/** The router looks for these in what a loader returns, before a component gets it. */
const ROUTER_PROBES = /^(type|status|data|init|subscribe)$/;
const delivered = new WeakSet<object>();

/** Says that a route's data has passed the router, so that any read is now the app's. */
export function markDelivered<Data>(data: Data): Data {
  delivered.add(Object(data));
  return data;
}

/** A route's loader and action. The client's run; the server's were stripped, and the use case stands in for them. */
export function dataFunctionsOf(
  showing: Showing,
  route: LoadedRoute,
): Pick<RouteObject, 'loader' | 'action'> & { lacksData: boolean } {
  const { module, isScreen } = route;
  const stated = statedForRoute(showing, route, isScreen);
  const [given] = stated.answer ?? [];
  const { clientLoader, clientAction } = module as Record<string, DataFunction | undefined>;
  const { status, sample } = (module.loader ?? {}) as Partial<ServerExport>;
  // Such a screen is drawn by an error boundary.
  if (isScreen && status && given === undefined) showing.fields.expectError ??= true;
  const own = matchRoute(`${route.pattern}/*`, appUrl(showing.url).pathname) ?? {};
  const params = Object.entries(own).flatMap(([name, value]) => (name === '*' ? [] : value));
  const made = sample && given === undefined ? sampleForRoute(showing, sample, params, stated) : undefined;
  if (route.id === 'root') publishEnv(showing, given ?? made);
  const serverLoader = async (): Promise<unknown> => {
    if (isScreen && status) throw new Response(null, { status });
    return sample ? made : missingData(showing, route);
  };
  const loader = clientLoader
    ? (args: unknown) => clientLoader({ ...(args as object), serverLoader })
    : module.loader
      ? serverLoader
      : undefined;
  const action: DataFunction = (args) => {
    const { request } = args as { request: Request };
    const copy = request.clone();
    const serverAction = async (): Promise<unknown> => {
      await logSubmission({ request: copy });
      const { answer, patches } = statedFor('action', [args]);
      const { sample: result } = (module.action ?? {}) as Partial<ServerExport>;
      return (
        (answer
          ? answer[0]
          : result && result.shape.kind !== 'unknown'
            ? madeUp(showing, result, [], patches, { field: 'serverData', key: 'action' })
            : null) ?? null
      );
    };
    return clientAction ? clientAction({ ...(args as object), serverAction }) : serverAction();
  };
  return {
    loader: given === undefined ? loader : () => given,
    action,
    lacksData: given === undefined && 'loader' in module && !sample,
  };
}

export async function logSubmission(args: unknown): Promise<null> {
  const { request } = args as { request: Request };
  const isForm = /form/.test(request.headers.get('content-type') ?? '');
  const body = isForm ? Object.fromEntries(await request.clone().formData()) : await request.clone().text();
  logAction('action', [`${request.method} ${new URL(request.url).pathname}`, body]);
  return null;
}

/**
 * Many loaders only guard, and their screens need no data, so nothing is said until the data is read. A layout may
 * well do without, as when nobody is signed in; the screen fails.
 */
function missingData(showing: Showing, { id, file, module, isScreen }: LoadedRoute): object {
  const { shape = '{}' } = (module.loader ?? {}) as Partial<ServerExport>;
  const cause = `The loader of ${file} runs only on the server, and`;
  return new Proxy(
    {},
    {
      get(target, key, self) {
        if (typeof key === 'symbol' || key in target || PROBES.test(key)) return Reflect.get(target, key);
        if (ROUTER_PROBES.test(key) && !delivered.has(self)) return undefined;
        const fields = shape === '{}' ? `{ ${keyOf(key)}: undefined }` : shape;
        if (!isScreen)
          return note(
            showing,
            `${cause} its data was read. Supply it in the config: layoutData: { ${keyOf(id)}: ${fields} }`,
          );
        throw fail(
          showing,
          `${cause} this use case has no loaderData.\nAdd it in defineScreen, with values: loaderData: ${fields}`,
        );
      },
    },
  );
}
