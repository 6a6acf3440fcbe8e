import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect as expectOn } from '@playwright/test';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makeApp, repo, run } from '../support/apps.ts';
import { seriousViolations } from '../support/axe.ts';
import { launchBrowser, serveFolder } from '../support/storybook.ts';

const see = expectOn.configure({ timeout: 60_000 });
const PHONE = { viewport: { width: 393, height: 852 }, isMobile: true, hasTouch: true };
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
});

afterAll(() => browser?.close());

const frameIn = (page) => page.frameLocator('dialog iframe');
const rowsOf = (page) => page.locator('li strong');

describe('built with the example', () => {
  let scratch, server;

  async function build(mode) {
    const args = ['build', 'example', '--mode', mode, '--base', '/bank/', '--outDir', join(scratch.dir, mode)];
    const result = await run(process.execPath, [join(repo, 'node_modules/vite/bin/vite.js'), ...args], {
      env: { NODE_ENV: 'production' },
    });
    expect(result).toMatchObject({ code: 0 });
  }

  function filesOf(mode) {
    const folder = join(scratch.dir, mode);
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
    return paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]);
  }

  beforeAll(async () => {
    scratch = makeApp();
    await Promise.all([build('production'), build('staging')]);
    server = await serveFolder(join(scratch.dir, 'staging'), { base: '/bank/' });
  });

  afterAll(async () => {
    await server?.close();
    scratch?.remove();
  });

  test('a normal build holds no debug view and no use-case data, and opting in leaves the app as it is', () => {
    const [normal, staging] = [filesOf('production'), filesOf('staging')];
    for (const trace of ['Search screens', '__SCREEN_FACTORY', 'Account locked', 'Featherstonehaugh', 'Pastelaria']) {
      expect(staging.flat().join()).toContain(trace);
      expect(normal.flat().join()).not.toContain(trace);
    }
    expect(staging.filter(([name]) => !name.startsWith('__screens'))).toEqual(normal);
  });

  test('a tester searches, picks a use case, has it pushed, follows a link and goes back', async () => {
    const page = await browser.newPage(PHONE);
    await page.goto(`${server.url}__screens/`);
    await see(rowsOf(page)).toHaveCount(18);
    const names = await rowsOf(page).allTextContents();
    expect(names).toEqual(names.toSorted((a, b) => a.localeCompare(b)));
    expect(await seriousViolations(page, 'html')).toEqual([]);

    await page.getByRole('searchbox').fill('top-up');
    await page.getByRole('link', { name: /TopUp/ }).tap();
    await see(rowsOf(page)).toHaveText(['Ready', 'Card declined']);
    expect(await seriousViolations(page, 'html')).toEqual([]);
    await page.getByRole('link', { name: /Card declined/ }).tap();
    await see(frameIn(page).getByRole('alert')).toContainText('Your card was declined');
    expect(await seriousViolations(page, 'html')).toEqual([]);
    expect(await page.getByRole('dialog').boundingBox()).toEqual({ x: 0, y: 0, width: 393, height: 852 });
    expect(
      await frameIn(page)
        .locator('.brand img')
        .evaluate((logo) => logo.naturalWidth),
    ).toBeGreaterThan(0);

    await frameIn(page).getByRole('link', { name: 'Goals' }).tap();
    await see(frameIn(page).getByText('Rainy day')).toBeVisible();
    await page.getByRole('button', { name: 'Back' }).tap();
    await see(frameIn(page).getByRole('alert')).toContainText('Your card was declined');
    await page.goBack();
    await see(page.getByRole('dialog')).toHaveCount(0);
    await page.getByRole('button', { name: 'Screens' }).tap();
    await see(page.getByRole('searchbox')).toHaveValue('top-up');
    await page.close();
  });

  test('a screen with one use case opens at once, as a modal, and its link works for someone else', async () => {
    const page = await browser.newPage({
      ...PHONE,
      colorScheme: 'dark',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await page.goto(`${server.url}__screens/`);
    await page.getByRole('button', { name: 'Modal' }).tap();
    expect(await seriousViolations(page, 'html')).toEqual([]);
    await page.getByRole('link', { name: /Receipt/ }).tap();
    await see(frameIn(page).getByText('£42.50 sent')).toBeVisible();
    await page.getByRole('button', { name: 'Copy link' }).tap();
    await see(page.getByRole('button', { name: 'Link copied' })).toBeVisible();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await page.keyboard.press('Escape');
    await see(page.getByRole('link', { name: /Receipt/ })).toBeFocused();

    const other = await browser.newPage(PHONE);
    await other.goto(link);
    await see(frameIn(other).getByText('£42.50 sent')).toBeVisible();
    expect((await other.getByRole('dialog').boundingBox()).height).toBeLessThan(852);
    await other.getByRole('button', { name: 'Close' }).tap();
    await see(other.getByRole('dialog')).toHaveCount(0);
    await other.goto(link.replace('--sent', '--lost'));
    await see(other.getByRole('alert')).toContainText('screens-receipt--lost');
    await Promise.all([page.close(), other.close()]);
  });
});

describe('in the dev server', () => {
  let app, vite, url, page;

  beforeAll(async () => {
    app = makeApp({ fixture: 'browsed-app' });
    vite = await createServer({ root: app.dir, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
    [url] = (await vite.listen()).resolvedUrls.local;
    page = await browser.newPage(PHONE);
  });

  afterAll(async () => {
    await page?.close();
    await vite?.close();
    app?.remove();
  });

  test('a use case that signs out leaves the real session as it was', async () => {
    await page.goto(url);
    await see(page.getByText('Cart of 7')).toBeVisible();
    await page.evaluate(async () => {
      localStorage.setItem('token', 'real');
      document.cookie = 'session=real; path=/';
      await new Promise((done) => (indexedDB.open('session').onsuccess = ({ target }) => done(target.result.close())));
    });
    const session = () =>
      page.evaluate(async () => [
        { ...localStorage },
        document.cookie,
        (await indexedDB.databases()).map(({ name }) => name),
      ]);

    await page.goto(`${url}__screens`);
    await page.getByRole('link', { name: /CartPage/ }).tap();
    await page.getByRole('link', { name: 'Signs out' }).tap();
    await see(frameIn(page).locator('[data-played]')).toContainText('Cart of 2');
    expect(await session()).toEqual([{ token: 'real', 'loaded-at': '/shop/' }, 'session=real', ['session']]);
    expect(await (await fetch(`${url}src/pages/CartPage.jsx`)).text()).not.toContain('__SCREEN_FACTORY');
  });

  test('a play function that fails says so on the screen', async () => {
    await page.goto(`${url}__screens/`);
    await page.getByRole('link', { name: /CartPage/ }).tap();
    await see(rowsOf(page).nth(1)).toHaveText('</script><b>"$&\'');
    await page.getByRole('link', { name: 'Fails to play' }).tap();
    await see(frameIn(page).getByRole('alert')).toHaveText('The till is closed');
  });

  test('the list honours exclude and follows the source', async () => {
    await page.goto(`${url}__screens/`);
    await see(rowsOf(page)).toHaveText(['CartPage', 'OrdersPage']);
    app.write('src/pages/HelpPage.jsx', 'export default function HelpPage() { return <h1>Help is here</h1>; }');
    await see(rowsOf(page)).toHaveText(['CartPage', 'HelpPage', 'OrdersPage']);
    await page.getByRole('link', { name: /HelpPage/ }).tap();
    await see(frameIn(page).getByText('Help is here')).toBeVisible();
  });
});
