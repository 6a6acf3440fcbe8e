import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect as expectOn } from '@playwright/test';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { makeApp } from '../support/apps.ts';
import { seriousViolations } from '../support/axe.ts';
import { launchBrowser, startStorybook } from '../support/storybook.ts';

const see = expectOn.configure({ timeout: 90_000 });
let app, browser, storybook, page;

beforeAll(async () => {
  app = makeApp({ fixture: 'browsed-app', files: { 'editor.sh': '#!/bin/sh\necho "$@" > "$0.opened"\n' } });
  const editor = join(app.dir, 'editor.sh');
  chmodSync(editor, 0o755);
  [browser, storybook] = await Promise.all([
    launchBrowser(),
    startStorybook(app.dir, { env: { LAUNCH_EDITOR: editor } }),
  ]);
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(90_000);
});

afterAll(async () => {
  await Promise.all([browser?.close(), storybook?.stop()]);
  app?.remove();
});

test('the panel names unanswered requests, opens the editor, and its snippet declares a use case', async () => {
  await page.goto(`${storybook.url}?path=/screens/`);
  await see(page.getByRole('link', { name: '</script><b>"$&\'' }).last()).toBeVisible();
  await see(page.locator('[data-thumbnail="shown"]')).toHaveCount(2);
  await page.getByRole('region', { name: 'Overview' }).getByRole('link', { name: 'OrdersPage' }).click();
  await page.getByRole('tab', { name: 'Screen 1 unanswered' }).click();
  const panel = page.getByRole('region', { name: 'Screen', exact: true });
  await see(panel.getByRole('listitem')).toHaveText(['GET /api/ordersUnanswered']);
  expect(await seriousViolations(page, '[aria-label="Screen"]')).toEqual([]);

  await panel.getByTitle('Open in the editor').click();
  const opened = join(app.dir, 'editor.sh.opened');
  await expect
    .poll(() => existsSync(opened) && readFileSync(opened, 'utf8'))
    .toContain(join(app.dir, 'src/pages/OrdersPage.jsx'));

  const snippet = panel.getByRole('figure').last();
  await see(snippet).toContainText('Save as src/pages/OrdersPage.screen.jsx');
  app.write('src/pages/OrdersPage.screen.jsx', await snippet.locator('pre').textContent());
  await page.getByRole('button', { name: 'Overview' }).click();
  await page.getByRole('region', { name: 'Overview' }).getByRole('link', { name: 'New use case' }).click();
  await see(panel.getByRole('listitem')).toHaveText(['GET /api/ordersAnswered 200']);
});

test('the overview shows a diagnostic while its cause lasts, also after a reload', async () => {
  await page.goto(`${storybook.url}?path=/screens/`);
  const overview = page.getByRole('region', { name: 'Overview' });
  const source = readFileSync(join(app.dir, 'src/pages/CartPage.screen.jsx'), 'utf8');
  app.write('src/pages/CartPage.screen.jsx', source.replace(/useCases: [^]*/, 'useCases: window.loadCases() });'));
  await see(overview.getByText('use-cases-not-static')).toBeVisible();
  await page.reload();
  await see(overview.getByText('1 error from reading the source')).toBeVisible();
  expect(await seriousViolations(page, '[aria-label="Overview"]')).toEqual([]);

  app.write('src/pages/CartPage.screen.jsx', source);
  await see(overview.getByText('use-cases-not-static')).toHaveCount(0);
});
