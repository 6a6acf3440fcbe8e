import type { Browser, CDPSession, Page } from 'playwright-core';
import { REPORT_GLOBAL } from '../catalog/report.ts';
import { guardRequests } from './guard.ts';
import { installDriver } from './page/driver.ts';
import { installMotion } from './page/motion.ts';
import { READERS_SCRIPT } from './page/readers.ts';

/** A page with the driver in it, and what was overheard there. */
export interface Tab {
  page: Page;
  session: CDPSession;
  /** Whether touch is being emulated. */
  touch: boolean;
  /** By command, the parameters that `emulate` has last sent. They outlast page loads. */
  emulated: Map<string, string>;
  /** Every URL that was asked for. */
  requested: Set<string>;
  /** Fonts, images, styles and scripts that did not load, and descriptions of the requests that were blocked. */
  failedAssets: Set<string>;
  /** The URLs whose server could not be reached at all. */
  unreachable: string[];
  uncaught: string[];
  /** The addresses of the documents that the page loaded or tried to. */
  documents: string[];
}

const ASSET_TYPES = new Set(['font', 'image', 'stylesheet', 'script']);

/** Each tab has a context, and so a process, of its own: one that hangs stops no other. */
export async function openTab(browser: Browser): Promise<Tab> {
  // Playwright is told to leave alone what `emulate` sets.
  const context = await browser.newContext({ viewport: null, colorScheme: null, locale: '', timezoneId: 'UTC' });
  await context.addInitScript(installMotion);
  await context.addInitScript(installDriver, REPORT_GLOBAL);
  await context.addInitScript(READERS_SCRIPT);
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  const tab: Tab = {
    page,
    session,
    touch: false,
    emulated: new Map(),
    requested: new Set(),
    failedAssets: new Set(),
    unreachable: [],
    uncaught: [],
    documents: [],
  };
  await guardRequests(page, session, (text) => tab.failedAssets.add(text));
  page.on('pageerror', (error) => tab.uncaught.push(error.message));
  context.on('request', (request) => tab.requested.add(request.url()));
  page.on('request', (request) => {
    if (request.isNavigationRequest() && request.frame() === page.mainFrame()) tab.documents.push(request.url());
  });
  page.on('requestfailed', (request) => {
    const error = request.failure()?.errorText ?? '';
    if (error.startsWith('net::ERR_CONNECTION')) tab.unreachable.push(request.url());
    if (ASSET_TYPES.has(request.resourceType()) && !/^net::ERR_(ABORTED|BLOCKED_BY_CLIENT)/.test(error))
      tab.failedAssets.add(request.url());
  });
  page.on('response', (response) => {
    if (ASSET_TYPES.has(response.request().resourceType()) && response.status() >= 400) {
      tab.failedAssets.add(response.url());
    }
  });
  return tab;
}
