import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { findFirefox } from '../../.ci/programs.mjs';
import { launchBrowser } from '../../src/visual/browser.ts';
import { serveFolder } from '../../src/visual/static-server.ts';
import { makeApp, repo } from './apps.ts';
import { openFirefox } from './firefox.ts';

/** Chromatic captures in Firefox too. It is used if it is there, and CI installs it. */
export const BROWSERS = ['Chromium', ...(findFirefox() ? ['Firefox'] : [])];

/** Serves a page that has the runtime's conditions and no Storybook, under a sub-path. */
export async function serveConditions() {
  const out = makeApp();
  const root = join(repo, 'test/fixtures/conditions');
  await build({ root, base: './', configFile: false, logLevel: 'error', build: { outDir: out.dir, minify: false } });
  copyFileSync(join(out.dir, 'index.html'), join(out.dir, 'iframe.html'));
  copyFileSync(join(repo, 'node_modules/msw-2/lib/mockServiceWorker.js'), join(out.dir, 'worker.js'));
  const site = await serveFolder(out.dir, { base: '/sub/path/' });
  return { url: `${site.url}iframe.html`, close: () => site.close().finally(out.remove) };
}

/** One tab in that browser. `onWarning` gets what the runtime writes to the console. */
export async function openPage(browserName, onWarning) {
  const onConsole = (text) => text.startsWith('[screen-factory]') && onWarning(text);
  if (browserName === 'Firefox') return openFirefox(onConsole);
  const browser = await launchBrowser({ dir: repo });
  const page = await browser.newPage({ timezoneId: 'UTC' });
  page.on('console', (message) => onConsole(message.text()));
  return { goto: page.goto.bind(page), evaluate: page.evaluate.bind(page), close: () => browser.close() };
}
