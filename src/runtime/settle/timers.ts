import { undoAll, type Undo } from '../conditions/override.ts';
import { wrapTimeout } from '../conditions/timeouts.ts';

/** Below this a timer is a fake delay or a debounce that the picture should wait for; above it, a toast or a clock. */
const SHORT_MS = 1000;
/** A splash or a fake API often takes just a second. Such a timer counts until one has fired, which a clock's next tick has. */
const SPLASH_MS = 1500;

const pending = new Set<unknown>();

/** For waits of our own, which a story must not wait for in turn. */
export const nativeSetTimeout = globalThis.setTimeout;

export function shortTimersPending(): boolean {
  return pending.size > 0;
}

export function watchShortTimers(): Undo {
  let hasTicked = false;
  const stop = wrapTimeout((callback, delay, onClear) => {
    if (delay >= SHORT_MS && (delay > SPLASH_MS || hasTicked)) return callback;
    const watched = (): void => {
      pending.delete(watched);
      hasTicked ||= delay >= SHORT_MS;
      callback();
    };
    pending.add(watched);
    onClear(() => pending.delete(watched));
    return watched;
  });
  return undoAll([() => pending.clear(), stop]);
}

/** Resolves after the next frame has been drawn. A hidden tab draws none, so a timer backs that up. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => nativeSetTimeout(resolve));
    nativeSetTimeout(resolve, document.hidden ? 16 : 250);
  });
}
