import { expect as expectOn } from '@playwright/test';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { SUMMARY_GLOBAL } from '../../src/catalog/summary.ts';
import { seriousViolations } from '../support/axe.ts';
import { exampleStorybook } from '../support/example.ts';
import { launchBrowser, serveFolder } from '../support/storybook.ts';

const see = expectOn.configure({ timeout: 60_000 });
let browser, server, page;

beforeAll(async () => {
  server = await serveFolder(await exampleStorybook(), { base: '/team/storybook/' });
  browser = await launchBrowser();
});

afterEach(() => page?.close());
afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function open(path, { beforeLoad, ...options } = {}) {
  page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.setDefaultTimeout(60_000);
  await beforeLoad?.();
  await page.goto(`${server.url}?path=${path}`);
}

const button = (name) => page.getByRole('button', { name, exact: true });
const preview = () => page.frameLocator('#storybook-preview-iframe');
const frameOf = (title) => page.frameLocator(`iframe[title="${title}"]`).frameLocator('iframe');
const sizeOf = (title) =>
  frameOf(title)
    .locator('body')
    .evaluate(() => `${innerWidth}x${innerHeight}`);

describe('the overview', () => {
  test('shows, searches and filters the screens, and opens a story by keyboard', async () => {
    await open('/story/screens-goals--default');
    await button('Overview').click();
    const overview = page.getByRole('region', { name: 'Overview' });
    const names = overview.getByRole('heading', { level: 2 });
    await see(overview.getByRole('status')).toHaveText('18 screens, 42 use cases');
    await see(frameOf('screens-card--active').getByText('Monthly limit')).toBeVisible();
    expect(await seriousViolations(page, '[aria-label="Overview"]')).toEqual([]);

    await button('5 undeclared').click();
    await see(names).toHaveText(['Contacts', 'Goals', 'NotFound', 'Reward', 'Rewards']);
    await see(overview.getByText('No declared use case')).toHaveCount(5);
    await button('5 undeclared').click();

    const search = overview.getByRole('searchbox');
    await search.fill('/accounts/');
    await see(names).toHaveText(['Statement']);
    await search.fill('passcode');
    await see(names).toHaveText(['SignIn']);
    // The thumbnail's play function types into a field of its own.
    await see(frameOf('screens-sign-in--wrong-passcode').getByText('one try left')).toBeVisible();
    await see(search).toBeFocused();

    await overview.getByRole('link', { name: 'Wrong passcode' }).press('Enter');
    await see(preview().getByText('one try left')).toBeVisible();
    await page.goBack();
    await see(search).toHaveValue('passcode');
  });

  test('loads only the thumbnails in view of 500, three at a time', async () => {
    const multiplyScreens = (name) => {
      let summary;
      Object.defineProperty(window, name, {
        get: () => summary,
        set(real) {
          const copy = (_, index) => ({ ...real.screens[0], id: `copy-${index}`, name: `Screen ${index + 1}` });
          summary = { ...real, screens: Array.from({ length: 500 }, copy) };
        },
      });
      window.mostLoading = 0;
      new MutationObserver(() => {
        const { length } = document.querySelectorAll('[data-thumbnail="loading"]');
        window.mostLoading = Math.max(window.mostLoading, length);
      }).observe(document, { subtree: true, attributeFilter: ['data-thumbnail'] });
    };
    await open('/screens/', {
      colorScheme: 'dark',
      viewport: { width: 1280, height: 500 },
      beforeLoad: () => page.addInitScript(multiplyScreens, SUMMARY_GLOBAL),
    });
    const thumbnails = page.locator('[data-thumbnail]');
    await see(thumbnails).toHaveCount(500);
    await see(thumbnails.nth(3)).toHaveAttribute('data-thumbnail', 'shown');
    await see(page.locator('[data-thumbnail] iframe')).toHaveCount(4);

    await thumbnails.last().scrollIntoViewIfNeeded();
    await see(thumbnails.last()).toHaveAttribute('data-thumbnail', 'shown');
    expect(await page.locator('[data-thumbnail] iframe').count()).toBeLessThanOrEqual(12);
    expect(await page.evaluate(() => window.mostLoading)).toBe(3);

    await page.getByRole('searchbox', { name: 'Search screens' }).fill('Screen 417');
    await see(thumbnails).toHaveCount(1);
    expect(await seriousViolations(page, '[aria-label="Overview"]')).toEqual([]);
  });
});

describe('all devices', () => {
  test('plays the use case in a true viewport of each device, with safe areas, also rotated', async () => {
    await open('/story/screens-send--not-enough-money');
    await button('All devices').click();
    const titles = ['iPhone 16', 'Tablet', 'Laptop'];
    for (const title of titles) await see(frameOf(title).getByRole('alert')).toContainText('£156.48 more');
    expect(await Promise.all(titles.map(sizeOf))).toEqual(['393x852', '820x1180', '1366x768']);
    const phone = frameOf('iPhone 16');
    await see(phone.getByRole('navigation')).toHaveCSS('flex-direction', 'row');
    await see(frameOf('Laptop').getByRole('navigation')).toHaveCSS('flex-direction', 'column');
    await see(phone.getByRole('banner')).toHaveCSS('padding-top', '69px');
    await see(phone.getByRole('navigation')).toHaveCSS('padding-bottom', '34px');
    await see(frameOf('Tablet').getByRole('banner')).toHaveCSS('padding-top', '10px');
    await see(page.locator('[data-part="notch"], [data-part="home-bar"]')).toHaveCount(2);
    expect(await seriousViolations(page, '[role="region"][aria-label="All devices"]')).toEqual([]);

    const lateStyles = await phone.locator('body').evaluate(async (body) => {
      const [byText, byRule, inline] = ['a', 'b', 'c'].map((id) =>
        body.appendChild(Object.assign(document.createElement('div'), { id })),
      );
      const addStyle = (textContent) =>
        document.head.appendChild(Object.assign(document.createElement('style'), { textContent }));
      addStyle('@media (min-width: 1px) { #a { margin: env(safe-area-inset-top, 1px) 0 0 !important } }');
      const { sheet } = addStyle('');
      await new Promise(requestAnimationFrame);
      sheet.insertRule('#b { --gap: env(safe-area-inset-bottom); margin-top: var(--gap) }');
      inline.style.marginTop = 'calc(env(safe-area-inset-top) + 1px)';
      await new Promise(requestAnimationFrame);
      return [byText, byRule, inline].map((element) => getComputedStyle(element).marginTop);
    });
    expect(lateStyles).toEqual(['59px', '34px', '60px']);

    await button('Rotate').press('Enter');
    await expect.poll(() => Promise.all(titles.map(sizeOf))).toEqual(['852x393', '1180x820', '1366x768']);
    await see(phone.locator('.app')).toHaveCSS('padding-left', '59px');
    await see(phone.getByRole('banner')).toHaveCSS('padding-top', '10px');

    // The link has the focus as its frame is removed.
    await phone.getByRole('link', { name: 'Profile' }).press('Enter');
    await see(phone.getByText('We still need your ID')).toBeVisible();
  });

  test('shows each variant, keeps its frames off the channel, and follows their links', async () => {
    await open('/story/screens-payments-paymentid--morning-coffee&devices=all', { colorScheme: 'light' });
    const phone = frameOf('iPhone 16');
    await see(phone.getByText('Kiln Coffee')).toBeVisible();
    await page.evaluate(() => {
      window.strangers = 0;
      const main = () => document.querySelector('#storybook-preview-iframe').contentWindow;
      // The last words of the preview's earlier page come with no source.
      addEventListener('message', ({ source }) => (window.strangers += source && source !== main() ? 1 : 0));
    });
    const variant = page.getByRole('combobox', { name: 'Variant' });
    await variant.selectOption('Dark');
    await see(phone.locator('body')).toHaveCSS('background-color', 'rgb(11, 20, 18)');
    await variant.selectOption('Right to left');
    await see(phone.locator('body')).toHaveCSS('direction', 'rtl');
    await variant.selectOption('Large text');
    await see(phone.locator('html')).toHaveCSS('font-size', '24px');
    await variant.selectOption('German (Germany)');
    await see(phone.getByText('18. März')).toBeVisible();

    await phone.getByRole('link', { name: 'Goals' }).press('Enter');
    await see(frameOf('Laptop').getByText('4.200,00')).toBeVisible();
    expect(page.url()).toContain('/story/screens-goals--default');
    expect(await page.evaluate(() => window.strangers)).toBe(0);
  });
});

test.each(['light', 'dark'])('the panel tells of the screen and its requests, in %s', async (colorScheme) => {
  await open('/story/screens-top-up--card-declined', {
    colorScheme,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await page.getByRole('tab', { name: 'Screen' }).click();
  const panel = page.getByRole('region', { name: 'Screen', exact: true });
  await see(panel.getByRole('listitem')).toHaveText(['POST /api/top-upsAnswered 402']);
  await see(panel).toContainText('The other bank says no.');
  await see(panel).toContainText(/Route\/top-up.*Sourceexample\/src\/screens\/TopUp\.tsx:\d+/);
  expect(await seriousViolations(page, '[aria-label="Screen"], .sb-bar :has(> [aria-label="Variant"])')).toEqual([]);

  await panel.getByRole('button', { name: 'Copy' }).click();
  await see(panel.getByRole('button', { name: 'Copied' })).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('export default defineScreen(TopUp, {');

  await panel.getByRole('link', { name: 'Ready' }).click();
  await see(panel.getByRole('link', { name: 'Ready' })).toHaveAttribute('aria-current', 'true');
  await see(preview().getByRole('alert')).toHaveCount(0);
  await see(preview().getByRole('heading', { name: 'Top up' })).toBeVisible();

  // A script's click is logged and goes nowhere; a person's opens the other screen.
  await preview()
    .getByRole('link', { name: 'Goals' })
    .evaluate((link) => link.click());
  await preview().getByRole('link', { name: 'Card' }).click();
  await see(panel.getByRole('heading', { name: 'Card' })).toBeVisible();
  await see(preview().getByRole('heading', { name: 'Your card' })).toBeVisible();
  await page.goBack();
  expect(page.url()).toContain('/story/screens-top-up--ready');
});
