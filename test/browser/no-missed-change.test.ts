import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cli, makeApp, run } from '../support/apps.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder } from '../support/storybook.ts';
import { differing, manifestOf, traced } from '../support/turbosnap.ts';

const idsOf = (...names) => names.map((name) => `screens-${name}`).sort();
const SHOP = idsOf('cart', 'dialog', 'help', 'order', 'price', 'saved', 'stock', 'title');
const INVOICE = 'screens-invoice-swoxx7';
const ALL = [...SHOP, INVOICE].sort();
const [DECLARATION, RECORDING] = ['shop/src/pages/Cart.screen.tsx', 'shop/recordings/screens-saved/one.recording.json'];

let app, manifest;

const read = (file) => readFileSync(join(app.dir, file), 'utf8');
const build = () => buildStorybook(app.dir, { args: ['--stats-json'] });

async function git(...args) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const result = await run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: app.dir });
  expect(result).toMatchObject({ code: 0 });
}

/** Returns what undoes the edit. */
function edit(file, change) {
  const before = read(file);
  app.write(file, change(before));
  return () => app.write(file, before);
}

/** The screens that `screen-factory test` does not skip. */
async function photographed(...filters) {
  const args = ['test', '--storybook', 'storybook-static', '--update', '--json', ...filters];
  const { pictures } = JSON.parse((await cli(args, { cwd: app.dir })).stdout);
  expect(pictures.filter(({ failure }) => failure)).toEqual([]);
  const taken = pictures.filter(({ status }) => status !== 'skipped');
  return [...new Set(taken.map(({ storyId }) => storyId.split('--')[0]))].sort();
}

beforeAll(async () => {
  app = makeApp({ fixture: 'changing-app' });
  await git('init', '--quiet');
  await git('add', '.');
  await git('commit', '--quiet', '-m', 'Start');
  await build();
  manifest = await manifestOf(app.dir);
});

afterAll(() => app?.remove());

describe('both versions of TurboSnap', () => {
  it.each([
    ['a screen', 'shop/src/pages/Help.tsx', idsOf('help')],
    ['a declaration', DECLARATION, idsOf('cart')],
    ['a recording', RECORDING, idsOf('saved')],
    ['a component', 'shop/src/Badge.tsx', idsOf('cart', 'help')],
    ['a CSS module', 'shop/src/pages/dialog.module.css', idsOf('dialog')],
    ['a stylesheet that loads with the app', 'shop/src/pages/cart.css', SHOP],
    ['the types behind sample props', 'desk/src/bill.ts', [INVOICE]],
    ['a type behind a type of an answer', 'shop/src/types/total.ts', idsOf('order')],
    ['server code behind an answer', 'server/rows.ts', idsOf('price')],
    ['an OpenAPI file', 'shop/openapi.yaml', ALL],
    ['a file that it refers to', 'shop/parts/stock.yaml', ALL],
    ['the entry file', 'shop/src/main.tsx', SHOP],
    ['a route table', 'shop/src/App.tsx', SHOP],
    ['a layout', 'shop/src/Layout.tsx', SHOP],
    ['index.html', 'shop/index.html', SHOP],
    ['what a build config imports', 'shop/theme.js', SHOP],
    ['the config', 'screen-factory.config.ts', ALL],
    ['what the config imports, through another file', 'setup/size.json', ALL],
    ['an env file', '.env', ALL],
  ])('retake what depends on %s', async (_, file, screens) => {
    const undo = edit(file, (text) => `${text}\n`);
    const [first, second] = await Promise.all([traced(app.dir, [file]), manifestOf(app.dir)]).finally(undo);
    expect({ first, second: differing(manifest, second) }).toEqual({ first: screens, second: screens });
  });

  it('see no public file, unless it is named as external', async () => {
    expect(await traced(app.dir, ['shop/public/logo.svg'])).toEqual([]);
    const { externals } = await manifestOf(app.dir, ['--externals', 'shop/public/**']);
    expect(Object.keys(externals)).toEqual(['./shop/public/logo.svg']);
  });
});

it('gives Chromatic the touch of a device, and a height for a screen that is all fixed', async () => {
  await using server = await serveFolder(join(app.dir, 'storybook-static')).then(disposable);
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 320, height: 480 } });
  const heights = () => page.evaluate(() => [document.body.offsetHeight, document.documentElement.scrollHeight]);
  await openStory(page, server.url, 'screens-dialog--default');
  // The margins of <body> stay, and the page does not grow.
  expect(await heights()).toEqual([464, 480]);
  expect(await page.evaluate(() => window.__STORYBOOK_PREVIEW__.currentRender.story.parameters.chromatic)).toEqual({
    modes: { phone: { viewport: { width: 320, height: 480 }, hasTouch: true } },
  });
  await page.addStyleTag({ content: 'body { transition: all 600s }' });
  await page.setViewportSize({ width: 320, height: 400 });
  await expect.poll(heights).toEqual([384, 400]);
  await page.locator('#root h1').evaluate(({ style }) => Object.assign(style, { position: 'static', height: '50px' }));
  await expect.poll(heights).toEqual([50, 400]);

  await openStory(page, server.url, 'screens-saved--one');
  expect(await page.locator('#root h1').textContent()).toBe('Saved "kept"');
});

it("lets docgen follow each app's own `paths`", () => {
  const { components } = JSON.parse(read(`storybook-static/services/core/docgen/${INVOICE}.json`));
  expect(components[INVOICE].argTypes).toMatchObject({ payee: { type: { name: 'string' } } });
});

function disposable(server) {
  return { ...server, [Symbol.asyncDispose]: () => server.close() };
}

describe('after a new build', () => {
  let undos;

  beforeAll(async () => {
    expect(await photographed()).toEqual(ALL);
    // One deletion is committed, and one is not.
    await git('rm', '--quiet', DECLARATION);
    await git('commit', '--quiet', '-m', 'Remove a declaration');
    rmSync(join(app.dir, RECORDING));
    undos = [
      edit('.env', (text) => text.replace('First', 'Second')),
      edit('shop/src/types/total.ts', (text) => text.replace('number', 'boolean')),
      edit('server/rows.ts', (text) => text.replace('amount', 'cents')),
      edit('shop/parts/stock.yaml', (text) => text.replace('left', 'sold')),
    ];
    await build();
  });

  it('`test` skips only what no deletion, variable, type, schema or server code has changed', async () => {
    expect(await photographed()).toEqual(idsOf('cart', 'order', 'price', 'saved', 'stock', 'title'));
  });

  it('the first TurboSnap retakes the screens of deleted files', async () => {
    const screens = await Promise.all([DECLARATION, RECORDING, '.env.local'].map((file) => traced(app.dir, [file])));
    expect(screens).toEqual([idsOf('cart'), idsOf('saved'), ALL]);
  });

  it('the second retakes those, and each screen whose samples differ, whatever the cause', async () => {
    for (const undo of undos) undo();
    expect(differing(manifest, await manifestOf(app.dir))).toEqual(idsOf('cart', 'order', 'price', 'saved', 'stock'));
  });

  it('`test` does not skip after a change to what the config imports', async () => {
    edit('setup/size.json', (text) => text.replace('480', '500'));
    await build();
    expect(await photographed('--screen', 'Invoice')).toEqual([INVOICE]);
  });
});
