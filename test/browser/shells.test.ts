import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cli, makeApp, repo, run } from '../support/apps.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder, switchStory } from '../support/storybook.ts';

let app, built, server, browser, context, screens;

beforeAll(async () => {
  app = makeApp({ fixture: 'shells' });
  mkdirSync(join(app.dir, 'v5/node_modules'));
  symlinkSync(join(repo, 'node_modules/react-router-dom-5'), join(app.dir, 'v5/node_modules/react-router-dom'));
  ({ screens } = JSON.parse((await cli(['list', app.dir, '--json'])).stdout));
  built = await buildStorybook(app.dir, { args: ['--stats-json'] });
  server = await serveFolder(built);
  browser = await launchBrowser();
  context = await browser.newContext();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  app?.remove();
});

function idOf(key, useCase = undefined) {
  const { useCases } = screens.find(({ routes, name }) => routes.includes(key) || name === key);
  return useCases.find(({ name }) => useCase === undefined || name === useCase).storyId;
}

async function show(key, useCase = undefined, options = {}) {
  const page = await context.newPage();
  const result = await openStory(page, server.url, idOf(key, useCase), options);
  const text = (selector) => page.locator(`#storybook-root ${selector}`).allTextContents().then(String);
  return { page, text, ...result, [Symbol.asyncDispose]: () => page.close() };
}

const recordActions = (page) =>
  page.evaluate(() => {
    window.actions = [];
    window.__STORYBOOK_ADDONS_CHANNEL__.on('storybook/actions/action-event', ({ data }) => window.actions.push(data));
  });

describe('with no configured shell', () => {
  const menu = 'Menu of Corner Shop About us Elsewhere';
  it.each([
    ['props that the route gives', '/shop/about', 'Default', 'About: Hello from the route', menu],
    ["a screen in the route table's file", '/shop/help', 'Default', 'Help', menu],
    ['a lazy route behind a condition', '/shop/reports', 'Default', 'Reports of the month', menu],
    [
      'a guard and its context',
      '/shop/orders/:id',
      'Sample',
      'Order 1, tab none, no note, session from the guard',
      menu,
    ],
    [
      'url and location state',
      '/shop/orders/:id',
      'Addressed',
      'Order 42, tab pay, gift, session from the guard',
      menu,
    ],
    ['a guard that redirects in an effect', '/shop/cart', 'Empty', 'Cart empty for nobody in EUR, visit 1', menu],
    ['a module that needs storage on import', 'Wallet', 'Default', 'Wallet of Ada', ''],
    ['a screen with no route', 'Banner', '支払い失敗', 'Banner 支払い失敗', ''],
    ['a name that looks like code', 'Banner', '</script> `x` "y"', 'Banner </script> `x` "y"', ''],
    ['a loader behind a loader that guards', '/data/notes/:id', 'Loaded', 'Note from the network', 'Team Blue, Ada'],
    ['loader data', '/data/notes/:id', 'Given', 'Note from the use case', 'Team Blue, Ada'],
    ['React Router 5, mapped from an array', '/five/people/:id', 'Default', 'Person 1', 'Tables People'],
    ["TanStack's code routes", '/code/:id', 'Default', 'Loaded post 1', 'Code root'],
    ['an inline component', '/code-inline', 'Default', 'Inline', 'Code root'],
    ["TanStack's file routes", '/file/:id', 'Default', 'Item 1 of Corner', 'Pathless frame'],
    ['a screen that imports from the entry file', '/circular', 'Default', 'Ada has gold', 'Ada'],
    ['an app with no router', 'Greeting', 'Default', 'A warm welcome', 'No router'],
    ['props from types', 'Invoice', 'Default', 'Invoice with lines', 'No router'],
  ])('shows the screen inside its layout: %s', async (_, key, useCase, heading, layout) => {
    await using story = await show(key, useCase);
    expect({ heading: await story.text('h1'), layout: await story.text('nav') }).toEqual({ heading, layout });
    expect(story.report).toMatchObject({ settled: true, screenMounted: true, blank: false, navigations: [] });
    expect(story.report.error).toBeUndefined();
  });

  it("applies the app's stylesheets, root element and head, and the user's decorator, but no telemetry", async () => {
    await using story = await show('/shop/about');
    const heading = story.page.getByTestId('users-decorator').locator('h1');
    const style = await heading.evaluate((h1) => [getComputedStyle(h1).color, getComputedStyle(h1).letterSpacing]);
    expect(style).toEqual(['rgb(1, 2, 3)', '3px']);
    expect(await story.page.evaluate(() => getComputedStyle(document.querySelector('#storybook-root')).display)).toBe(
      'flex',
    );
    expect(await story.page.title()).not.toBe('reported');
  });

  it('applies a variant that a mode names, also under definePreview', async () => {
    await using story = await show('/shop/about', 'Default', { globals: 'screenVariant:dark' });
    const color = await story.page.locator('#shop h1').evaluate((h1) => getComputedStyle(h1).color);
    expect(color).toBe('rgb(250, 250, 250)');
  });
});

describe('navigation', () => {
  it('logs links in Actions and stays', async () => {
    await using story = await show('/shop/help');
    await recordActions(story.page);
    await story.page.getByText('About us').click();
    await story.page.getByText('Elsewhere').click();
    await story.page.evaluate(() => void (location.href = '/gone'));
    await expect
      .poll(() => story.page.evaluate(() => window.actions))
      .toEqual(['/shop/about', '/elsewhere', '/gone'].map((args) => ({ name: 'navigate', args })));
    expect(await story.text('h1')).toBe('Help');
  });

  it('lets a screen change its own search', async () => {
    await using story = await show('/shop/orders/:id', 'Sample');
    await story.page.getByRole('button', { name: 'Items' }).click();
    await expect.poll(() => story.text('h1')).toContain('tab items');
  });

  it("reports the screen's own redirect", async () => {
    await using story = await show('/shop/moved');
    expect(story.report.redirectedTo).toBe('/new-home');
  });

  it('shows a screen that its url does not reach without layouts, and says so', async () => {
    await using story = await show('/shop/orders/:id', 'Lost');
    expect(story.report).toMatchObject({ screenMounted: true, withoutLayouts: true });
  });
});

describe("use cases in one page, with isolation: 'reset',", () => {
  it('start from fresh modules, in any order, and leave them fresh for a hand-written story', async () => {
    await using story = await show('/shop/cart', 'Played');
    const seen = [await story.text('h1')];
    for (const useCase of ['Prepared', 'Empty', 'Played', 'Prepared']) {
      await switchStory(story.page, idOf('/shop/cart', useCase));
      seen.push(await story.text('h1'));
    }
    const [played, prepared, empty] = ['tea for nobody', 'cake for Ada', 'empty for nobody'].map(
      (text) => `Cart ${text} in EUR, visit 1`,
    );
    expect(seen).toEqual([played, prepared, empty, played, prepared]);
    expect(await story.page.evaluate(() => [document.documentElement.dataset.saved, window.cleanedUp])).toEqual([
      'sepia',
      true,
    ]);
    await switchStory(story.page, 'basket--by-hand');
    expect(await story.text('h1')).toBe('By hand: empty for nobody');
  });

  it('follow Controls without starting again, and log callbacks in Actions', async () => {
    await using story = await show('/shop/cart', 'Empty');
    await recordActions(story.page);
    await story.page.getByRole('button', { name: 'Add' }).click();
    const update = { storyId: idOf('/shop/cart', 'Empty'), updatedArgs: { currency: 'JPY' } };
    await story.page.evaluate((args) => window.__STORYBOOK_ADDONS_CHANNEL__.emit('updateStoryArgs', args), update);
    await expect.poll(() => story.text('h1')).toBe('Cart tea for nobody in JPY, visit 1');
    expect(await story.page.evaluate(() => window.actions)).toEqual([{ name: 'onAdd', args: 'tea' }]);
  });

  it('are not spoilt by one that throws', async () => {
    await using story = await show('/shop/broken');
    expect(await story.text('[role=alert]')).toContain('jsx/src/pages/Broken.tsx  screen-crashed');
    expect(story.report.error).toMatchObject({ boundary: false, message: expect.stringContaining('amount') });
    await switchStory(story.page, idOf('/shop/help'));
    expect(await story.text('h1')).toBe('Help');
  });
});

describe('failing requests', () => {
  it("reports what the app's error boundary caught", async () => {
    await using story = await show('/data/notes/:id', 'Refused');
    expect(story.report.error).toMatchObject({ boundary: true, message: 'The server refused' });
  });

  it.each(['Server error', 'Offline'])("fails only the screen's requests in %s", async (useCase) => {
    await using story = await show('/data/notes/:id', useCase);
    expect([await story.text('nav'), await story.text('p')]).toEqual(['Team Blue, Ada', 'The note failed']);
    expect(story.report.error).toBeUndefined();
  });
});

describe('Chromatic', () => {
  it('gets one mode for each device and variant, from the list that feeds the toolbar', async () => {
    await using story = await show('/shop/orders/:id', 'Addressed');
    const parameters = await story.page.evaluate(() => {
      const { chromatic, viewport } = window.__STORYBOOK_PREVIEW__.currentRender.story.parameters;
      return { chromatic, toolbar: Object.keys(viewport.options) };
    });
    const viewport = { width: 320, height: 568 };
    const modes = {
      'small-phone': { viewport, hasTouch: true },
      'small-phone dark': { viewport, hasTouch: true, colorScheme: 'dark', screenVariant: 'dark' },
    };
    expect(parameters).toEqual({ chromatic: { modes }, toolbar: ['small-phone'] });
  });

  async function trace(file) {
    const bin = join(repo, 'node_modules/chromatic/dist/bin.cjs');
    const args = [bin, 'trace', '--stats-file', 'storybook-static/preview-stats.json', '--mode', 'expanded', file];
    const { stdout, stderr } = await run(process.execPath, args, { cwd: app.dir });
    return [...new Set((stdout + stderr).match(/[\w-]+(?=\.stories\.js)/g))].sort();
  }

  const storyFilesOf = (folder) =>
    screens
      .filter(({ file }) => file.startsWith(folder))
      .map(({ id }) => id)
      .sort();

  it('retakes one screen after a change to it, and all that a file shapes after a change to that', async () => {
    await run('git', ['init', '--quiet'], { cwd: app.dir });
    expect(await trace('jsx/src/pages/Order.tsx')).toEqual(storyFilesOf('jsx/src/pages/Order'));
    expect(await trace('v5/src/views/Tables.js')).toEqual(storyFilesOf('v5/src/views/Tables'));
    expect(await trace('plain/src/types.ts')).toEqual(storyFilesOf('plain/src/screens/Invoice'));
    expect(await trace('jsx/src/pages/Reports.tsx')).toEqual(storyFilesOf('jsx/src/pages/Reports'));
    expect(await trace('v5/src/routes.js')).toEqual(storyFilesOf('v5/'));
    expect(await trace('jsx/src/main.tsx')).toEqual(storyFilesOf('jsx/'));
    expect(await trace('jsx/index.html')).toEqual(storyFilesOf('jsx/'));
    expect(await trace('screen-factory.config.json')).toEqual(storyFilesOf(''));
  });
});
