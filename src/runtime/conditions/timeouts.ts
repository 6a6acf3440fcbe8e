import { override, undoAll, type Undo } from './override.ts';

/** What is given to `onClear` runs if the timer is cleared before it fires. */
type Wrapper = (callback: () => void, delay: number, onClear: (action: () => void) => void) => () => void;

const wrappers = new Set<Wrapper>();
const clearActions = new Map<unknown, (() => void)[]>();
let restore: Undo | undefined;

/** Passes each `setTimeout` callback through `wrapper`. Several parts of a story do, and may stop in any order. */
export function wrapTimeout(wrapper: Wrapper): Undo {
  wrappers.add(wrapper);
  restore ??= patchTimeouts();
  return () => {
    if (!wrappers.delete(wrapper) || wrappers.size > 0) return;
    restore?.();
    restore = undefined;
  };
}

function patchTimeouts(): Undo {
  const { setTimeout, clearTimeout } = window;
  const set = (handler: TimerHandler, delay?: number, ...args: unknown[]): unknown => {
    if (typeof handler !== 'function') return setTimeout(handler, delay);
    const actions: (() => void)[] = [];
    let callback = (): void => handler.apply(window, args);
    for (const wrap of wrappers)
      callback = wrap(callback, Math.max(Number(delay) || 0, 0), (action) => actions.push(action));
    const id = setTimeout(() => {
      clearActions.delete(id);
      callback();
    }, delay);
    if (actions.length > 0) clearActions.set(id, actions);
    return id;
  };
  const clear = (id?: number): void => {
    for (const action of clearActions.get(id) ?? []) action();
    clearActions.delete(id);
    clearTimeout(id);
  };
  return undoAll([override(window, 'setTimeout', { value: set }), override(window, 'clearTimeout', { value: clear })]);
}
