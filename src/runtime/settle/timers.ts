/** Below this a timer is a fake delay or a debounce that the picture should wait for; above it, a toast or a clock. */
const SHORT_MS = 1000;
/** A splash or a fake API often takes just a second. Such a timer counts until one has fired, which a clock's next tick has. */
const SPLASH_MS = 1500;

const pending = new Set<unknown>();
const nativeSetTimeout = globalThis.setTimeout;

export function shortTimersPending(): boolean {
  return pending.size > 0;
}

export function watchShortTimers(): () => void {
  const { setTimeout, clearTimeout } = window;
  let hasTicked = false;
  const watchedSet = (handler: TimerHandler, delay = 0, ...args: unknown[]): number => {
    const counts = delay < SHORT_MS || (delay <= SPLASH_MS && !hasTicked);
    if (typeof handler !== 'function' || !counts) return setTimeout(handler, delay, ...args);
    const id = setTimeout(() => {
      pending.delete(id);
      hasTicked ||= delay >= SHORT_MS;
      handler(...args);
    }, delay) as unknown as number;
    pending.add(id);
    return id;
  };
  const watchedClear = (id?: number): void => {
    pending.delete(id);
    clearTimeout(id);
  };
  Object.assign(window, { setTimeout: watchedSet, clearTimeout: watchedClear });
  return () => {
    Object.assign(window, { setTimeout, clearTimeout });
    pending.clear();
  };
}

/** Resolves after the next frame has been drawn. A hidden tab draws none, so a timer backs that up. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => nativeSetTimeout(resolve));
    nativeSetTimeout(resolve, document.hidden ? 16 : 250);
  });
}
