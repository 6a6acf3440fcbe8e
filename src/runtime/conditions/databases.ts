import { override, undoAll, type Undo } from './override.ts';
import { uniqueId } from './random.ts';

const PREFIX = 'screen-factory:';
/** What a closed tab left behind is swept away once no story can still be using it. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

const realNow = (): number => Math.round(performance.timeOrigin + performance.now());

/**
 * Gives a story its own IndexedDB and Cache API, by a prefix that the app does not see, and no service worker. The
 * origin is shared with other frames, other stories and, under the debug view, the real app.
 */
export function applyDatabases(): Undo {
  const prefix = `${PREFIX}${realNow()}-${uniqueId()}:`;
  return undoAll([
    ...('indexedDB' in globalThis ? ownDatabases(prefix) : []),
    ...('caches' in globalThis ? ownCaches(prefix) : []),
    ...('serviceWorker' in navigator ? noServiceWorker() : []),
  ]);
}

function isAbandoned(name: string): boolean {
  return name.startsWith(PREFIX) && realNow() - Number.parseInt(name.slice(PREFIX.length), 10) > ABANDONED_MS;
}

/** Notes what a story opens, and removes it when the story or its page ends. */
function tidying(list: () => Promise<string[]>, remove: (name: string) => unknown): [(name: string) => string, Undo] {
  const opened = new Set<string>();
  const removeOwn = (): void => opened.forEach((name) => remove(name));
  addEventListener('pagehide', removeOwn);
  const note = (name: string): string => {
    if (opened.size === 0)
      list().then(
        (names) => names.filter(isAbandoned).forEach((old) => remove(old)),
        () => {},
      );
    opened.add(name);
    return name;
  };
  return [note, () => (removeEventListener('pagehide', removeOwn), removeOwn())];
}

const shownName = (name: string): string => name.replace(/^screen-factory:\d+-\d+:/, '');

function ownDatabases(prefix: string): Undo[] {
  const { prototype } = IDBFactory;
  const { open, deleteDatabase, databases } = prototype;
  const nameOf = Object.getOwnPropertyDescriptor(IDBDatabase.prototype, 'name')?.get;
  const [note, tidy] = tidying(
    async () => (await databases.call(indexedDB)).map(({ name = '' }) => name),
    (name) => deleteDatabase.call(indexedDB, name),
  );
  return [
    tidy,
    override(prototype, 'open', {
      value: (name: string, version?: number) => open.call(indexedDB, note(prefix + name), version),
    }),
    override(prototype, 'deleteDatabase', { value: (name: string) => deleteDatabase.call(indexedDB, prefix + name) }),
    override(prototype, 'databases', {
      value: async () =>
        (await databases.call(indexedDB))
          .filter(({ name }) => name?.startsWith(prefix))
          .map(({ name = '', version }) => ({ name: shownName(name), version })),
    }),
    override(IDBDatabase.prototype, 'name', {
      get(this: IDBDatabase) {
        return shownName(String(nameOf?.call(this)));
      },
    }),
  ];
}

function ownCaches(prefix: string): Undo[] {
  const { prototype } = CacheStorage;
  const { open, has, keys, match, delete: remove } = prototype;
  const ownKeys = async (): Promise<string[]> => (await keys.call(caches)).filter((name) => name.startsWith(prefix));
  const [note, tidy] = tidying(
    () => keys.call(caches),
    (name) => remove.call(caches, name),
  );
  const methods = {
    open: (name: string) => open.call(caches, note(prefix + name)),
    has: (name: string) => has.call(caches, prefix + name),
    delete: (name: string) => remove.call(caches, prefix + name),
    keys: async () => (await ownKeys()).map(shownName),
    async match(request: RequestInfo, options: MultiCacheQueryOptions = {}) {
      for (const cacheName of options.cacheName === undefined ? await ownKeys() : [prefix + options.cacheName]) {
        const response = await match.call(caches, request, { ...options, cacheName });
        if (response) return response;
      }
      return undefined;
    },
  };
  return [tidy, ...Object.entries(methods).map(([name, value]) => override(prototype, name, { value }))];
}

/** The app's worker would outlive the story and serve Storybook; and an app that removes workers would take MSW's. */
function noServiceWorker(): Undo[] {
  const never = new Promise<never>(() => {});
  const values = {
    register: () => never,
    ready: never,
    getRegistration: async () => undefined,
    getRegistrations: async () => [],
  };
  return Object.entries(values).map(([name, value]) => override(navigator.serviceWorker, name, { value }));
}
