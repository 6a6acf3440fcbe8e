import { override, undoAll, type Undo } from '../conditions/override.ts';
import { addressStyle, homeAddress, reloadPage } from '../page/address.ts';
import { isDevelopment } from '../host/preview.ts';
import { leave, mayOpen } from './navigation.ts';
import type { Showing } from './showing.ts';

interface NavigateEvent extends Event {
  navigationType: string;
  destination: { url: string; sameDocument: boolean };
  hashChange: boolean;
  downloadRequest: string | null;
}

/** Stops what would take the page itself away: plain links, forms, `window.open` and writes to `location`. */
export function keepLinksInStory(showing: Showing): Undo {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const stop = (event: Event, url: string): void => {
    event.preventDefault();
    leave(showing, url);
  };

  // On the window and in the bubble phase, so that a router has had its turn.
  addEventListener(
    'click',
    (event) => {
      const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
      const href = link?.getAttribute('href');
      if (event.defaultPrevented || typeof href !== 'string' || link?.hasAttribute('download')) return;
      if (!href.startsWith('#')) return stop(event, href);
      // The page's <base> would send a jump within the page to Storybook's own window.
      event.preventDefault();
      if (!href.startsWith('#/') || mayOpen(showing, href.slice(1))) location.replace(new URL(href, location.href));
    },
    options,
  );
  addEventListener(
    'submit',
    (event) => {
      const form = event.target as HTMLFormElement;
      if (event.defaultPrevented || form.getAttribute('method') === 'dialog') return;
      stop(event, form.getAttribute('action') ?? showing.url);
    },
    options,
  );
  // Writes to `location` can only be seen through the Navigation API.
  (globalThis as { navigation?: EventTarget }).navigation?.addEventListener(
    'navigate',
    (event) => {
      const { navigationType, destination, hashChange, downloadRequest } = event as NavigateEvent;
      const { url, sameDocument } = destination;
      if (!event.cancelable || downloadRequest !== null || url === 'about:blank') return;
      if (sameDocument) {
        if (hashChange && addressStyle().hash && !mayOpen(showing, url)) event.preventDefault();
      } else if (new URL(url).pathname === homeAddress().pathname) {
        // Storybook's own way to another story.
      } else if (navigationType === 'reload' && isDevelopment()) {
        // Storybook's or webpack's, after a save. It would be asked for the app's address.
        event.preventDefault();
        setTimeout(reloadPage);
      } else stop(event, url);
    },
    options,
  );

  const open = (url?: string | URL): null => (leave(showing, String(url ?? '')), null);
  return undoAll([() => listening.abort(), override(window, 'open', { value: open })]);
}
