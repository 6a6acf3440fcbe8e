import { join } from 'node:path';
import { build } from 'rolldown';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LOADING_SIGNS } from '../../src/catalog/loading-signs.ts';
import { readAddresses } from '../../src/visual/page/addresses.ts';
import { readContent } from '../../src/visual/page/content.ts';
import { readTree } from '../../src/visual/page/fibers.ts';
import { installMotion } from '../../src/visual/page/motion.ts';
import { makeApp, repo } from '../support/apps.ts';
import { launchBrowser, serveFolder } from '../support/storybook.ts';

const STYLE = `
  @keyframes turn { to { rotate: 1turn } }
  .turns { animation: turn 1s infinite; width: 40px; height: 40px; display: block }
  .box, [class*=Skeleton], .spinner { height: 40px; background: #ccc }`;
const app = makeApp({
  files: { 'index.html': `<!doctype html><style>${STYLE}</style><div id="root"></div><script src="main.js"></script>` },
});
let browser;
let server;
let page;

beforeAll(async () => {
  // As in a built Storybook, no component keeps its name.
  await build({
    input: join(repo, 'test/fixtures/page-reading/main.jsx'),
    transform: { jsx: 'react-jsx', define: { 'process.env.NODE_ENV': '"production"' } },
    logLevel: 'silent',
    output: { file: join(app.dir, 'main.js'), format: 'iife', minify: true },
  });
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(app.dir)]);
  page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  await page.addInitScript(installMotion);
  await page.goto(`${server.url}index.html`);
});
afterAll(async () => {
  await Promise.all([browser.close(), server.close()]);
  app.remove();
});

async function show(...request) {
  await page.evaluate((given) => window.show(...given), request);
  await page.waitForSelector('#root > *', { state: 'attached' });
  await page.evaluate(() => window.screenFactoryMotion.rest());
}

describe('addresses', () => {
  const TABLE = [
    '/ (no page)',
    '/orders',
    '/orders/:id',
    '/settings',
    '/settings/*',
    '/settings/team/:member',
    '/tags/* (no page)',
  ];
  it.each([
    ['jsx', '/app/settings', TABLE, ['/orders/7']],
    ['hash', '/#/settings', TABLE, ['/orders/7']],
    ['hook', '/shop', ['/shop', '/shop/cart'], []],
    ['data', '/', ['/', '/*', '/logout (no page)', '/reports (no page)', '/reports/:id'], []],
    ['old', '/app/', ['/', '/gone (no page)', '/users/:id'], ['/users/1']],
    ['tanStack', '/app/', ['/', '/files/*', '/list/:page?', '/old (no page)', '/posts/:id'], ['/posts']],
    ['links', '/here/now', [], ['/a', '/here/b']],
  ])('reads the routes and links of the %s app', async (name, url, routes, links) => {
    await show(name, url);
    const found = await readTree(page, readAddresses, ['/reports', '/reports/:id']);
    const paths = found.routes.map(({ path, showsPage }) => path + (showsPage ? '' : ' (no page)'));
    expect([paths.toSorted(), found.links]).toEqual([routes, links]);
  });
});

describe('the look of a screen', () => {
  const HEADER = '<header><a href="/">Shop</a></header>';
  const PROSE = `<p>${'A sentence of real content. '.repeat(4)}</p>`;
  const BONES = '<div class="MuiSkeleton-root"></div>'.repeat(4);
  async function look(name, props) {
    await show(name, '/', props);
    const { screen } = await readTree(page, readContent, LOADING_SIGNS);
    return screen.gap ?? screen.apology ?? ['onlyWaits', 'onlyHeader', 'isSparse'].find((fact) => screen[fact]);
  }

  it.each([
    ['a progress bar', '<div role="progressbar" aria-busy="true">One moment</div>', 'onlyWaits'],
    ['the bare word', '<p>Loading orders…</p>', 'onlyWaits'],
    ['a nameless spinner under a title', '<h1>Orders</h1><a href="/">Back</a><i class="turns"></i>', 'onlyWaits'],
    ['a skeleton beside some text', PROSE + BONES, 'onlyWaits'],
    ['an empty panel', '<div class="box"></div>', 'onlyHeader'],
    ['its own header alone', '<header><h1>Orders</h1></header><main></main>', 'onlyHeader'],
    ['a title alone', '<h1>Orders</h1><button>New</button>', 'isSparse'],
    ['a table with no rows', `${PROSE}<table><thead><tr><th>Name</th></tr></thead></table>`, 'isSparse'],
    ['a list that says it is empty', `${PROSE}<p>No members yet.</p>`, 'isSparse'],
    ['an error message', '<h1>An error occurred</h1><p>Missing id</p>', 'An error occurred'],
    ['a sum that failed', `${PROSE}<p>Total: $NaN</p>`, 'Total: $NaN'],
    ['a spinner beside content', `${PROSE}<div class="spinner"></div>`, undefined],
    ['a form whose button spins', '<input><button><i class="turns"></i></button>', undefined],
    ['content that is being refreshed', `<div aria-busy="true">${PROSE}</div>`, undefined],
    ['an uploader', '<div class="uploader">Drop a file</div>', undefined],
    ['a loading dock', '<p>Loading dock 4</p>', undefined],
    ['a picture that floats', '<svg class="turns" style="width: 300px; height: 300px"></svg>', undefined],
    ['a hero', `<header style="height: 400px">${PROSE}</header>`, undefined],
    ['code', '<p>It returns <code>undefined</code>.</p>', undefined],
  ])('of %s', async (_, screen, expected) => {
    expect(await look('markup', { layout: HEADER, screen })).toBe(expected);
  });

  it("does not count a layout's text or spinner as the screen's", async () => {
    expect(await look('markup', { layout: PROSE, screen: '<div class="spinner"></div>' })).toBe('onlyWaits');
    expect(await look('markup', { layout: BONES, screen: '<p>Done</p>' })).toBeUndefined();
  });

  it('misses the name in a greeting', async () => {
    expect([await look('greeting', {}), await look('greeting', { name: 'Ada' })]).toEqual(['Hi, 👋', 'isSparse']);
  });
});

describe('a page is at rest', () => {
  it.each([
    ['after a frame in which nothing moved', '', '', true],
    ['not if that frame changed an element', 'root.append("late")', '', false],
    ['not if that frame asked for another', 'requestAnimationFrame(() => {})', '', false],
    ['not if an element has just changed', '', 'root.append("late")', false],
    ['not if a shadow tree has', '', 'shadow.append("late")', false],
    ['not if an animation has begun', '', 'root.animate({ opacity: 0 }, 60_000)', false],
    ['not while a font loads', '', 'document.fonts.add(font); font.load().catch(() => {})', false],
  ])('%s', async (_, inFrame, afterFrame, expected) => {
    await show('markup', '/', { layout: '', screen: '<p>Done</p>' });
    const isAtRest = await page.evaluate(`(async () => {
      const root = document.querySelector('#root p');
      const shadow = root.appendChild(document.createElement('span')).attachShadow({ mode: 'open' });
      const font = new FontFace('Late', 'url(late.woff2)');
      await new Promise((resolve) => requestAnimationFrame(() => { ${inFrame}; resolve(); }));
      ${afterFrame};
      return screenFactoryMotion.isAtRest();
    })()`);
    expect(isAtRest).toBe(expected);
  });
});
