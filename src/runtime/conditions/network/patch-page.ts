import { GUARD_QUESTION, type Purpose } from '../../../catalog/destinations.ts';
import type { Undo } from '../override.ts';
import { currentGateway, page, tellGuard, type Send } from './gateway.ts';
import { endedStory, followTimers, responsibleGateway } from './late-calls.ts';
import { patchElements } from './patch-elements.ts';
import { patchFetch, type View } from './patch-fetch.ts';
import { patchEventSource, patchWebSocket } from './patch-streams.ts';
import { patchWorkers } from './patch-workers.ts';
import { patchXhr } from './patch-xhr.ts';

const PATCHED = Symbol.for('screen-factory.patched');

/** Puts the stand-ins in place of every way by which a script reaches a server. */
export function patchPage(): void {
  const realFetch = page.fetch ?? window.fetch.bind(window);
  patchView(window, (request) => {
    tellGuard({ kind: 'sent', method: request.method, url: request.url });
    return realFetch(request);
  });
  followTimers();
  const lets = (method: string, url: string, headers: [string, string][], purpose: Purpose): boolean =>
    (currentGateway() ?? endedStory).lets({ method, url: new URL(url), headers }, purpose);
  Object.defineProperty(window, GUARD_QUESTION, { value: lets, configurable: true });
}

function patchView(view: View, send: Send): void {
  Object.defineProperty(view, PATCHED, { value: true });
  patchFetch(view, send);
  patchXhr(view, send);
  patchWebSocket(view);
  patchEventSource(view, send);
  patchWorkers(view);
  patchElements(view);

  const { prototype } = view.HTMLIFrameElement;
  const windowOf = Object.getOwnPropertyDescriptor(prototype, 'contentWindow')?.get;
  const documentOf = Object.getOwnPropertyDescriptor(prototype, 'contentDocument')?.get;
  const adopt = (frame: HTMLIFrameElement): void => {
    // Null for another origin's. A frame of Storybook's, as on a docs page, has its own story.
    const inner = (documentOf?.call(frame) as Document | null)?.defaultView;
    if (!inner || PATCHED in inner || !responsibleGateway() || /\/iframe(\.html)?\?/.test(frame.src)) return;
    // jsdom's frames have no `fetch`.
    if (typeof inner.fetch === 'function') patchView(inner, send);
  };
  for (const [name, read] of Object.entries({ contentWindow: windowOf, contentDocument: documentOf })) {
    Object.defineProperty(prototype, name, {
      get(this: HTMLIFrameElement) {
        adopt(this);
        return read?.call(this);
      },
    });
  }
}

/** A new frame keeps its first window for a document of the same origin, so the stand-ins precede its scripts. */
export function watchFrames(): Undo {
  const frames = document.getElementsByTagName('iframe');
  const observer = new MutationObserver(() => {
    if (window.length > 0) for (const frame of frames) void frame.contentWindow;
  });
  observer.observe(document, { childList: true, subtree: true });
  return () => observer.disconnect();
}
