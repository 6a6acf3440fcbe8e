/** The property of `globalThis` through which transformed app modules and the runtime find each other. */
export const REGISTRY_GLOBAL = '__SCREEN_FACTORY__';

/** Code for the hooks, in a module of the app. */
export const HOOKS = `globalThis.${REGISTRY_GLOBAL}?.hooks`;

/** A top-level statement that holds or changes state. Those that make the router or mount the app run last. */
export type Step = (() => unknown) & { startsApp?: boolean };

/** Whichever side loads first creates it: the preview file may import app modules long before any story. */
export interface Registry {
  /** By file, in the order of evaluation. */
  modules: Map<string, Step[]>;
  /** MSW workers that were set up before the runtime loaded. */
  workers: unknown[];
  /** Present once the runtime has loaded, so never in the app's own page. */
  hooks?: Hooks;
}

export interface Hooks {
  /** Whether one of our stories is shown. */
  isInStory(): boolean;
  /** Asked by a guard that is about to leave for `target`, in which `*` stands for what is not known. */
  skipsGuard(target?: string): boolean;
  /** Asked by a guard that is about to draw nothing in place of what it holds. */
  showsAnyway(): boolean;
  /** The value for a condition that picks between screens, given the ids that only each branch leads to. */
  choose(condition: unknown, whenTrue: string[], whenFalse: string[]): unknown;
  /** What a screen's module exports in place of its component. Only the story's own screen gets another. */
  screen(id: string, component: unknown): unknown;
  /** Takes ways to load the screens that the app loads on demand, by file. */
  offer(loaders: Record<string, () => Promise<Record<string, unknown>>>): void;
  /** What the app uses in place of `library[name]`: a router, a route table or React's root. */
  adapt(name: string, real: unknown, library: unknown): unknown;
  /** Runs a statement of a module that reads storage, for the first time. */
  tryFirst(statement: () => unknown, file: string): unknown;
  /** Told of each `import()`, so that a story waits for the code. */
  loads(code: Promise<unknown>): void;
  worker<Worker>(worker: Worker): Worker;
  queryClient<Client>(client: Client): Client;
  /** Takes the undoing of a change that an app module made to a package's own state. */
  undo(action: () => void): void;
}

/** Prefixes the extra export through which a shell shares a context that its file keeps private. */
export const CONTEXT_EXPORT_PREFIX = '__context_';

/** The extra export that says which function gave a Next.js page its props, and the keys of those. */
export const PAGE_PROPS_EXPORT = '__sfPageProps';

/** The extra export that holds the imports which a declaration has put off. */
export const DEFERRED_EXPORT = '__sfDeferred';

export interface DeferredImports {
  /** For `prepare` and for answers. They load before the app starts. */
  early: (() => Promise<unknown>)[];
  /** For `render` and `play` alone. They load after it, which leaves the app its own order. */
  late: (() => Promise<unknown>)[];
}
