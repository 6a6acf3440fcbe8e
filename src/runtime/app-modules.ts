import { messageOf } from '../catalog/diagnostic.ts';
import { REGISTRY_GLOBAL, type Registry } from '../catalog/hooks.ts';
import { adoptWorker } from './conditions/app-worker.ts';

interface QueryClient {
  getDefaultOptions?(): { queries?: object };
  setDefaultOptions?(options: object): void;
}

let storyIsShown = false;
let appIsLoading = false;
let undoActions: (() => void)[] = [];
/** The `import()`s that are under way. */
export const loadingCode = new Set<Promise<unknown>>();
const warned = new Set<string>();

const registry: Registry = ((globalThis as { [REGISTRY_GLOBAL]?: Registry })[REGISTRY_GLOBAL] ??= {
  modules: new Map(),
  workers: [],
});

/** Connects the app's transformed modules to the runtime. */
export function installHooks(): void {
  registry.hooks ??= {
    skipsGuards: () => storyIsShown,
    // A declaration imports its screen before its own `storage` can be read, let alone applied.
    tryFirst(statement, file) {
      try {
        return statement();
      } catch (error) {
        if (appIsLoading) throw error;
        console.warn(`${file} failed on import: ${messageOf(error)}\nIt runs again with each use case's storage.`);
        // Any pattern can destructure this.
        return [];
      }
    },
    loads(code) {
      loadingCode.add(code);
      void Promise.allSettled([code]).then(() => loadingCode.delete(code));
    },
    worker: adoptWorker,
    undo: (action) => undoActions.push(action),
    queryClient(client) {
      // A failing query would show its spinner through seconds of back-off before it shows its error.
      const queries = client as QueryClient;
      const options = storyIsShown ? queries.getDefaultOptions?.() : undefined;
      if (options) queries.setDefaultOptions?.({ ...options, queries: { ...options.queries, retryDelay: 0 } });
      return client;
    },
  };
  for (const worker of registry.workers.splice(0)) adoptWorker(worker, true);
}

/** Loads a screen under its use case's conditions, so that a failure on import is a real one. */
export async function loadUnderConditions<Loaded>(
  load: (() => Promise<Loaded>) | undefined,
): Promise<Loaded | undefined> {
  appIsLoading = true;
  try {
    return await load?.();
  } finally {
    appIsLoading = false;
  }
}

export function enterStory(): () => void {
  storyIsShown = true;
  return () => {
    storyIsShown = false;
  };
}

/**
 * Runs the top-level statements of every loaded app module again, in their first order. Stores and caches start
 * empty, and what modules read on import is read under the current storage and clock. ES modules export live
 * bindings, so importers see the new values.
 */
export function reevaluateAppModules(): void {
  for (const undo of undoActions) undo();
  undoActions = [];
  for (const [file, statements] of registry.modules) {
    for (const statement of statements) {
      try {
        statement();
      } catch (error) {
        if (warned.has(file)) continue;
        warned.add(file);
        console.warn(
          `${file}  module-not-repeatable\nA top-level statement failed when it ran again for a new use case, so its earlier result stays: ${messageOf(error)}\nIf stories affect each other, set isolation: 'reload' in screen-factory.config.`,
        );
      }
    }
  }
}
