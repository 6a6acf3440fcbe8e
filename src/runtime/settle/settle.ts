import { loadingCode } from '../app/modules.ts';
import type { StoryNetwork } from '../conditions/network.ts';
import { loadingHeadElements } from '../page/document.ts';
import type { Showing } from '../story/showing.ts';
import { browserWorkPending } from './browser-work.ts';
import { showsOnlySpinner } from './inspect.ts';
import { looksUnfinishedOnPurpose } from './on-purpose.ts';
import { fibersUnder, hasRendered, reactRootsOf, showsFallback } from './react-tree.ts';
import { nextFrame, shortTimersPending, timersPending } from './timers.ts';

/** Chromatic gives a story 15 s in all. */
const GIVE_UP_MS = 10_000;
/** A ticking or animated page never stops changing; after this only loading counts. */
const RESTLESS_MS = 2000;
/** A slow frame counts for no more than this, so that a busy machine gets as many frames as an idle one. */
const SLOW_FRAME_MS = 50;
/** After this no allowance is made for a busy machine. */
const PATIENCE_MS = 7000;
const QUIET_FRAMES = 2;
/** How long a lone spinner may take, over all the starts of a story, while a timer could still end it. */
const SPINNER_MS = 5000;

const spinnerDeadlines = new WeakMap<Showing, number>();

/** Waits until nothing loads and the page has stopped changing. Returns what was still awaited, if anything. */
export async function settle(showing: Showing, network: StoryNetwork): Promise<string[]> {
  const begun = performance.now();
  let lastFrame = begun;
  let sinceLoading = 0;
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
      const isPatient = now - begun < PATIENCE_MS;
      const isLoading = (awaited.length > 0 && !stuckAtStart) || (isPatient && browserWorkPending());
      sinceLoading = isLoading
        ? 0
        : sinceLoading + (isPatient ? Math.min(now - lastFrame, SLOW_FRAME_MS) : now - lastFrame);
      lastFrame = now;
      const restless = (changed || shortTimersPending() || isRendering(showing)) && sinceLoading < RESTLESS_MS;
      quietFrames = isLoading || restless ? 0 : quietFrames + 1;
      if (quietFrames > QUIET_FRAMES && !hopeless && spinnerMayEnd(showing)) quietFrames = sinceLoading = 0;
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

/** Whether React has work that waits for nothing. It goes on while a request is unanswered. */
function isRendering(showing: Showing): boolean {
  return reactRootsOf(showing).some(({ pendingLanes, suspendedLanes }) => pendingLanes & ~suspendedLanes);
}

function spinnerMayEnd(showing: Showing): boolean {
  if (!timersPending() || !showsOnlySpinner(showing) || looksUnfinishedOnPurpose(showing)) return false;
  const deadline = spinnerDeadlines.get(showing) ?? performance.now() + SPINNER_MS;
  spinnerDeadlines.set(showing, deadline);
  return performance.now() < deadline;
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
