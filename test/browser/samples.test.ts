import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { makeApp } from '../support/apps.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder } from '../support/storybook.ts';

let app, built, server, browser, page;

beforeAll(async () => {
  app = makeApp({ fixture: 'sampled-app' });
  built = await buildStorybook(app.dir, { args: ['--stats-json'] });
  server = await serveFolder(built);
  browser = await launchBrowser();
  page = await browser.newPage();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  app?.remove();
});

const texts = (selector) => page.locator(selector).allTextContents();

it('fills a private screen that declares nothing, and reports what it made up', async () => {
  const { report } = await openStory(page, server.url, 'screens-products--default');
  expect([await texts('header'), (await texts('main p')).slice(0, 2)]).toEqual([
    ['Alex Morgan'],
    ['Wireless Headphones 89.99', 'Ceramic Pour-Over Set 34.95'],
  ]);
  expect(
    await page
      .locator('main img')
      .first()
      .evaluate((image) => image.naturalWidth),
  ).toBe(640);
  expect(report.requests.map(({ sample: { key, source, place } }) => [key, source, place]).sort()).toEqual([
    ['GET /api/me', 'types', 'src/main.tsx:10'],
    ['GET /api/products', 'usage', 'src/Products.jsx:7'],
  ]);
  expect(report.stored).toMatchObject([{ area: 'local', key: 'access_token' }]);
});

it.each([
  ['paid', ['Alex Morgan', 'Order 1, 27 hours old, is paid']],
  ['open', ['Grace Hopper', 'Order 1, 27 hours old, is open']],
])('changes only what the use case "%s" states', async (useCase, expected) => {
  await openStory(page, server.url, `screens-orders-id--${useCase}`);
  expect(await texts('header, main')).toEqual(expected);
});

it('signs the sign-in screen out', async () => {
  await openStory(page, server.url, 'screens-login--default');
  expect(await texts('main')).toEqual(['Sign in']);
});

it("ties a file of types to its own screen's stories, for TurboSnap", () => {
  const { modules } = JSON.parse(readFileSync(join(built, 'preview-stats.json'), 'utf8'));
  const importers = modules.filter(({ name }) => name.includes('order-types.ts')).flatMap(({ reasons }) => reasons);
  expect(importers.map(({ moduleName }) => moduleName).filter((name) => name.includes('.screens'))).toEqual([
    './.screens/screens-orders-id.samples.js',
  ]);
});
