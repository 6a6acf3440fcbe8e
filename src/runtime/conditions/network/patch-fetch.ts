import { page, type Send } from './gateway.ts';
import { gatewayFor } from './late-calls.ts';
import { exchange } from './redirects.ts';
import { askByProcedure } from './trpc.ts';

/** The page's own window, or that of a frame in it. */
export type View = Window & typeof globalThis;

export function patchFetch(view: View, send: Send): void {
  const isEarly = view === window && page.fetch !== undefined;
  const realFetch = (isEarly && page.fetch) || view.fetch.bind(view);
  // jsdom has none.
  const sendBeacon = view.navigator.sendBeacon?.bind(view.navigator) ?? (() => false);

  const storyFetch: typeof fetch = async (input, init) => {
    const { baseURI } = view.document;
    // A frame's `Request` is another class.
    const isRequest = typeof input === 'object' && 'url' in input;
    const gateway = gatewayFor(isRequest ? input.url : input, baseURI);
    if (!gateway) return realFetch(input, init);
    const request = new Request(isRequest ? input : new URL(input, baseURI), init);
    return askByProcedure(gateway, request, (part) => exchange(gateway, part, send));
  };
  if (isEarly) page.fetch = storyFetch;
  else view.fetch = storyFetch;
  view.navigator.sendBeacon = (address, body) => {
    const { baseURI } = view.document;
    const gateway = gatewayFor(address, baseURI);
    if (!gateway) return sendBeacon(address, body);
    const init = { method: 'POST', body, credentials: 'include', keepalive: true } as const;
    void gateway.decide(new Request(new URL(address, baseURI), init), send);
    return true;
  };
}
