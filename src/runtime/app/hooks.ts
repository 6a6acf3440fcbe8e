import { messageOf } from '../../catalog/diagnostic.ts';
import { appUrl } from '../../catalog/routes.ts';
import { adoptWorker } from '../conditions/app-worker.ts';
import type { Load } from '../declare/spec.ts';
import { REACT_ROUTER } from '../routers/react-router.tsx';
import { TANSTACK_ROUTER } from '../routers/tanstack-router.ts';
import { WOUTER } from '../routers/wouter.tsx';
import { shownStory, type Showing } from '../story/showing.ts';
import { registry, undoActions, watchLoading } from './modules.ts';
import { REACT_ROOTS } from './roots.tsx';
import { slotFor, withoutSlot } from './slots.tsx';

interface QueryClient {
  getDefaultOptions?(): { queries?: object };
  setDefaultOptions?(options: object): void;
}

/** Each takes the package's own export and the package, and returns what the app gets in a story. */
type Adapter = (showing: Showing, real: never, library: never) => unknown;

const ROUTERS: Record<string, Adapter> = { ...REACT_ROUTER, ...TANSTACK_ROUTER, ...WOUTER };
/** Components must stay the same from one render to the next. */
const adapted = new WeakMap<Showing, Map<unknown, unknown>>();

/** Loads the screens that the app itself loads on demand, by file. */
export const lazyScreens: Record<string, Load> = {};

/** Connects the app's transformed modules to the runtime. */
export function installHooks(): void {
  registry.hooks ??= {
    isInStory: () => shownStory() !== undefined,
    skipsGuard(target) {
      const showing = shownStory();
      return showing !== undefined && !(target !== undefined && isAt(showing, target));
    },
    showsAnyway: () => turnAway(shownStory()),
    choose(condition, whenTrue, whenFalse) {
      const showing = shownStory();
      if (!showing) return condition;
      const { direct, spec } = showing;
      const isListed = whenTrue.includes(spec.id) || whenFalse.includes(spec.id);
      const wanted = isListed ? whenTrue.includes(spec.id) : whenTrue.length > whenFalse.length;
      return (isListed || direct) && wanted !== Boolean(condition) && turnAway(showing) ? wanted : condition;
    },
    screen(id, marked) {
      const showing = shownStory();
      const component = withoutSlot(marked);
      if (showing?.spec.id !== id) return component;
      showing.component = component;
      return slotFor(component);
    },
    offer: (loaders) => void Object.assign(lazyScreens, loaders),
    adapt(name, real, library) {
      if (Object.hasOwn(REACT_ROOTS, name)) return REACT_ROOTS[name];
      const showing = shownStory();
      if (!showing) return real;
      const known = adapted.get(showing) ?? new Map<unknown, unknown>();
      adapted.set(showing, known);
      if (!known.has(real)) known.set(real, ROUTERS[name]?.(showing, real as never, library as never) ?? real);
      return known.get(real);
    },
    // A screen that is declared in its own file is imported before its `storage` can be read, let alone applied.
    tryFirst(statement, file) {
      try {
        return statement();
      } catch (error) {
        if (shownStory()) throw error;
        console.warn(`${file} failed on import: ${messageOf(error)}\nIt runs again with each use case's storage.`);
        // Any pattern can destructure this.
        return [];
      }
    },
    loads: watchLoading,
    worker: adoptWorker,
    undo: (action) => undoActions.push(action),
    queryClient(client) {
      // A failing query would show its spinner through seconds of back-off before it shows its error.
      const queries = client as QueryClient;
      const options = shownStory() && queries.getDefaultOptions?.();
      if (options) queries.setDefaultOptions?.({ ...options, queries: { ...options.queries, retryDelay: 0 } });
      return client;
    },
  };
  for (const worker of registry.workers.splice(0)) adoptWorker(worker, true);
}

/** Whether to overrule a condition. The app first gets its way, since it may only be waiting for its session. */
function turnAway(showing: Showing | undefined): boolean {
  if (showing) showing.wasTurnedAway = true;
  return showing?.overrules ?? false;
}

/** A redirect to the screen's own path only adds a default to the address, and is no guard. */
function isAt(showing: Showing, target: string): boolean {
  const parts = (path: string): string[] => path.split('/').filter(Boolean);
  const [wanted, actual] = [parts(target.replace(/[?#].*/s, '')), parts(appUrl(showing.url).pathname)];
  const fits = wanted.length === actual.length && wanted.every((part, index) => part === '*' || part === actual[index]);
  return target.startsWith('/') && fits;
}
