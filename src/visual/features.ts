import type { BrowserType } from 'playwright-core';
import { messageOf } from '../catalog/diagnostic.ts';

const SWITCH = '--disable-features=';

const ownLists = new WeakMap<BrowserType, Promise<string | undefined>>();

/**
 * The argument that turns `features` off on top of those that Playwright does. Of two such arguments Chromium heeds only
 * the last, and Playwright's keeps the browser from calling home. So if its list cannot be had, there is no argument.
 */
export async function withoutFeatures(chromium: BrowserType, features: string[]): Promise<string[]> {
  if (features.length === 0) return [];
  if (!ownLists.has(chromium)) ownLists.set(chromium, readOwnList(chromium));
  const own = await ownLists.get(chromium);
  return own ? [SWITCH + [own, ...features].join()] : [];
}

/** Playwright tells its arguments only when a launch fails. Node refuses them at once. */
function readOwnList(chromium: BrowserType): Promise<string | undefined> {
  return chromium.launch({ executablePath: process.execPath, timeout: 5000 }).then(
    (browser) => browser.close().then(() => undefined),
    (error: unknown) => new RegExp(`<launching>.* ${SWITCH}(\\S+) `).exec(messageOf(error))?.[1],
  );
}
