import { VARIANT_GLOBAL, type Variant } from '../../catalog/modes.ts';
import { PAGE_USED_EVENT } from '../../catalog/report.ts';
import type { Settings } from '../../catalog/settings.ts';
import { reevaluateAppModules } from '../app/modules.ts';
import { atHomeAddress, homeAddress, reloadPage } from '../page/address.ts';
import { isOwnCanvas } from '../page/canvas.ts';
import { nativeSetTimeout } from '../settle/timers.ts';
import type { OpenStory } from '../story/open-story.ts';
import { storybookChannel } from '../host/channel.ts';
import { interceptAddressWrites, isDevelopment, isRendering, selectedStory } from '../host/preview.ts';

/** Between two renders the canvas is empty for a moment. */
const EMPTY_MS = 200;

export const ourStoryIds = new Set<string>();
let pageWasUsed = false;
let isWatching = false;
let leftOpen: OpenStory | undefined;

/** Resolves once the page is fit for a story. By default that is a fresh one, and the story starts anew in there. */
export async function claimPage(isolation: Settings['isolation'], variant: Variant | undefined): Promise<void> {
  const storyId = selectedStory();
  // Under Vitest nothing is selected, and a reload would end the run.
  if (storyId === undefined) return;
  const reloads = isolation === 'reload';
  if (reloads && (pageWasUsed || storybookChannel()?.last?.('storyChanged'))) {
    await new Promise(() => reloadPage(globalsWith(variant)));
  }
  if (pageWasUsed) return;
  pageWasUsed = true;
  if (reloads) storybookChannel()?.emit(PAGE_USED_EVENT, undefined);
  interceptAddressWrites((write) => {
    atHomeAddress(write);
    // Whatever comes next, a hand-written story or a docs page too, gets a page of its own.
    if (reloads && selectedStory() !== storyId) reloadPage();
  });
}

/** Storybook would send the variant only after the story has started, which would take another page. */
function globalsWith(variant: Variant | undefined): Record<string, string> {
  const others = (homeAddress().searchParams.get('globals') ?? '')
    .split(';')
    .filter((entry) => entry && !entry.startsWith(`${VARIANT_GLOBAL}:`));
  return { globals: [...others, ...(variant ? [`${VARIANT_GLOBAL}:${variant.name}`] : [])].join(';') };
}

/**
 * A story's clean-up. After a save, Storybook starts a render for each update that it hears of, and one that was
 * overtaken runs the clean-ups of the one on show. So while the story stays selected, it stays open: the next one
 * closes it, or else the move to another story.
 */
export async function leaveStory(storyId: string, open: OpenStory | undefined): Promise<void> {
  const channel = storybookChannel();
  if (!channel || selectedStory() !== storyId) return close(open);
  if (!leftOpen) {
    channel.once('storyChanged', () => {
      // Storybook's own clean-up has usually come first.
      if (!leftOpen?.showing.stopped) void close(leftOpen);
      leftOpen = undefined;
    });
  }
  leftOpen = open;
}

async function close(open: OpenStory | undefined): Promise<void> {
  const next = selectedStory();
  // The page is on its way out.
  if (next && open?.showing.subject.project.isolation === 'reload') return;
  await open?.close();
  // Our own stories reset as they start. A hand-written one would inherit the stores of the last use case.
  if (next && !ourStoryIds.has(next)) reevaluateAppModules();
}

/** Under the dev server, an overtaken render may also unmount the canvas after the last one has filled it. */
export function remountWhenEmptied(canvas: HTMLElement | undefined): void {
  if (isWatching || !isDevelopment() || !isOwnCanvas(canvas)) return;
  isWatching = true;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const checkSoon = (): void => {
    clearTimeout(timer);
    const storyId = selectedStory() ?? '';
    if (canvas.hasChildNodes() || !ourStoryIds.has(storyId)) return;
    timer = nativeSetTimeout(() => {
      if (isRendering()) checkSoon();
      else storybookChannel()?.emit('forceRemount', { storyId });
    }, EMPTY_MS);
  };
  new MutationObserver(checkSoon).observe(canvas, { childList: true });
}
