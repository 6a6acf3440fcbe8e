const GESTURE_LASTS_MS = 1000;
const LINKS = 'a[href], [role="link"]';

let last: { at: number; kind: 'link' | 'other' } | undefined;

/** What was just done to the page: `link` when a person clicked one, `other` for any input, also a script's. */
export function recentGesture(): 'link' | 'other' | undefined {
  return last && performance.now() - last.at < GESTURE_LASTS_MS ? last.kind : undefined;
}

export function watchGestures(): () => void {
  const note = (event: Event): void => {
    const onLink = event.type === 'click' && event.target instanceof Element && event.target.closest(LINKS);
    last = { at: performance.now(), kind: event.isTrusted && onLink ? 'link' : 'other' };
  };
  const listening = new AbortController();
  for (const type of ['click', 'keydown', 'submit']) {
    addEventListener(type, note, { capture: true, signal: listening.signal });
  }
  return () => {
    last = undefined;
    listening.abort();
  };
}
