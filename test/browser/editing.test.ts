import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect as expectOn } from '@playwright/test';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { makeApp } from '../support/apps.ts';
import { seriousViolations } from '../support/axe.ts';
import { launchBrowser, startStorybook } from '../support/storybook.ts';

const see = expectOn.configure({ timeout: 90_000 });
let app, browser, storybook, page, preview, panel;

const SIGNED_IN_WITH_AUTH0 = `
import * as React from 'react';
import { Auth0Provider, useAuth0 } from '@auth0/auth0-react';
import { defineScreen } from 'storybook-addon-screen-factory';
const Name = () => useAuth0().user?.name ?? 'No one';
export const account = defineScreen(Account, { id: 'account' });
export function Account() {
  return <Auth0Provider domain="http://127.0.0.1:1" clientId="shop"><main><Name /></main></Auth0Provider>;
}`;

beforeAll(async () => {
  app = makeApp({ fixture: 'sampled-app', files: { 'src/Account.jsx': SIGNED_IN_WITH_AUTH0 } });
  [browser, storybook] = await Promise.all([launchBrowser(), startStorybook(app.dir)]);
  page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  page.setDefaultTimeout(90_000);
  preview = page.frameLocator('#storybook-preview-iframe');
  panel = page.getByRole('region', { name: 'Screen', exact: true });
});

afterAll(async () => {
  await Promise.all([browser?.close(), storybook?.stop()]);
  app?.remove();
});

test('a made-up value is changed in the panel, shows on the screen, and is saved as a use case', async () => {
  const declaration = readFileSync(join(app.dir, 'src/Order.screen.ts'), 'utf8');
  await page.goto(`${storybook.url}?path=/story/screens-orders-id--open`);
  await see(preview.getByRole('main')).toContainText('Order 1, 27 hours old, is open');
  await page.getByRole('tab', { name: 'Screen' }).click();
  const answer = panel.getByRole('group', { name: 'GET /api/orders/1' });
  await answer.getByText('Types').click();
  await see(answer).toContainText('Shape from src/Order.tsx:7');
  // The use case's own patch is in what the panel shows.
  await see(answer.getByLabel('data.isPaid')).not.toBeChecked();
  await answer.getByLabel('data.id').fill('42');
  await page.keyboard.press('Enter');
  await see(preview.getByRole('main')).toContainText('Order 42, 27 hours old, is open');
  await see(answer.getByLabel('data.id')).toBeFocused();
  await see(panel.getByRole('figure').first()).toContainText("'GET /api/orders/1': { patch: { data: { id: 42 } } }");
  expect(await seriousViolations(page, '[aria-label="Screen"]')).toEqual([]);

  await panel.getByLabel('Name of the new use case').fill('paid');
  await page.keyboard.press('Enter');
  await see(panel.getByRole('status')).toHaveText('Order already has the use case "Paid". Choose another name.');
  await panel.getByLabel('Name of the new use case').fill('Another order');
  await page.keyboard.press('Enter');
  await see(panel.getByRole('status')).toHaveText(
    'Saved as recordings/screens-orders-id/another-order.recording.json:1',
  );
  await see(panel.getByRole('link', { name: 'Another order' })).toBeVisible();
  await panel.getByRole('button', { name: 'Undo the changes' }).click();
  await see(preview.getByRole('main')).toContainText('Order 1,');

  await page.goto(`${storybook.url}?path=/story/screens-orders-id--another-order`);
  await see(preview.locator('header, main')).toHaveText(['Grace Hopper', 'Order 42, 27 hours old, is open']);
  expect(readFileSync(join(app.dir, 'src/Order.screen.ts'), 'utf8')).toBe(declaration);
});

test('a change in Controls reaches the screen on all devices, until it is reset', async () => {
  await page.goto(`${storybook.url}?path=/story/screens-products--default`);
  await page.getByRole('tab', { name: /^Controls/ }).click();
  const row = page.getByRole('row', { name: /GET \/api\/me/ });
  await row.getByRole('button', { name: 'data :' }).click();
  await row.getByText('"Alex Morgan"').click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('"Ada"');
  await page.keyboard.press('Enter');
  await see(preview.locator('header')).toHaveText('Ada');

  await page.getByRole('button', { name: 'All devices' }).click();
  const device = page.getByRole('region', { name: 'All devices' }).locator('iframe').first().contentFrame();
  const header = device.locator('iframe').contentFrame().locator('header');
  await see(header).toHaveText('Ada');
  await page.getByRole('button', { name: 'Reset controls' }).click();
  await see(header).toHaveText('Alex Morgan');
});

test('the dev server signs a real library in', async () => {
  await page.goto(`${storybook.url}iframe.html?id=account--default`);
  await see(page.getByRole('main')).toHaveText('Alex Morgan');
});

test('a button explores the screen on show, whose states and coverage then appear', async () => {
  const source = readFileSync(join(app.dir, 'src/Products.jsx'), 'utf8');
  app.write('src/Products.jsx', source.replace('</p>', '{product.stock === 0 && <b>Sold out</b>}</p>'));
  await page.goto(`${storybook.url}?path=/story/screens-products--default`);
  await page.getByRole('tab', { name: 'Screen' }).click();
  await see(panel).toContainText('Not explored yet.');
  await panel.getByRole('button', { name: 'Explore this screen' }).click();
  await see(panel).toContainText(/\d new states?: /, { timeout: 170_000 });
  await see(panel).toContainText(/Stories show \d+ of \d+ rendering branch/);
  expect(await seriousViolations(page, '[aria-label="Screen"]')).toEqual([]);
  await panel.getByRole('link', { name: 'Sold out' }).click();
  await see(preview.getByRole('main')).toContainText('Sold out');
  await page.getByRole('button', { name: 'Overview' }).click();
  await see(page.getByRole('region', { name: 'Overview' })).toContainText(/\d+ of \d+ branch(es)? shown/);
});

test('the page that starts ahead has the styles of the last save', async () => {
  app.write('src/look.css', 'header { color: rgb(1, 1, 1) }');
  app.write('src/api.ts', `import './look.css';\n${readFileSync(join(app.dir, 'src/api.ts'), 'utf8')}`);
  await page.goto(`${storybook.url}?path=/story/screens-products--default`);
  await see(preview.getByRole('banner')).toHaveCSS('color', 'rgb(1, 1, 1)');
  const spare = page.frameLocator('[data-screen-factory-hidden]');
  const preloaded = spare.locator('link[rel=modulepreload][href*="/src/look.css"]');
  await preloaded.evaluate(async (link) => {
    await (await fetch(link.href)).text();
    link.dataset.old = '';
  });
  app.write('src/look.css', 'header { color: rgb(2, 2, 2) }');
  await see(preloaded.and(spare.locator(':not([data-old])'))).toBeAttached();
  await page.locator('[data-item-id="screens-products--sold-out"]').click();
  await see(preview.getByRole('main')).toContainText('Sold out');
  await see(preview.getByRole('banner')).toHaveCSS('color', 'rgb(2, 2, 2)');
});

/** Waits until the story's page is on show and the next one has started ahead. */
async function seeWithSpare(storyId) {
  const shown = preview.locator('body');
  await expect.poll(() => shown.evaluate(() => window.__STORYBOOK_PREVIEW__.currentRender?.id)).toBe(storyId);
  const spare = page.frameLocator('[data-screen-factory-hidden]');
  await see(spare.locator('body.sb-show-nopreview')).toBeAttached();
  await see(spare.locator('link[rel=modulepreload]').first()).toBeAttached();
}

const pick = (storyId) => page.locator(`#storybook-explorer-tree [data-item-id="${storyId}"]`).click();

test('a screen that was shown before has its modules asked for at once, and only a slow one is animated', async () => {
  await page.goto(`${storybook.url}?path=/story/account--default`);
  await seeWithSpare('account--default');
  await page.evaluate(() => window.__STORYBOOK_ADDONS_CHANNEL__.emit('storiesExpandAll'));
  for (const storyId of ['screens-orders-id--open', 'account--default']) {
    await pick(storyId);
    await seeWithSpare(storyId);
  }
  // The story file is what imports the declaration, and it never arrives.
  await page.route(/screens-orders-id\.stories\.js/, () => {});
  onTestFinished(() => page.unrouteAll());
  await page.addStyleTag({
    content: '@keyframes turn { to { rotate: 1turn } } .turns { animation: turn 1s infinite }',
  });
  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<p class="turns" id="goes-on"></p><p class="turns" id="ends"></p>');
    window.turning = () => [...document.querySelectorAll('#goes-on, #ends')].map((p) => p.getAnimations().length);
    const before = window.turning();
    window.__STORYBOOK_ADDONS_CHANNEL__.once('setCurrentStory', async () => {
      await Promise.resolve();
      const { contentDocument } = document.getElementById('storybook-preview-iframe');
      const { display } = getComputedStyle(contentDocument.querySelector('.sb-loader'));
      window.atFirst ??= [before, window.turning(), display];
      document.getElementById('ends').className = '';
    });
  });
  await Promise.all([page.waitForRequest(/\/src\/Order\.screen\.ts/), pick('screens-orders-id--open')]);
  expect(await page.evaluate(() => window.atFirst)).toEqual([[1, 1], [0, 0], 'none']);
  await see(preview.locator('.sb-preparing-story .sb-loader')).toBeVisible();
  expect(await page.evaluate(() => window.turning())).toEqual([1, 0]);
});
