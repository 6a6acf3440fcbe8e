// A click in Storybook's sidebar against a plain load of the same address in the app, in dev and in a build.
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { fixtureApi } from '../example/dev/fixture-api.ts';
import { maya } from '../example/src/fixtures/bank.ts';
import { buildStorybook, launchBrowser, serveFolder, startStorybook } from '../test/support/storybook.ts';
import { installPackage } from './generated-app.ts';
import { alsoShow, holds, median } from './measure.ts';
import { copyExample } from './visual/runs.ts';

const ROUNDS = 3;
/** A reader takes longer than this between two stories. */
const READING_MS = 1500;
/**
 * A link loads when the button comes up, so the click's clock starts then too. But Storybook's sidebar goes to work when
 * it goes down, and Playwright keeps it down until that work is done. So the clock starts after this long at the latest.
 */
const PRESS_MS = 100;
const STORIES = {
  'screens-card--active': '/card',
  'screens-goals--default': '/goals',
  'screens-home--everyday': '/',
  'screens-insights--on-track': '/insights',
  'screens-send--choose-a-payee': '/send',
  'screens-top-up--ready': '/top-up',
};

/** Runs in every frame. Both sides stop the clock when the screen's heading is in the page. */
function watch(user) {
  sessionStorage.setItem('tern.user', JSON.stringify(user));
  const now = performance.now.bind(performance);
  const [top, origin] = [window.top, performance.timeOrigin];
  if (window === top) top.downAt = top.upAt = origin;
  addEventListener('pointerdown', () => Object.assign(top, { downAt: origin + now(), shownAt: undefined }), true);
  addEventListener('pointerup', () => (top.upAt = origin + now()), true);
  const observer = new MutationObserver(() => {
    if (!document.querySelector('#root main h1')) return;
    top.shownAt = origin + now();
    observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });
}

async function elapsed(page) {
  await page.waitForFunction(() => window.shownAt, undefined, { polling: 200, timeout: 120_000 });
  await page.waitForTimeout(READING_MS);
  const [down, up, shown] = await page.evaluate(() => [window.downAt, window.upAt, window.shownAt]);
  return { ms: shown - Math.min(up, down + PRESS_MS), fromPress: shown - down };
}

async function compare(label, appUrl, storybookUrl) {
  const [plain, manager] = [
    await browser.newPage(),
    await browser.newPage({ viewport: { width: 1600, height: 1400 } }),
  ];
  for (const page of [plain, manager]) await page.addInitScript(watch, maya);
  await manager.goto(`${storybookUrl}?path=/story/screens-profile--not-verified`);
  await manager.frameLocator('#storybook-preview-iframe').locator('main h1').waitFor({ timeout: 120_000 });
  await manager.waitForTimeout(READING_MS);
  const item = (id) => manager.locator(`#storybook-explorer-tree [data-item-id="${id}"]`);
  const [loads, clicks] = [[], []];
  // The first round fills the caches of both, and opens the screens in the sidebar.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [id, address] of Object.entries(STORIES)) {
      await plain.goto('about:blank');
      await plain.goto(new URL(address, appUrl).href, { waitUntil: 'commit' });
      const load = await elapsed(plain);
      if (!(await item(id).isVisible())) await item(id.split('--')[0]).click();
      if (!manager.url().includes(id)) await item(id).click();
      const click = await elapsed(manager);
      if (round > 0) void (loads.push(load), clicks.push(click));
    }
  }
  await Promise.all([plain.close(), manager.close()]);
  const load = median(loads.map(({ ms }) => ms));
  const [click, press] = ['ms', 'fromPress'].map((key) => median(clicks.map((times) => times[key])));
  const detail = (ms) => `${ms.toFixed(0)} ms against ${load.toFixed(0)} ms`;
  holds(`a click against a plain load, ${label}`, click / load, 1.5, 'x', detail(click));
  alsoShow('counted from the press of the button', press / load, detail(press));
}

const app = copyExample();
installPackage(app.dir);
const browser = await launchBrowser();
try {
  const config = { root: join(app.dir, 'example'), logLevel: 'error', server: { host: '127.0.0.1' } };
  await build(config);
  const api = { name: 'api', configurePreviewServer: fixtureApi().configureServer };
  const [built, served] = await Promise.all([
    preview({ ...config, plugins: [api] }),
    buildStorybook(app.dir).then((dir) => serveFolder(dir)),
  ]);
  await compare('built', built.resolvedUrls.local[0], served.url);
  await Promise.all([built.close(), served.close()]);

  process.env.NODE_ENV = 'development';
  const [dev, storybook] = [await (await createServer(config)).listen(), await startStorybook(app.dir)];
  await compare('in dev', dev.resolvedUrls.local[0], storybook.url);
  await Promise.all([dev.close(), storybook.stop()]);
} finally {
  await browser.close();
  app.remove();
}
