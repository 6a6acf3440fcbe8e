/** The property of `globalThis` through which transformed app modules and the runtime find each other. */
export const REGISTRY_GLOBAL = '__SCREEN_FACTORY__';

/** Whichever side loads first creates it: the preview file may import app modules long before any story. */
export interface Registry {
  /** Per module, in the order of evaluation: its top-level statements that hold or change state. */
  modules: Map<string, (() => unknown)[]>;
  /** MSW workers that were set up before the runtime loaded. */
  workers: unknown[];
  /** Present once the runtime has loaded, so never in the app's own page. */
  hooks?: Hooks;
}

export interface Hooks {
  /** Whether guards let everything through, which they do while one of our stories is shown. */
  skipsGuards(): boolean;
  /** Runs a statement of a module that reads storage, for the first time. */
  tryFirst(statement: () => unknown, file: string): unknown;
  /** Told of each `import()`, so that a story waits for the code. */
  loads(code: Promise<unknown>): void;
  worker<Worker>(worker: Worker): Worker;
  queryClient<Client>(client: Client): Client;
  /** Takes the undoing of a change that an app module made to a package's own state. */
  undo(action: () => void): void;
}

/** Prefixes the extra export through which the derived shell shares a context that its file keeps private. */
export const CONTEXT_EXPORT_PREFIX = '__context_';

/** The extra export that says which function gave a Next.js page its props, and the keys of those. */
export const PAGE_PROPS_EXPORT = '__sfPageProps';
