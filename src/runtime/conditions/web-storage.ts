import { override, undoAll } from './override.ts';

const AREAS = ['localStorage', 'sessionStorage'] as const;
type Area = (typeof AREAS)[number];
type Items = Map<string, string>;

/** The current story's items. They outlive it, so that a late write through a stand-in stays out of real storage. */
let items: Record<Area, Items>;

/** The same two objects serve every story, because persistence libraries keep the one they first saw. */
let standIns: Record<Area, Storage> | undefined;

export function applyWebStorage(values: Record<Area, Items>): () => void {
  items = values;
  standIns ??= { localStorage: standIn('localStorage'), sessionStorage: standIn('sessionStorage') };
  const areas = new Map<unknown, Area>();
  for (const area of AREAS) areas.set(realStorage(area), area).set(standIns[area], area);
  const itemsOf = (storage: unknown) => items[areas.get(storage) ?? 'localStorage'];
  // A reference taken before the first story is the real object, which only its prototype can redirect.
  const methods = Object.entries(Object.getOwnPropertyDescriptors(methodsOver(itemsOf)));
  window.addEventListener('storage', hideRealEvent, true);
  return undoAll([
    () => window.removeEventListener('storage', hideRealEvent, true),
    ...methods.map(([name, descriptor]) => override(Storage.prototype, name, descriptor)),
    ...AREAS.map((area) => override(window, area, { get: () => standIns?.[area] })),
    override(window, 'StorageEvent', { value: new Proxy(StorageEvent, { construct: constructEvent }) }),
  ]);
}

/** The value of a key that the story has not set: null to leave it empty, undefined to leave it to the next filler. */
type Filler = (key: string) => string | null | undefined;

let fillers: Filler[] = [];
/** A key is filled only on its first read, so what the app then removes stays removed. */
const keysRead = new WeakMap<Items, Set<string>>();

/** For values whose keys are known only once the app asks. Later fillers win. */
export function fillWebStorage(filler: Filler): () => void {
  fillers = [filler, ...fillers];
  return () => void (fillers = fillers.filter((other) => other !== filler));
}

function read(area: Items, key: string): string | undefined {
  const known = keysRead.get(area) ?? new Set<string>();
  if (!known.has(key)) {
    keysRead.set(area, known.add(key));
    const filled = fillers.reduce<ReturnType<Filler>>(
      (found, fill) => (found === undefined ? fill(key) : found),
      undefined,
    );
    if (typeof filled === 'string' && !area.has(key)) area.set(key, filled);
  }
  return area.get(key);
}

function methodsOver(itemsOf: (storage: unknown) => Items): object {
  return {
    get length() {
      return itemsOf(this).size;
    },
    key(index: number) {
      return [...itemsOf(this).keys()][index] ?? null;
    },
    getItem(key: unknown) {
      return read(itemsOf(this), String(key)) ?? null;
    },
    setItem(key: unknown, value: unknown) {
      itemsOf(this).set(String(key), String(value));
    },
    removeItem(key: unknown) {
      itemsOf(this).delete(String(key));
    },
    clear() {
      itemsOf(this).clear();
    },
  };
}

function standIn(area: Area): Storage {
  const methods = methodsOver(() => items[area]);
  Object.setPrototypeOf(methods, Storage.prototype);
  const store = (key: string | symbol, value: unknown) => Boolean(items[area].set(String(key), String(value)));
  return new Proxy(Object.create(methods) as Storage, {
    get: (target, key) => (key in target ? Reflect.get(target, key) : read(items[area], String(key))),
    set: (_, key, value) => store(key, value),
    defineProperty: (_, key, { value }) => store(key, value),
    has: (target, key) => key in target || items[area].has(String(key)),
    deleteProperty: (_, key) => items[area].delete(String(key)) || true,
    getPrototypeOf: () => Storage.prototype,
    ownKeys: () => [...items[area].keys()],
    getOwnPropertyDescriptor(_, key) {
      const value = items[area].get(String(key));
      return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  });
}

function realStorage(area: Area): Storage | undefined {
  try {
    return window[area];
  } catch {
    // A sandboxed frame has none.
    return undefined;
  }
}

/** Other tabs and Storybook's manager change the real storage, which is no business of the story's. */
function hideRealEvent(event: Event): void {
  if (event.isTrusted) event.stopImmediatePropagation();
}

/** Storage hooks announce their writes with an event, whose constructor refuses a stand-in as `storageArea`. */
function constructEvent(Real: typeof StorageEvent, [type, init]: [string, StorageEventInit?]): StorageEvent {
  const event = new Real(type, { ...init, storageArea: null });
  return Object.defineProperty(event, 'storageArea', { value: init?.storageArea ?? null });
}
