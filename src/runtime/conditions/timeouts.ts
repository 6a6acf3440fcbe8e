import { override } from './override.ts';

type Wrapper = (callback: () => void, delay: number) => () => void;

const wrappers = new Set<Wrapper>();
let restore: (() => void) | undefined;

/** Passes each `setTimeout` callback through `wrapper`. The clock and the network both do, and may stop in any order. */
export function wrapTimeout(wrapper: Wrapper): () => void {
  const { setTimeout } = window;
  wrappers.add(wrapper);
  restore ??= override(window, 'setTimeout', {
    value(handler: TimerHandler, delay?: number, ...args: unknown[]) {
      if (typeof handler !== 'function') return setTimeout(handler, delay);
      let callback = (): void => handler.apply(window, args);
      for (const wrap of wrappers) callback = wrap(callback, Math.max(Number(delay) || 0, 0));
      return setTimeout(callback, delay);
    },
  });
  return () => {
    if (!wrappers.delete(wrapper) || wrappers.size > 0) return;
    restore?.();
    restore = undefined;
  };
}
