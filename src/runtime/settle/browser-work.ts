import { override, undoAll, type Undo } from '../conditions/override.ts';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A lock that another frame keeps is never granted. */
const STALE_MS = 3000;
const CRYPTO_METHODS = ['digest', 'importKey', 'generateKey', 'deriveKey', 'sign', 'verify', 'encrypt', 'decrypt'];

const pending = new Set<{ begun: number }>();

/**
 * Whether the app waits for another thread of the browser. That shows neither in the page nor as a request, and on a
 * busy machine it outlasts many frames. Supabase, for one, takes a lock before each request.
 */
export function browserWorkPending(): boolean {
  return [...pending].some(({ begun }) => performance.now() - begun < STALE_MS);
}

function begin(): () => void {
  const work = { begun: performance.now() };
  pending.add(work);
  return () => pending.delete(work);
}

function wrap(owner: object | undefined, name: string, around: (call: Method, args: unknown[]) => unknown): Undo {
  const real = owner && (Reflect.get(owner, name) as Method | undefined);
  if (!real) return () => {};
  const value: Method = function (...args) {
    return around(real.bind(this), args);
  };
  return override(owner, name, { value });
}

function until(...events: string[]): (call: Method, args: unknown[]) => unknown {
  return (call, args) => {
    const target = call(...args) as EventTarget;
    const end = begin();
    for (const event of events) target.addEventListener(event, end);
    return target;
  };
}

export function watchBrowserWork(): Undo {
  return undoAll([
    () => pending.clear(),
    wrap(globalThis.LockManager?.prototype, 'request', (call, args) => {
      const holder = args.at(-1);
      if (typeof holder !== 'function') return call(...args);
      const end = begin();
      const granted = (lock: unknown): unknown => (end(), holder(lock));
      return (call(...args.slice(0, -1), granted) as Promise<unknown>).finally(end);
    }),
    ...CRYPTO_METHODS.map((name) =>
      wrap(globalThis.SubtleCrypto?.prototype, name, (call, args) =>
        (call(...args) as Promise<unknown>).finally(begin()),
      ),
    ),
    wrap(globalThis.indexedDB, 'open', until('success', 'error', 'blocked')),
    wrap(globalThis.IDBDatabase?.prototype, 'transaction', until('complete', 'abort')),
  ]);
}
