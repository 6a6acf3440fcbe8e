import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { record } from '../../src/record/record.ts';
import { startApiServer } from '../support/api-server.ts';
import { cli, makeApp, repo } from '../support/apps.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder, switchStory } from '../support/storybook.ts';

const PLANTED = { token: 'planted-token-4f9a', key: 'planted-key-77c1', cookie: 'planted-cookie-02be' };
const FILE = 'recordings/screens-orders-id/on-its-way.recording.json';
const app = makeApp({ fixture: 'recorded-app' });
let live, browser;

function serveApp({ url }, response) {
  const json = (body, headers = {}) =>
    response.writeHead(200, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  if (url === '/api/session') {
    return json(
      { accessToken: PLANTED.token, apiKey: PLANTED.key },
      { 'set-cookie': `s=${PLANTED.cookie}; Path=/; HttpOnly` },
    );
  }
  if (url.startsWith('/api/orders/')) return response.writeHead(307, { location: '/api/moved' }).end();
  if (url === '/api/moved') return json({ item: 'Kettle', debug: `user ${PLANTED.cookie}` });
  if (url === '/repos/x/next.js') return json({ stars: 3 });
  if (url === '/graphql') return json({ data: { courier: 'bike' } });
  if (url === '/api/seen') return response.writeHead(204).end();
  if (url.startsWith('/api/notes/')) return response.end(`Quote ${PLANTED.key} at the door.`);
  const file = /^\/(assets|en\.json)/.test(url) ? url : 'index.html';
  response.setHeader('content-type', file.endsWith('.js') ? 'text/javascript' : 'text/html');
  response.end(readFileSync(join(app.dir, 'dist', file)));
}

const recordAs = (path, ...args) => cli(['record', live.url + path, '--headless', '--as', ...args], { cwd: app.dir });

beforeAll(async () => {
  await build({ root: app.dir, configFile: false, logLevel: 'error' });
  live = await startApiServer(serveApp);
  browser = await launchBrowser();
});
afterAll(async () => {
  await Promise.all([browser?.close(), live?.close()]);
  app.remove();
});

describe('screen-factory record', () => {
  it('saves the responses under the screen at the route, and says what it masked', async () => {
    const { code, stdout, stderr } = await recordAs('/orders/7', 'On its way');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain('POST /api/session: accessToken');
    expect(stdout).toContain('the headers authorization, cookie, set-cookie (dropped)');
    expect(stdout).not.toContain('planted');
    expect(JSON.parse(readFileSync(join(app.dir, FILE), 'utf8'))).toEqual({
      formatVersion: 1,
      name: 'On its way',
      screen: 'screens-orders-id',
      route: '/orders/:id',
      url: '/orders/7',
      network: {
        'POST /api/session': { status: 200, json: { accessToken: 'masked', apiKey: 'masked' } },
        'GET /api/orders/7': { status: 200, json: { item: 'Kettle', debug: 'user masked' } },
        'query Courier': { status: 200, json: { data: { courier: 'bike' } } },
        'POST /api/seen': { status: 204 },
        'GET /api/notes/*': { status: 200, text: 'Quote masked at the door.' },
      },
    });
  });

  it('overwrites only with --force', async () => {
    const saved = () => JSON.parse(readFileSync(join(app.dir, FILE), 'utf8')).url;
    expect(await recordAs('/orders/8', 'On its way')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(saved()).toBe('/orders/7');
    expect(await recordAs('/orders/8', 'On its way', '--force')).toMatchObject({ code: 0 });
    expect(saved()).toBe('/orders/8');
  });

  it('saves an answer whose path ends like a file, but no file', async () => {
    const elsewhere = makeApp();
    const reachState = (page) =>
      page.evaluate(() => Promise.all(['/repos/x/next.js', '/en.json'].map((url) => fetch(url).then((r) => r.text()))));
    const screens = [{ id: 'order', routes: ['/orders/:id'], useCases: [] }];
    const options = { dir: elsewhere.dir, screens, url: `${live.url}/orders/7`, name: 'Repo', person: { reachState } };
    const { network } = (await record(browser, options).finally(elsewhere.remove)).recording;
    expect([network['GET /repos/x/next.js'], network['GET /en.json']]).toEqual([
      { status: 200, json: { stars: 3 } },
      undefined,
    ]);
  });

  it('lets a person go on until the page is a screen', async () => {
    const problems = [];
    const elsewhere = makeApp();
    const person = {
      async reachState(page, problem) {
        problems.push(problem);
        if (!problem) return;
        await page.goto(`${live.url}/orders/9`);
        await page.getByText('Kettle').waitFor();
      },
    };
    const screens = [{ id: 'order', routes: ['/orders/:id'], useCases: [] }];
    const { recording, file } = await record(browser, {
      dir: elsewhere.dir,
      screens,
      url: `${live.url}/nowhere`,
      name: 'Late',
      person,
    });
    const isWritten = existsSync(join(elsewhere.dir, file));
    elsewhere.remove();
    expect(problems).toEqual([undefined, 'No screen has a route for /nowhere.']);
    expect([isWritten, recording.network['GET /api/orders/9'].json.item]).toEqual([true, 'Kettle']);
  });
});

describe('a Storybook built under a sub-path, with the app stopped', () => {
  let api, site, page;
  const heading = () => page.locator('h1:visible').textContent();

  beforeAll(async () => {
    await live.close();
    api = await startApiServer();
    app.write('.env', `VITE_API=${api.url}`);
    app.write('public/preview-worker.js', readFileSync(join(repo, 'node_modules/msw/lib/mockServiceWorker.js')));
    site = await serveFolder(await buildStorybook(app.dir), { base: '/team/storybook/' });
    page = await browser.newPage();
  });
  afterAll(() => Promise.all([api?.close(), site?.close()]));

  it('replays the recording, and no file holds a planted secret', async () => {
    const { report } = await openStory(page, site.url, 'screens-orders-id--on-its-way');
    expect(await heading()).toBe('Your order: Kettle by bike. Quote masked at the door.');
    // The first is Basket's, which asks as the entry imports it.
    expect(report.requests.map(({ outcome }) => outcome)).toEqual(['unanswered', ...Array(5).fill('answered')]);
    const files = ['recordings', '.screens', 'storybook-static']
      .flatMap((folder) => readdirSync(join(app.dir, folder), { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile());
    const holding = (text) =>
      files.filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(text));
    expect(holding('Kettle')).not.toEqual([]);
    expect(holding('planted-')).toEqual([]);
  });

  it('keeps an unanswered POST, also one made on import, from a listening server', async () => {
    const { report } = await openStory(page, site.url, 'screens-basket--unanswered');
    expect(report.requests).toEqual(
      ['/imported', '/basket'].map((path) => ({
        method: 'POST',
        url: api.url + path,
        outcome: 'unanswered',
        snippet: `'POST ${path}': { json: {} }`,
      })),
    );
    await fetch(`${api.url}/listening`);
    expect(api.received).toEqual(['GET /listening']);
  });

  it("gives each story its own handlers, the app's and the preview's MSW, storage and clock, in any order", async () => {
    const expected = Object.entries({
      two: 'Visit 42 in 2001: from MSW 2',
      own: 'Visit 1 in 2001: from the app',
      preview: 'Visit 1 in 2001: from the preview',
      three: 'Visit 1 in 2003: from MSW 3',
      unanswered: 'Visit 1 in 2001: waiting',
    });
    await openStory(page, site.url, 'screens-orders-id--on-its-way');
    for (const [story, text] of [...expected, ...expected.slice(0, -1).toReversed()]) {
      await switchStory(page, `screens-basket--${story}`);
      expect(await heading()).toBe(text);
    }
    const { origins } = await page.context().storageState();
    expect(origins.flatMap(({ localStorage }) => localStorage.map(({ name }) => name))).not.toContain('visits');
    expect(
      page
        .context()
        .serviceWorkers()
        .map((worker) => worker.url()),
    ).toEqual([`${site.url}preview-worker.js`]);
  });
});
