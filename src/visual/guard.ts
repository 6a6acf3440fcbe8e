import type { CDPSession, Page } from 'playwright-core';
import {
  describeBlocked,
  GUARD_BINDING,
  GUARD_QUESTION,
  isHarmless,
  type GuardMessage,
  type Purpose,
} from '../catalog/destinations.ts';
import { isTooling } from '../catalog/requests.ts';

/** Scripts, styles and fonts are not stopped. They are most of what a page loads, so the guard costs next to nothing. */
const PURPOSES = {
  Document: 'element',
  Image: 'element',
  Media: 'element',
  XHR: 'data',
  Fetch: 'data',
  Ping: 'data',
  Other: 'data',
} as const;

interface Paused {
  request: { method: string; url: string; headers: Record<string, string> };
  resourceType: string;
  frameId: string;
  /** Stays the same through redirects. */
  networkId?: string;
  redirectedRequestId?: string;
}

/**
 * Has the browser stop what gets past the runtime, such as the requests of markup and CSS. Unlike Playwright's `route`,
 * this leaves the HTTP cache on. `onBlocked` also hears of what the runtime stops by itself.
 */
export async function guardRequests(page: Page, session: CDPSession, onBlocked: (text: string) => void): Promise<void> {
  const mainFrame = (await session.send('Page.getFrameTree')).frameTree.frame.id;
  const sent = new Set<string>();
  const allowed = new Set<string | undefined>();
  /** Frames that show another site, such as a map. What they ask for is that site's business. */
  const embedded = new Set<string>();
  const waiting = new Set<() => void>();
  let hasStarted = false;

  session.on('Runtime.bindingCalled', ({ name, payload }) => {
    if (name !== GUARD_BINDING) return;
    const message = JSON.parse(payload) as GuardMessage;
    if (message.kind === 'started') hasStarted = true;
    else if (message.kind === 'blocked') onBlocked(message.text);
    else sent.add(`${message.method} ${message.url.replace(/#.*/s, '')}`);
    for (const check of waiting) check();
  });

  /** A request can overtake the message about it. A page that waits for a synchronous one answers no question. */
  function ask({ method, url, headers }: Paused['request'], purpose: Purpose): Promise<boolean | undefined> {
    const expression = `window.${GUARD_QUESTION}?.(...${JSON.stringify([method, url, Object.entries(headers), purpose])})`;
    return new Promise((resolve) => {
      const end = (answer?: boolean): void => (waiting.delete(check), resolve(answer));
      const check = (): void => void (sent.has(`${method} ${url}`) && end(true));
      waiting.add(check);
      check();
      if (!waiting.has(check)) return;
      session.send('Runtime.evaluate', { expression }).then(
        ({ result }) => end(result.value),
        () => end(),
      );
    });
  }

  async function lets({ request, resourceType, frameId, networkId, redirectedRequestId }: Paused): Promise<boolean> {
    const { method, headers } = request;
    const [url, home] = [new URL(request.url), new URL(page.url())];
    // Both follow a request that was let through.
    const isPreflight = Object.keys(headers).some((name) => /^access-control-request-method$/i.test(name));
    if (redirectedRequestId || allowed.has(networkId) || isPreflight) return true;
    if (resourceType === 'Document' && frameId === mainFrame) {
      hasStarted = false;
      for (const set of [sent, allowed, embedded]) set.clear();
      return url.origin === home.origin || url.pathname.endsWith('/iframe.html');
    }
    if (url.origin === home.origin || isTooling(url, home)) return true;
    if (resourceType !== 'Document' && embedded.has(frameId)) return true;
    const purpose = PURPOSES[resourceType as keyof typeof PURPOSES] ?? 'data';
    // What the preview file reads before any story is none of ours, and it may be waiting for it.
    if (!hasStarted && purpose === 'data' && method === 'GET') return true;
    const isLet = (await ask(request, purpose)) ?? isHarmless({ method, url }, purpose, { page: home });
    if (isLet && networkId) allowed.add(networkId);
    if (isLet && resourceType === 'Document') embedded.add(frameId);
    return isLet;
  }

  session.on('Fetch.requestPaused', async (paused) => {
    const { requestId, request } = paused;
    const isLet = await lets(paused).catch(() => false);
    if (!isLet) onBlocked(describeBlocked({ method: request.method, url: new URL(request.url) }));
    const reply = isLet
      ? session.send('Fetch.continueRequest', { requestId })
      : session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
    // The page may be gone by now.
    await reply.catch(() => {});
  });

  const types = Object.keys(PURPOSES) as (keyof typeof PURPOSES)[];
  await Promise.all([
    session.send('Runtime.enable'),
    session.send('Runtime.addBinding', { name: GUARD_BINDING }),
    session.send('Fetch.enable', { patterns: types.map((resourceType) => ({ resourceType })) }),
  ]);
}
