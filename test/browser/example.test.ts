import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect as expectOn } from '@playwright/test';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cli } from '../support/apps.ts';
import { exampleStorybook } from '../support/example.ts';
import { launchBrowser, openStory, serveFolder, switchStory } from '../support/storybook.ts';

const see = expectOn.configure({ timeout: 60_000 });
let browser, built, server, storyIds;

beforeAll(async () => {
  built = await exampleStorybook();
  storyIds = Object.keys(JSON.parse(readFileSync(join(built, 'index.json'), 'utf8')).entries);
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(built)]);
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

test('list --json names exactly the stories of the built Storybook, with no diagnostic', async () => {
  const { screens, diagnostics } = JSON.parse((await cli(['list', '--json'])).stdout);
  const listed = screens.flatMap(({ useCases }) => useCases.map(({ storyId }) => storyId));
  expect(listed.toSorted()).toEqual(storyIds.toSorted());
  expect(listed.length).toBeGreaterThanOrEqual(35);
  expect(screens.length).toBeGreaterThanOrEqual(12);
  expect(diagnostics).toEqual([]);
});

test('a private screen that declares nothing is full, and agrees with the list that leads to it', async () => {
  const page = await browser.newPage();
  const { report } = await openStory(page, server.url, 'screens-rewards--default');
  expect(report.requests.map(({ sample }) => sample.source)).toEqual(['types']);
  const names = await page.locator('.reward strong').allTextContents();
  expect(new Set(names).size).toBe(5);
  await openStory(page, server.url, 'screens-rewards-productid--default');
  await see(page.getByRole('heading')).toHaveText(names[0]);
  await page.close();
});

test('a use case picked in the sidebar shows on the device picked in the toolbar', async () => {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  page.setDefaultTimeout(60_000);
  await page.goto(`${server.url}?path=/story/screens-top-up--ready`);
  const preview = page.frameLocator('#storybook-preview-iframe');
  await see(preview.getByRole('heading', { name: 'Top up' })).toBeVisible();
  await page.getByRole('row', { name: 'Card declined' }).click();
  await see(preview.getByRole('alert')).toContainText('Your card was declined');
  const navigation = preview.getByRole('navigation');
  await see(navigation).toHaveCSS('flex-direction', 'column');

  await page.getByRole('button', { name: /^Viewport size/ }).click();
  await page.getByRole('option', { name: /iPhone 16/ }).click();
  await expect.poll(() => navigation.evaluate(() => innerWidth)).toBe(393);
  await see(navigation).toHaveCSS('flex-direction', 'row');
  await see(preview.getByRole('alert')).toContainText('Your card was declined');
  await page.close();
});

test('every story shows the same whichever stories came before it in the page', async () => {
  async function showAll(order) {
    const page = await browser.newPage({ viewport: { width: 393, height: 852 } });
    const shown = {};
    for (const id of order) {
      const { status, report } = id === order[0] ? await openStory(page, server.url, id) : await switchStory(page, id);
      const requests = report.requests.map(({ method, url, outcome }) => `${method} ${url} ${outcome}`).sort();
      shown[id] = { status, mounted: report.screenMounted, requests, html: await page.locator('#root').innerHTML() };
    }
    await page.close();
    return shown;
  }
  const [forwards, backwards] = await Promise.all([showAll(storyIds), showAll(storyIds.toReversed())]);
  expect(backwards).toEqual(forwards);
  for (const [id, story] of Object.entries(forwards)) {
    expect({ id, ...story }).toMatchObject({ id, status: 'success', mounted: true });
    expect(story.requests.join()).not.toContain('unanswered');
  }
  expect(new Set(Object.values(forwards).map(({ html }) => html)).size).toBe(storyIds.length);

  // The store and the query cache were really in play: these wrote to them, and their neighbours did not see it.
  expect(forwards['screens-card--just-frozen'].html).toContain('Unfreeze card');
  expect(backwards['screens-card--active'].html).toContain('Freeze card');
  expect(forwards['screens-home--balances-hidden'].html).toContain('£••••');
  expect(backwards['screens-home--overdrawn'].html).toContain('-£182.40');
});

test("Storybook's docgen finds each screen, and reads its props", () => {
  const folder = join(built, 'services/core/docgen');
  const components = readdirSync(folder).flatMap((name) =>
    Object.values(JSON.parse(readFileSync(join(folder, name), 'utf8')).components),
  );
  expect(components).toHaveLength(new Set(storyIds.map((id) => id.split('--')[0])).size);
  expect(components.filter(({ error }) => error)).toEqual([]);
  expect(components.find(({ name }) => name === 'Receipt').argTypes).toMatchObject({
    payee: { type: { name: 'string' } },
    amount: { type: { name: 'number' } },
  });
});
