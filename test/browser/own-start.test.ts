import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { compare } from '../../src/visual/baselines/compare.ts';
import { cli, makeApp, run } from '../support/apps.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder, switchStory } from '../support/storybook.ts';

let app, built, server, browser;

beforeAll(async () => {
  app = makeApp({ fixture: 'own-start' });
  cpSync(join(app.dir, 'packages'), join(app.dir, 'node_modules'), { recursive: true });
  built = await buildStorybook(app.dir);
  [server, browser] = await Promise.all([serveFolder(built, { base: '/sub/path/' }), launchBrowser()]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()]);
  app?.remove();
});

async function newPage(viewport = { width: 800, height: 400 }) {
  const page = await browser.newPage({ viewport });
  onTestFinished(() => page.close());
  return page;
}

const heading = (page) => page.locator('h1:visible').textContent();

describe('a story', () => {
  it.each([
    ['a declared screen', 'orders--default', 'Kettle and Teapot, stocked, build b7 in north'],
    ["a use case's own render", 'orders--built', 'Kettle and Teapot, stocked, build b7 in north'],
    ['the address and its state', 'reset--linked', 'At /store/reset?code=abc&id=7#top, the mail'],
    ['a guard made of two siblings', 'account--default', 'Account'],
    ['a guard that writes location', 'billing--default', 'Billing'],
    ['a route that comes with the user', 'welcome--default', 'Welcome, Ada'],
    ['a router inside a library', 'team--default', 'Team in the WIDE console, at /#/team'],
    ['a redirect that adds a default', 'feed--default', 'Page 01 at #/feed?page=1'],
    ['a loader that redirects last', 'drafts--default', 'Drafts: two'],
    ['a nested route of wouter, with an ending', 'track--default', 'Track 1'],
    ['a screen with no route in an app with wouter', 'closed--default', 'Closed at /closed'],
    ['an address of a known screen', 'trails-42-gpx--default', 'Track 42'],
    ["an address under the app's own router", 'reports-7--latest', 'Report 7'],
    ['another address of it', 'reports-7--first', 'Report 1'],
    ['a screen with no route beside that address', 'report-ker89c--default', 'Report of nothing'],
  ])('shows %s', async (_, id, text) => {
    const page = await newPage();
    const { status, report } = await openStory(page, server.url, `screens-${id}`);
    expect([await heading(page), status, report.error, report.redirectedTo]).toEqual([
      text,
      'success',
      undefined,
      undefined,
    ]);
    expect([report.screenMounted, report.withoutLayouts]).toEqual([true, undefined]);
  });

  it("runs each module once, in the page's order and at the app's address, and names a script that fails", async () => {
    const page = await newPage();
    const { report } = await openStory(page, server.url, 'screens-reset--default');
    expect(await page.evaluate(() => window.order)).toEqual(['first', 'store', 'entry']);
    expect(report.notes).toEqual([expect.stringMatching(/^The script "window.settings = .* of index.html failed: /)]);
    const orders = await switchStory(page, 'screens-orders--default');
    expect(orders.report.requests.map(({ url }) => new URL(url).pathname)).toEqual(['/store/api/orders']);
  });

  it('finds a public picture under a sub-path, also before it is in the page', async () => {
    const page = await newPage();
    await openStory(page, server.url, 'screens-reset--default');
    const outcomes = await page.evaluate(() => {
      const load = (image, src) =>
        new Promise((resolve) => {
          image.onload = image.onerror = ({ type }) => resolve(type);
          image.src = src;
        });
      const made = document.createElement('img');
      return Promise.all([load(new Image(), '/dot.svg'), load(made, '/dot.svg'), load(new Image(), '/none.svg')]);
    });
    expect(outcomes).toEqual(['load', 'load', 'error']);
  });

  it('stays on its screen when a link of wouter leaves, also as the second story of a page', async () => {
    const page = await newPage();
    await openStory(page, server.url, 'screens-closed--default');
    await switchStory(page, 'screens-track--default');
    await page.getByRole('link', { name: 'Away' }).click();
    expect(await page.evaluate(() => location.pathname)).toBe('/trails/1.gpx');
  });

  it('comes back when the user reloads its page', async () => {
    const page = await newPage();
    await openStory(page, server.url, 'screens-reset--linked');
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('F5')]);
    expect(await heading(page)).toBe('At /store/reset?code=abc&id=7#top, the mail');
  });
});

describe('nothing carries over', () => {
  it("in Storybook's interface, not to a hand-written story either", async () => {
    const page = await newPage({ width: 1300, height: 800 });
    const title = page.frameLocator('#storybook-preview-iframe').locator('#storybook-root h1');
    const shown = () => title.evaluate((h1) => `${h1.textContent} ${getComputedStyle(h1).fontStyle}`).catch(String);
    await page.goto(`${server.url}?path=/story/screens-traces--clicked`);
    await expect.poll(shown).toBe('Mount 1: ?colour=red#second, notes+pictures, ticking italic');
    await page.locator('[data-item-id="screens-traces--untouched"]').click();
    await expect.poll(shown).toBe('Mount 1: plain, nothing, still normal');
    await page.locator('[data-item-id="plain"]').click();
    await page.locator('[data-item-id="plain--by-hand"]').click();
    await expect.poll(shown).toBe('By hand at /sub/path/iframe.html, undefined normal');
  });

  it('and the next story runs once, in a page that was started ahead and that Storybook had not heard of', async () => {
    const page = await newPage({ width: 1300, height: 800 });
    await page.goto(`${server.url}?path=/story/screens-traces--clicked`);
    await page.locator('[data-item-id="screens-traces--untouched"]').waitFor();
    await page.evaluate(() => {
      window.heard = [];
      for (const type of ['storyMissing', 'screen-factory/page-used'])
        window.__STORYBOOK_ADDONS_CHANNEL__.on(type, () => window.heard.push(type));
    });
    await page
      .frameLocator('iframe[data-screen-factory-hidden]')
      .locator('body.sb-show-nopreview')
      .waitFor({ state: 'attached' });
    // Messages arrive in order, so the spare's last one has been handled by then.
    await page.evaluate(() => {
      postMessage('last');
      return new Promise((resolve) => addEventListener('message', ({ data }) => data === 'last' && resolve()));
    });
    const loaded = [];
    page.on('request', (request) => /iframe\.html\?.*id=/.test(request.url()) && loaded.push(request.url()));
    expect(await page.evaluate(() => window.heard.splice(0))).not.toContain('storyMissing');
    await page.locator('[data-item-id="screens-traces--untouched"]').click();
    await page.frameLocator('#storybook-preview-iframe').getByText('Mount 1: plain, nothing, still').waitFor();
    await page
      .frameLocator('iframe[data-screen-factory-hidden]')
      .locator('body.sb-show-nopreview')
      .waitFor({ state: 'attached' });
    expect(loaded).toEqual([]);
    expect(await page.evaluate(() => window.heard)).toEqual(['screen-factory/page-used']);
  });

  it('between the devices of a story, and skipping stays precise although the screens share a chunk', async () => {
    const test = async (folder) => {
      const screens = ['traces', 'login', 'reset'].flatMap((name) => ['--screen', `screens-${name}`]);
      const { stdout } = await cli(['test', app.dir, '--storybook', folder, '--json', ...screens], { env: { CI: '' } });
      return [
        ...new Set(JSON.parse(stdout).pictures.map(({ storyId, status }) => `${storyId.split('-')[1]} ${status}`)),
      ];
    };
    // Each play function of Traces fails unless it starts from nothing.
    expect(await test(built)).toEqual(['login added', 'reset added', 'traces added']);
    app.write('shop/src/Reset.jsx', 'export const Reset = () => <h1>Another text</h1>;');
    const edited = await buildStorybook(app.dir, { out: join(app.dir, 'edited') });
    expect(await test(edited)).toEqual(['login skipped', 'reset changed', 'traces skipped']);
    cpSync(join(import.meta.dirname, '../fixtures/own-start/shop'), join(app.dir, 'shop'), { recursive: true });
  });
});

describe.each([
  ['shop', { login: '/store/login', orders: '/store/orders', reset: '/store/reset', welcome: '/store/welcome' }],
  ['console', { team: '/#/team' }],
  ['feed', { feed: '/#/feed', gone: '/#/gone' }],
])("the app's own production build of %s", (name, addresses) => {
  it('has the same pixels as the stories, given the same answers and storage', async () => {
    const outDir = join(app.dir, `${name}-dist`);
    const config = `{ root: process.argv[1], configFile: 'vite.config.js', build: { outDir: process.argv[2] } }`;
    const script = `import('vite').then(({ build }) => build(${config}))`;
    const result = await run(process.execPath, ['-e', script, name, outDir], {
      cwd: app.dir,
      env: { NODE_ENV: 'production' },
    });
    expect(result.code, result.stderr).toBe(0);
    const real = await newPage();
    await real.addInitScript(() => localStorage.setItem('name', 'Ada'));
    await real.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname.endsWith('/api/orders')) return route.fulfill({ json: ['Kettle', 'Teapot'] });
      const isFile = /\.\w+$/.test(pathname) && existsSync(join(outDir, pathname));
      return route.fulfill({ path: join(outDir, isFile ? pathname : 'index.html') });
    });
    const story = await newPage();
    for (const [id, address] of Object.entries(addresses)) {
      await openStory(story, server.url, `screens-${id}--default`);
      await real.goto(new URL(address, server.url).href);
      await expect.poll(() => heading(real)).toBe(await heading(story));
      expect(compare(await real.screenshot(), await story.screenshot(), 0)?.description, id).toBeUndefined();
    }
  });
});
