import { undoAll, type Undo } from '../conditions/override.ts';
import { wrapTimeout } from '../conditions/timeouts.ts';
import { watchBrowserWork } from './browser-work.ts';

/** Below this a timer is a fake delay or a debounce that the picture should wait for; above it, a toast or a clock. */
const SHORT_MS = 1000;
/** A splash or a fake API often takes just a second. Such a timer counts until one has fired, which a clock's next tick has. */
const SPLASH_MS = 1500;
/** A timer up to this long may be what a lone spinner waits for. */
const SLOW_MS = 5000;

const pending = new Set<unknown>();
const slow = new Set<unknown>();

/** For waits of our own, which a story must not wait for in turn. */
export const nativeSetTimeout = globalThis.setTimeout;

export function shortTimersPending(): boolean {
  return pending.size > 0;
}

export function timersPending(): boolean {
  return pending.size + slow.size > 0;
}

/** Also watches the browser's other brief waits. */
export function watchShortTimers(): Undo {
  let hasTicked = false;
  const stop = wrapTimeout((callback, delay, onClear) => {
    if (delay > SLOW_MS) return callback;
    const isShort = delay < SHORT_MS || (delay <= SPLASH_MS && !hasTicked);
    const timers = isShort ? pending : slow;
    const watched = (): void => {
      timers.delete(watched);
      hasTicked ||= isShort && delay >= SHORT_MS;
      callback();
    };
    timers.add(watched);
    onClear(() => timers.delete(watched));
    return watched;
  });
  return undoAll([() => pending.clear(), () => slow.clear(), stop, watchBrowserWork()]);
}

/** Resolves after the next frame has been drawn. A hidden tab draws none, so a timer backs that up. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => nativeSetTimeout(resolve));
    nativeSetTimeout(resolve, document.hidden ? 16 : 250);
  });
}
