import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { makeApp, repo } from '../support/apps.ts';
import { startNext } from '../support/next-server.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder, switchStory } from '../support/storybook.ts';

let browser;
let page;

beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
});
afterAll(() => browser?.close());

/** Builds a fixture once for the tests of the calling suite. */
function storybookOf(fixture, files = {}) {
  const built = {};
  beforeAll(async () => {
    built.app = makeApp({ fixture, files });
    built.folder = await buildStorybook(built.app.dir);
    built.server = await serveFolder(built.folder);
  });
  afterAll(async () => {
    await built.server?.close();
    built.app?.remove();
  });
  return {
    async open(id) {
      const { report } = await openStory(page, built.server.url, id);
      await page.evaluate(() => {
        window.actions = [];
        window.__STORYBOOK_ADDONS_CHANNEL__.on('storybook/actions/action-event', ({ data }) => actions.push(data));
      });
      return report;
    },
    markers: () =>
      readdirSync(built.folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .flatMap(
          ({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8').match(/SERVER_ONLY_\w+/g) ?? [],
        ),
  };
}

const textOf = (selector) => page.locator(`#storybook-root ${selector}`).allInnerTexts();
const styleOf = (selector, name) =>
  page.locator(selector).evaluate((element, key) => getComputedStyle(element)[key], name);
const actions = () => page.evaluate(() => window.actions);
const SHOWN = { screenMounted: true, blank: false, waitingFor: [] };

function expectShown(report) {
  expect(report.error).toBeUndefined();
  expect(report.redirectedTo).toBeUndefined();
  expect(report).toMatchObject(SHOWN);
}

describe('React Router framework mode and TanStack Start', () => {
  const storybook = storybookOf('frameworks/vite');

  it('builds no server code', () => expect(storybook.markers()).toEqual([]));

  it("shows a route in its root and layouts, past a guard, with the use case's url and data", async () => {
    expectShown(await storybook.open('screens-shop-orders-id--paid'));
    expect(await textOf(':is(header, main nav, main h1)')).toEqual(['root: Ada', 'Account', 'Order 7: Kettle (items)']);
    expect(await styleOf('#storybook-root h1', 'color')).toBe('rgb(0, 100, 0)');
    expect(await styleOf('html.shop[lang=nl] > body[data-app=shop]', 'display')).toBe('flex');
  });

  it("logs what a form sends to the server's action", async () => {
    await storybook.open('screens-shop-orders-id--paid');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect.poll(actions).toEqual([{ name: 'action', args: ['POST /orders/7', { intent: 'cancel' }] }]);
  });

  it('says that a screen lacks loaderData, with what to paste', async () => {
    const { error } = await storybook.open('screens-shop-orders-id--bare');
    expect(error.message).toBe(
      'The loader of shop/app/order.tsx runs only on the server, and this use case has no loaderData.\n' +
        'Add it in defineScreen, with values: loaderData: { order: undefined }',
    );
  });

  it('needs no data for a loader that only guards, and stays when links and fetchers leave', async () => {
    const report = await storybook.open('screens-shop-index--default');
    expectShown(report);
    expect(report.notes).toEqual([expect.stringContaining('layoutData: { root: { user: undefined } }')]);
    await page.getByRole('link', { name: 'Returns' }).click();
    await page.getByRole('button', { name: 'Dark' }).click();
    await expect.poll(actions).toEqual([
      { name: 'navigate', args: '/returns' },
      { name: 'action', args: ['POST /theme', { theme: 'dark' }] },
    ]);
    expect(await textOf('h1')).toEqual(['Home']);
  });

  it.each([
    ['shop-invoices-id-pdf', 'Invoice 1'],
    ['start-race-id', 'Race 1'],
  ])('fills the parameter of %s, which shares its segment with text', async (id, text) => {
    expectShown(await storybook.open(`screens-${id}--default`));
    expect(await textOf('h1')).toEqual([text]);
  });

  it('runs a client loader', async () => {
    expectShown(await storybook.open('screens-shop-returns--default'));
    expect(await textOf('main h1')).toEqual(['Returns within 30 days']);
  });

  it('leaves out a layout that fails without its data, and says so', async () => {
    const report = await storybook.open('screens-shop-stock--default');
    expectShown(report);
    expect(await textOf(':is(header, main, h1)')).toEqual(['root: guest', 'Stock']);
    expect(report.notes).toContainEqual(expect.stringContaining('shown without shop/app/staff.tsx'));
  });

  it('shows the error boundary of a route whose loader only throws a 404', async () => {
    expectShown(await storybook.open('screens-shop-catch-all--default'));
    expect(await textOf(':is(header, h1)')).toEqual(['root: guest', 'Error 404']);
  });

  it('shows a screen with no route in the root alone', async () => {
    expectShown(await storybook.open('notice--default'));
    expect(await textOf(':is(header, nav, h1)')).toEqual(['root: guest', 'Closed today']);
  });

  it("mounts TanStack Start with its router's context, and takes back what the last app did to the page", async () => {
    await storybook.open('screens-shop-returns--default');
    expectShown((await switchStory(page, 'screens-start-boats-id--default')).report);
    expect(await textOf('main > *')).toEqual(['Rowing club', 'Boat 4: Heron']);
    expect(await styleOf('html[lang=sv]:not(.shop) > body:not(.column, [data-app]) #storybook-root h1', 'color')).toBe(
      'rgb(0, 0, 100)',
    );
    expect(await page.locator('link[href*=shop][rel=stylesheet]').count()).toBe(0);
  });

  it.each([
    ['a lazy file that stands alone', 'crews', 'main section h1', 'Crews at /crews/'],
    ["a layout's not-found component", 'crews-catch-all', 'main section h1', 'No such crew'],
    ["the router's not-found component", 'catch-all', 'h1', 'Lost'],
  ])('shows %s of TanStack Router', async (_, id, selector, text) => {
    expectShown(await storybook.open(`screens-start-${id}--default`));
    expect(await textOf(selector)).toEqual([text]);
  });
});

const NEXT_FILES = {
  // The form of next-intl for a browser, as far as it is used.
  'node_modules/next-intl/package.json': '{ "name": "next-intl" }',
  'node_modules/next-intl/plugin.js': 'module.exports = () => (config) => config;',
  'node_modules/next-intl/index.js': `import { createContext, createElement, useContext } from 'react';
    const Intl = createContext();
    export const createFormatter = () => ({});
    export const createTranslator = ({ messages, namespace }) => (key) => messages[namespace][key];
    export const NextIntlClientProvider = ({ children, ...value }) => createElement(Intl, { value }, children);
    export const useTranslations = (namespace) => createTranslator({ ...useContext(Intl), namespace });`,
  '.env': 'SIGNING_KEY=SERVER_ONLY_key\nAPI_URL=https://SERVER_ONLY_host\nSHOP_NAME=SERVER_ONLY_name',
  '.env.development': 'NEXT_PUBLIC_CITY=Lyon',
  '.env.production': 'NEXT_PUBLIC_CITY=Paris',
  '.env.example': 'SHOP_NAME=Voyages\nSIGNING_KEY=SERVER_ONLY_example',
  'node_modules/round-font/package.json': '{ "name": "round-font", "peerDependencies": { "next": "*" } }',
  'node_modules/round-font/round.woff2': 'font',
  'node_modules/round-font/sans.js': `import localFont from 'next/font/local';
      export const Round = localFont({ src: './round.woff2', weight: '300' });`,
};

describe('Next.js', () => {
  const storybook = storybookOf('frameworks/next', NEXT_FILES);

  it('builds no server code', () => expect(storybook.markers()).toEqual([]));

  it("has development's public variables, made-up private ones, and a package's font", async () => {
    expectShown(await storybook.open('screens-about--default'));
    expect(await textOf('h1')).toEqual([
      'Welcome: Voyages, Lyon, sample.example, made-up-for-stories-and-not-a-secret',
    ]);
    expect(await styleOf('#storybook-root h1', 'fontWeight')).toBe('300');
  });

  it('renders async server components in their layouts and slots, past a guard', async () => {
    expectShown(await storybook.open('screens-trips-id--default'));
    const texts = ['Ada', 'Sunny', 'Trip 9 to Lyon (open)', '90 euros', '/trips/9'];
    expect(await textOf(':is(header, main aside, main h1, main > p, main a)')).toEqual(texts);
    expect(await styleOf('#storybook-root h1', 'color')).toBe('rgb(100, 0, 0)');
    expect(await styleOf('html.travel[lang=fr] > body', 'margin')).toBe('3px');
  });

  it('logs server actions and navigation, and stays', async () => {
    await storybook.open('screens-trips-id--default');
    await page.getByRole('link').click();
    await page.getByRole('button', { name: 'Book' }).click();
    const ours = async () => (await actions()).filter(({ name }) => /^(navigate|book)$/.test(name));
    await expect.poll(ours).toEqual([
      { name: 'navigate', args: '/terms' },
      { name: 'book', args: '9' },
      { name: 'navigate', args: '/booked' },
    ]);
  });

  it('names the server call that a failing page needs answered', async () => {
    const { error, notes } = await storybook.open('screens-terms--default');
    expect(error).toBeDefined();
    expect(notes).toEqual([
      'readTerms (lib/files.ts) runs only on the server, so it gave nothing. Answer it in the use case or the config: serverData: { readTerms: {} }',
    ]);
  });

  it("translates with next-intl's request config, inside a component of a server-only module", async () => {
    expectShown(await storybook.open('screens-help-locale--default'));
    expect(await textOf(':is(h1, h2)')).toEqual(['Help in en', 'Questions']);
  });

  it.each([
    ['forbidden, in its layouts', 'forbidden-9968a5', ['guest', 'Members only']],
    ['global-error, in none', 'global-error-5px4fx', [expect.stringMatching(/^Broken: \w/)]],
    ['the page at a declared address', 'help-fr', ['guest', 'Help in fr']],
    ['a page in the layout that imports it', 'budget', ['guest', 'Budget', 'Spent: 40']],
  ])('shows %s', async (_, id, texts) => {
    expectShown(await storybook.open(`screens-${id}--default`));
    expect(await textOf(':is(header, h1)')).toEqual(texts);
  });

  it('answers at the function that the page calls', async () => {
    const report = await storybook.open('notes--written');
    expectShown(report);
    expect(report.notes).toBeUndefined();
    expect(await textOf(':is(h1, li)')).toEqual(['Notes of Ada', 'Milk: 2']);
  });

  it('says which serverData key answers nothing', async () => {
    const { notes } = await storybook.open('notes--misspelled');
    expect(notes).toContain('The serverData key listNote answers nothing. Did you mean listNotes?');
  });

  describe('shows what next start shows', () => {
    let next;
    beforeAll(async () => void (next = await startNext('frameworks/next', 'app/shop')));
    afterAll(() => next?.stop());

    async function expectSame(id, url, steps = []) {
      const real = await browser.newPage();
      const lines = (of) => of.locator('main p').allInnerTexts();
      await real.goto(next.url + url, { waitUntil: 'networkidle' });
      expectShown(await storybook.open(id));
      expect(await lines(page)).toEqual(await lines(real));
      for (const [name, tag] of steps) {
        for (const one of [real, page]) await one.getByText(name, { exact: true }).click();
        await real.getByText(new RegExp(`^client.*${tag}`)).waitFor();
        await expect.poll(() => lines(page)).toEqual(await lines(real));
      }
      const shown = await lines(real);
      await real.close();
      return shown;
    }

    it('for segments, encoded parameters, a repeated search key, a catch-all slot and a changed search', async () => {
      const steps = [
        ['Push', 'pushed'],
        ['Link', 'linked'],
        ['Write', 'written'],
      ];
      const shown = await expectSame('item--tagged', '/shop/tea/earl%20grey@home?tag=x&tag=y', steps);
      expect(shown).toContain('side tea earl%20grey%40home');
    });

    it('for a slot with only its default', async () => {
      expect(await expectSame('screens-shop--default', '/shop')).toContain('side default');
    });

    it('for notFound()', async () => {
      expect(await expectSame('item--gone', '/shop/tea/gone')).toContain('no such item');
    });
  });

  it("reports a page's own redirect", async () => {
    expect((await storybook.open('screens-profile--default')).redirectedTo).toBe('/login');
  });

  it('renders a page of the pages router in _app and its getLayout', async () => {
    expectShown(await storybook.open('screens-posts-slug--published'));
    expect(await textOf(':is(header, main h1)')).toEqual(['Blog', 'Rain at /posts/[slug]: rain, page 2']);
  });

  it('says that a page lacks the props of getServerSideProps', async () => {
    const { error } = await storybook.open('screens-posts-slug--bare');
    expect(error.message).toMatch(
      /^getServerSideProps of pages\/posts.*no loaderData.*loaderData: { title: undefined }$/s,
    );
  });
});

describe('Next.js with samples', () => {
  const storybook = storybookOf('frameworks/next', {
    ...NEXT_FILES,
    'screen-factory.config.json': '{ "samples": true }',
  });

  it('builds no server code', () => expect(storybook.markers()).toEqual([]));

  it('makes up what server functions give, for a user who is signed in', async () => {
    const report = await storybook.open('notes--sampled');
    expectShown(report);
    expect(report.notes).toBeUndefined();
    expect(await textOf(':is(h1, footer)')).toEqual(['Notes of Alex Morgan', 'has a token']);
    const rows = await textOf('li');
    expect(new Set(rows).size).toBe(5);
    for (const row of rows) expect(row).toMatch(/^\w.+: \d$/);
  });

  it("runs a dictionary, and shows a sample for a picture from the app's server", async () => {
    expectShown(await storybook.open('screens-gallery--default'));
    expect(await textOf('h1')).toEqual(['Gallery']);
    await expect.poll(() => page.locator('#storybook-root img').evaluate((image) => image.naturalWidth)).toBe(640);
  });

  it('patches what it made up, and signs out', async () => {
    expectShown(await storybook.open('notes--patched'));
    expect(await textOf(':is(h1, footer)')).toEqual(['Notes of nobody', 'has none']);
    expect(await textOf('li')).toEqual(Array(5).fill(expect.stringMatching(/^\w.+: 0$/)));
  });

  it('makes up the props of getServerSideProps', async () => {
    expectShown(await storybook.open('screens-posts-slug--bare'));
    expect(await textOf('main h1')).toEqual([expect.stringMatching(/^A practical guide to remote teamwork at /)]);
  });
});

describe('React Router framework mode and TanStack Start with samples', () => {
  const config = JSON.parse(
    readFileSync(join(repo, 'test/fixtures/frameworks/vite/screen-factory.config.json'), 'utf8'),
  );
  const storybook = storybookOf('frameworks/vite', {
    'screen-factory.config.json': JSON.stringify({ ...config, samples: true }),
  });

  it('builds no server code', () => expect(storybook.markers()).toEqual([]));

  it('makes up the data of the loaders of the root, the layouts and the screen', async () => {
    const report = await storybook.open('screens-shop-orders-id--bare');
    expectShown(report);
    expect(report.notes).toBeUndefined();
    expect(await textOf(':is(header, main h1)')).toEqual([
      'root: Alex Morgan',
      expect.stringMatching(/^Order \d: [A-Z]/),
    ]);
  });
});
