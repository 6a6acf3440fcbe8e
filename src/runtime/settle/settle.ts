import { loadingCode } from '../app/modules.ts';
import type { StoryNetwork } from '../conditions/network.ts';
import { loadingHeadElements } from '../page/document.ts';
import type { Showing } from '../story/showing.ts';
import { fibersUnder, hasRendered, reactRootsOf, showsFallback } from './react-tree.ts';
import { nextFrame, shortTimersPending } from './timers.ts';

/** Chromatic gives a story 15 s in all. */
const GIVE_UP_MS = 10_000;
/** A ticking or animated page never stops changing; after this only loading counts. */
const RESTLESS_MS = 2000;
const QUIET_FRAMES = 2;

/** Waits until nothing loads and the page has stopped changing. Returns what was still awaited, if anything. */
export async function settle(showing: Showing, network: StoryNetwork): Promise<string[]> {
  const begun = performance.now();
  let lastLoading = begun;
  let changed = false;
  let quietFrames = 0;
  const observer = new MutationObserver(() => (changed = true));
  observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  // Storybook reloads the page when a story takes more than a few ticks to end.
  let unsubscribe = (): void => {};
  const stopped = new Promise<void>((resolve) => (unsubscribe = showing.subscribe(() => showing.stopped && resolve())));
  try {
    while (!showing.stopped && showing.report.error?.boundary !== false) {
      const loading = [...network.pending(), ...loadingAssets()];
      const blocked = blockedWork(showing);
      const unanswered = network.requests.filter(({ outcome }) => outcome === 'unanswered' || outcome === 'held');
      // Work that hangs on a request which nothing will answer is as finished as it gets.
      const hopeless = unanswered.length > 0 || showing.screenHeldBack || showing.report.redirectedTo !== undefined;
      const awaited = hopeless && hasRendered(showing) ? loading : [...loading, ...blocked];
      const stuckAtStart = !hasRendered(showing) && unanswered.length > 0 && loading.length === 0;
      const now = performance.now();
      if (awaited.length > 0 && !stuckAtStart) lastLoading = now;
      const restless = (changed || shortTimersPending()) && now - lastLoading < RESTLESS_MS;
      quietFrames = lastLoading === now || restless ? 0 : quietFrames + 1;
      if (quietFrames > QUIET_FRAMES) return unanswered.some(({ outcome }) => outcome === 'held') ? [] : blocked;
      if (now - begun > GIVE_UP_MS) return [...loading, ...blocked];
      changed = false;
      await Promise.race([nextFrame(), stopped]);
    }
    return [];
  } finally {
    observer.disconnect();
    unsubscribe();
  }
}

function blockedWork(showing: Showing): string[] {
  const work = [...showing.busy].filter(([, isBusy]) => isBusy()).map(([name]) => name);
  const roots = reactRootsOf(showing);
  if (roots.some(({ current }) => fibersUnder(current).some(showsFallback)))
    work.push('a Suspense boundary that shows its fallback');
  else if (roots.some(({ pendingLanes }) => pendingLanes)) work.push('React to finish rendering');
  return work;
}

function loadingAssets(): string[] {
  // Fonts are requested only once layout needs them.
  document.body.getBoundingClientRect();
  const images = [...document.images].filter((image) => !image.complete);
  // A full-height picture shows what lies below the fold as well.
  for (const image of images) if (image.loading === 'lazy') image.loading = 'eager';
  return [
    ...(loadingCode.size > 0 ? ['lazy code'] : []),
    ...(document.fonts.status === 'loading' ? ['fonts'] : []),
    ...images.map((image) => `the image ${image.src}`),
    ...[...loadingHeadElements].map((element) => element.getAttribute('href') ?? element.getAttribute('src') ?? ''),
  ];
}
