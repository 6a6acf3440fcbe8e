import { reevaluateAppModules } from './app-modules.ts';
import { storybookChannel } from './channel.ts';
import type { OpenStage } from './open-stage.ts';
import { nativeSetTimeout } from './settle/timers.ts';

interface StorybookGlobals {
  CONFIG_TYPE?: string;
  __STORYBOOK_PREVIEW__?: { currentRender?: { isPreparing(): boolean; isPending?(): boolean } };
}

/** Between two renders the canvas is empty for a moment. */
const EMPTY_MS = 200;

export const ourStoryIds = new Set<string>();
let pageWasUsed = false;
let isWatching = false;
let leftOpen: OpenStage | undefined;

function storyInAddress(): string | null {
  return new URLSearchParams(location.search).get('id');
}

export async function reloadUsedPage(): Promise<void> {
  // Under Vitest the address names no story, and a reload would end the run.
  if (pageWasUsed && storyInAddress()) await new Promise(() => location.reload());
  pageWasUsed = true;
}

/**
 * A story's clean-up. After a save, Storybook starts a render for each update that it hears of, and one that was
 * overtaken runs the clean-ups of the one on show. So while the story stays selected, its stage stays open: the next
 * stage closes it, or else the move to another story.
 */
export async function leaveStory(storyId: string, open: OpenStage | undefined): Promise<void> {
  const channel = storybookChannel();
  if (!channel || storyInAddress() !== storyId) return close(open);
  if (!leftOpen) {
    channel.once('storyChanged', () => {
      // Storybook's own clean-up has usually come first.
      if (!leftOpen?.stage.stopped) void close(leftOpen);
      leftOpen = undefined;
    });
  }
  leftOpen = open;
}

async function close(open: OpenStage | undefined): Promise<void> {
  await open?.close();
  // Our own stories reset as they start. A hand-written one would inherit the stores of the last use case.
  const next = storyInAddress();
  if (next && !ourStoryIds.has(next)) reevaluateAppModules();
}

/** Under the dev server, an overtaken render may also unmount the canvas after the last one has filled it. */
export function remountWhenEmptied(canvas: HTMLElement | undefined): void {
  const storybook = globalThis as StorybookGlobals;
  if (isWatching || storybook.CONFIG_TYPE !== 'DEVELOPMENT' || canvas?.id !== 'storybook-root') return;
  isWatching = true;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const checkSoon = (): void => {
    clearTimeout(timer);
    const storyId = storyInAddress() ?? '';
    if (canvas.hasChildNodes() || !ourStoryIds.has(storyId)) return;
    timer = nativeSetTimeout(() => {
      const render = storybook.__STORYBOOK_PREVIEW__?.currentRender;
      if (render?.isPreparing() || render?.isPending?.()) checkSoon();
      else storybookChannel()?.emit('forceRemount', { storyId });
    }, EMPTY_MS);
  };
  new MutationObserver(checkSoon).observe(canvas, { childList: true });
}
