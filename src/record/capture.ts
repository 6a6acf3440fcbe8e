import { isUtf8 } from 'node:buffer';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page, Request } from 'playwright-core';
import { kindOf } from '../catalog/destinations.ts';
import { isTooling } from '../catalog/requests.ts';
import type { Exchange, Session } from './exchange.ts';

/** No signal says that an app has made its last request, so a silence this long stands for one. */
const QUIET_MS = 750;
const LARGEST_BODY = 10_000_000;

export interface Capture {
  /** Resolves once the page has been quiet for a moment, or after `limit` milliseconds. */
  quiet(limit: number): Promise<void>;
  /** What has happened so far. It still works once the window is closed. */
  session(): Promise<Session>;
}

export function capture(page: Page): Capture {
  const exchanges = new Map<Request, Exchange & { pageOrigin: string }>();
  const inFlight = new Set<Request>();
  const namedLikeFiles = new WeakSet<Request>();
  const reading: Promise<unknown>[] = [];
  let lastActivity = performance.now();
  const end = (request: Request) => {
    inFlight.delete(request);
    lastActivity = performance.now();
  };

  page.on('request', (request) => {
    const [method, url, pageUrl] = [request.method(), new URL(request.url()), new URL(page.url())];
    const isCall = ['fetch', 'xhr'].includes(request.resourceType()) && method !== 'OPTIONS';
    // Next.js fetches its server components this way; stories render them themselves.
    const isOfFramework = isTooling(url, pageUrl) || url.searchParams.has('_rsc');
    const kind =
      isCall &&
      !isOfFramework &&
      kindOf({ method, url, headers: Object.entries(request.headers()) }, { page: pageUrl });
    if (kind && kind !== 'api' && !/json$/i.test(url.pathname)) namedLikeFiles.add(request);
    const redirected = request.redirectedFrom();
    // The app sees only the end of a redirect, as the answer to what it first asked.
    const first = redirected && exchanges.get(redirected);
    const exchange = {
      method,
      url: url.href,
      requestBody: request.postData() ?? undefined,
      isApi: kind === 'api',
      ...first,
      requestHeaders: [],
      responseHeaders: [],
      outcome: 'pending' as const,
      pageOrigin: pageUrl.origin,
    };
    if (first) first.isApi = false;
    exchanges.set(request, exchange);
    if (request.resourceType() !== 'eventsource') inFlight.add(request);
    const headers = (all: Record<string, string>) => Object.entries(all).map(([name, value]) => ({ name, value }));
    Object.assign(exchange, { requestHeaders: headers(request.headers()) });
  });
  page.on('response', (response) => {
    const request = response.request();
    const exchange = exchanges.get(request);
    if (!exchange) return;
    exchange.status = response.status();
    // `/repos/vercel/next.js` is no script if JSON comes back.
    if (namedLikeFiles.has(request) && /^application\/(vnd\..+\+)?json/.test(response.headers()['content-type'] ?? ''))
      exchange.isApi = true;
    if (response.headers()['content-type']?.includes('event-stream')) end(request);
    const headers = Promise.all([request.headersArray(), response.headersArray()]);
    reading.push(
      headers
        .then(([requestHeaders, responseHeaders]) => Object.assign(exchange, { requestHeaders, responseHeaders }))
        .catch(() => {}),
    );
  });
  page.on('requestfinished', (request) => {
    const exchange = exchanges.get(request);
    end(request);
    if (!exchange) return;
    exchange.outcome = 'answered';
    if (exchange.isApi) reading.push(textOf(request).then((text) => (exchange.responseBody = text)));
  });
  page.on('requestfailed', (request) => {
    const exchange = exchanges.get(request);
    end(request);
    if (!exchange) return;
    if (!request.failure()?.errorText.includes('ABORTED')) exchange.outcome = 'failed';
    // Chromium reports a response with no content as aborted.
    else if (exchange.status === 204) Object.assign(exchange, { outcome: 'answered', responseBody: '' });
    else exchange.outcome = 'aborted';
  });

  return {
    async quiet(limit) {
      const deadline = performance.now() + limit;
      lastActivity = performance.now();
      while (performance.now() < deadline && (inFlight.size > 0 || performance.now() - lastActivity < QUIET_MS)) {
        await sleep(50);
      }
    },
    async session() {
      const url = page.url();
      const storage = await page.evaluate(() => ({ ...sessionStorage, ...localStorage })).catch(() => ({}));
      await Promise.all(reading);
      const { origin } = new URL(url);
      // What a sign-in page on another site asked for is no part of the app.
      const all = [...exchanges.values()].map((item) => ({ ...item, isApi: item.isApi && item.pageOrigin === origin }));
      return { url, exchanges: all, storage };
    },
  };
}

async function textOf(request: Request): Promise<string | undefined> {
  const response = await request.response().catch(() => undefined);
  if (request.method() === 'HEAD' || response?.headers()['content-length'] === '0') return '';
  const bytes = await response?.body().catch(() => undefined);
  return bytes && bytes.length <= LARGEST_BODY && isUtf8(bytes) ? bytes.toString().replace(/^\uFEFF/, '') : undefined;
}
