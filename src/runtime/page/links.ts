import type { Stage } from '../stage.ts';

interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  downloadRequest: string | null;
}

/** Stops what would take the page itself away: plain links, forms, `window.open` and writes to `location`. */
export function keepLinksInStory(stage: Stage): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const stop = (event: Event, url: string): void => {
    event.preventDefault();
    stage.leave(url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : url);
  };

  // On the window and in the bubble phase, so that a router has had its turn.
  addEventListener(
    'click',
    (event) => {
      const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
      const href = link?.getAttribute('href');
      if (event.defaultPrevented || typeof href !== 'string' || link?.hasAttribute('download')) return;
      if (!href.startsWith('#') || href.startsWith('#/')) return stop(event, href.replace(/^#/, ''));
      // Storybook sets <base target="_parent">, which would send a jump within the page to the manager.
      event.preventDefault();
      document.getElementById(href.slice(1))?.scrollIntoView();
    },
    options,
  );
  addEventListener(
    'submit',
    (event) => {
      const form = event.target as HTMLFormElement;
      if (event.defaultPrevented || form.getAttribute('method') === 'dialog') return;
      stop(event, form.getAttribute('action') ?? stage.url);
    },
    options,
  );
  // Writes to `location` can only be seen through the Navigation API.
  (globalThis as { navigation?: EventTarget }).navigation?.addEventListener(
    'navigate',
    (event) => {
      const { destination, downloadRequest } = event as NavigateEvent;
      const isStorybooks = new URL(destination.url).pathname === location.pathname || destination.url === 'about:blank';
      if (event.cancelable && !isStorybooks && downloadRequest === null) stop(event, destination.url);
    },
    options,
  );

  const { open } = window;
  window.open = (url) => {
    stage.leave(String(url ?? ''));
    return null;
  };
  return () => {
    window.open = open;
    listening.abort();
  };
}
