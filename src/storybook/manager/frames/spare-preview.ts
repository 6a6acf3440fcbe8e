import { PAGE_USED_EVENT, REPORT_EVENT, type StoryReport } from '../../../catalog/report.ts';
import { findStory } from '../../../catalog/search.ts';
import { FIRST_LISTENER, HIDDEN_FRAME } from '../../../catalog/spare-frame.ts';
import { summary } from '../state.ts';
import type { Api } from '../storybook.ts';
import { channelEventIn } from './channel-event.ts';
import { holdStill } from './hold-still.ts';
import { loadScreenAhead, loadShellAhead, noteModules } from './load-ahead.ts';

const PREVIEW_ID = 'storybook-preview-iframe';
/** By these Storybook knows its preview. None of this is public API; without a spare, the preview just reloads. */
const MARKS = ['id', 'title', 'data-is-storybook', 'data-is-loaded'];
/** Leaves the story on show the processor while it may still be animating. */
const REST_MS = 150;
/** Both pages share a thread, and each word of the story has the manager render. Those wait this long for the screen. */
const HEAD_START_MS = 400;

/**
 * Each story gets a fresh page, and most of a page's load is Storybook's own start. So a second frame starts ahead with
 * no story, and the two change places when the user picks the next one.
 */
export function keepSparePreview(api: Api): void {
  /** The frame that React knows, and ours. Either may be the one on show. */
  let frames: [HTMLIFrameElement, HTMLIFrameElement] | undefined;
  let spare: { frame: HTMLIFrameElement; old?: Document; said: MessageEvent[]; ready?: Document } | undefined;
  /** What the frame that was just put on show has said, and the manager has yet to hear. */
  let held: MessageEvent[] | undefined;
  let holding: ReturnType<typeof setTimeout> | undefined;
  let letGo: (() => void) | undefined;
  let isUsed = false;
  let wantsSpare = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const shown = () => document.getElementById(PREVIEW_ID) as HTMLIFrameElement | null;
  const screenOf = (storyId?: string) => findStory(summary.get().screens, storyId)?.screen.id;

  function startSpare(): void {
    const current = shown();
    if (!current?.contentDocument || spare || Object.keys(api.getRefs()).length > 0) return;
    if (!frames?.[0].isConnected) frames = [current, twinOf(current, shown)];
    const frame = frames[frames[0] === current ? 1 : 0];
    spare = { frame, old: frame.contentWindow?.document, said: [] };
    if (isUsed && current.contentWindow) noteModules(current.contentWindow, screenOf(api.getUrlState().storyId) ?? '');
    const address = new URL(frames[0].src);
    for (const name of ['id', 'viewMode', 'args', 'globals']) address.searchParams.delete(name);
    frame.contentWindow?.location.replace(address);
  }

  // Storybook would take the words of the frame that is not on show for its preview's.
  Object.assign(window, {
    [FIRST_LISTENER](event: MessageEvent): void {
      const frame = frames?.find(({ contentWindow }) => contentWindow === event.source);
      if (!frame || (frame.id === PREVIEW_ID && !held)) return;
      event.stopImmediatePropagation();
      if (frame.id === PREVIEW_ID) hold(event);
      else hearSpare(event);
    },
  });

  function hearSpare(event: MessageEvent): void {
    const page = spare?.frame.contentWindow?.document;
    if (!spare || !page || page === spare.old) return;
    // The dev server has reloaded it.
    if (spare.ready && spare.ready !== page) Object.assign(spare, { said: [], ready: undefined });
    // With no story to show, this is the last step of its start.
    if (channelEventIn(event.data)?.type !== 'storyMissing') spare.said.push(event);
    else if (!spare.ready) loadShellAhead((spare.ready = page));
  }

  function hold(event: MessageEvent): void {
    held?.push(event);
    const { type, args } = channelEventIn(event.data) ?? {};
    if (type === 'storyFinished' || (type === REPORT_EVENT && (args?.[0] as StoryReport | undefined)?.settled))
      release();
  }

  function release(): void {
    const events = held ?? [];
    held = undefined;
    clearTimeout(holding);
    letGo?.();
    letGo = undefined;
    events.forEach(repeat);
  }

  api.on(PAGE_USED_EVENT, () => (isUsed = wantsSpare = true));
  for (const type of ['storyFinished', 'docsRendered']) {
    api.on(type, () => {
      clearTimeout(timer);
      if (wantsSpare) timer = setTimeout(startSpare, REST_MS);
    });
  }
  api.on('setCurrentStory', (selection: { storyId: string }) => {
    release();
    clearTimeout(timer);
    const current = shown();
    const next = spare;
    if (!next?.ready || next.ready !== next.frame.contentWindow?.document || !current) return;
    const screenId = screenOf(selection.storyId);
    const isOurs = screenId !== undefined;
    if (!isUsed && !isOurs) return;
    spare = undefined;
    isUsed = false;
    if (isOurs) loadScreenAhead(next.ready, screenId);
    changePlaces(current, next.frame);
    next.said.forEach(repeat);
    api.emit('setCurrentStory', selection);
    if (!isOurs) return;
    held = [];
    letGo = holdStill(next.ready);
    holding = setTimeout(release, HEAD_START_MS);
  });
}

function repeat({ data, origin, source }: MessageEvent): void {
  dispatchEvent(new MessageEvent('message', { data, origin, source }));
}

function twinOf(own: HTMLIFrameElement, shown: () => HTMLIFrameElement | null): HTMLIFrameElement {
  const twin = own.cloneNode() as HTMLIFrameElement;
  for (const name of MARKS) twin.removeAttribute(name);
  // Storybook reads a sender's origin from `src`. Set before the frame is in the page, it would be loaded.
  twin.srcdoc = '';
  setHidden(twin, true);
  own.after(twin);
  // The zoom tool scales the document of the frame that React knows.
  const { get } = Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, 'contentDocument') ?? {};
  Object.defineProperty(own, 'contentDocument', { get: () => get?.call(shown() ?? own) });
  new MutationObserver(() => own.isConnected || twin.remove()).observe(own.parentElement ?? own, { childList: true });
  return twin;
}

function changePlaces(current: HTMLIFrameElement, next: HTMLIFrameElement): void {
  for (const name of MARKS) {
    next.setAttribute(name, current.getAttribute(name) ?? 'true');
    current.removeAttribute(name);
  }
  next.contentWindow?.document.body.classList.remove('sb-show-nopreview');
  setHidden(current, true);
  setHidden(next, false);
}

/** It keeps its size, so that the story needs no second layout. */
function setHidden(frame: HTMLIFrameElement, isHidden: boolean): void {
  frame.toggleAttribute(HIDDEN_FRAME, isHidden);
  frame.style.visibility = isHidden ? 'hidden' : '';
  frame.style.position = isHidden ? 'absolute' : '';
}
