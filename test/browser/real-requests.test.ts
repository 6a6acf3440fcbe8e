import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { launchBrowser } from '../../src/visual/browser.ts';
import { openTab } from '../../src/visual/tab.ts';
import { backend } from '../fixtures/conditions/backend.js';
import { scenarios } from '../fixtures/conditions/scenarios.js';
import { startApiServer } from '../support/api-server.ts';
import { repo } from '../support/apps.ts';
import { BROWSERS, openPage, serveConditions } from '../support/conditions-page.ts';

let site, api, other, files, page, warnings;

async function serveBackend(incoming, outgoing) {
  const { method, headers, url } = incoming;
  if (method === 'OPTIONS') return outgoing.end();
  const body = await buffer(incoming);
  const response = await backend(new Request(api.url + url, { method, headers, body: body.length > 0 ? body : null }));
  if (response.type === 'error') return outgoing.destroy();
  const shared = { 'access-control-expose-headers': '*', 'cache-control': 'no-store' };
  outgoing.writeHead(response.status, response.statusText, { ...shared, ...Object.fromEntries(response.headers) });
  for await (const chunk of response.body ?? []) outgoing.write(chunk);
  outgoing.end();
}

const sockets = new WebSocketServer({ noServer: true });
const echo = (...upgrade) => sockets.handleUpgrade(...upgrade, (ws) => ws.on('message', (data) => ws.send(`${data}`)));

function serveFiles({ url }, response) {
  const isStyle = url.startsWith('/css');
  const caching = url === '/kept.svg' ? 'max-age=600' : 'no-store';
  if (url.startsWith('/embed'))
    return response
      .writeHead(200, { 'content-type': 'text/html' })
      .end(`<script>fetch('/played', { method: 'POST' })</script>`);
  response.writeHead(200, { 'content-type': isStyle ? 'text/css' : 'image/svg+xml', 'cache-control': caching });
  response.end(isStyle ? 'a {}' : '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>');
}

/** What has reached the API by the time that a request sent after all others has come back. */
async function arrivals(tab = page) {
  await tab.evaluate(async (url) => {
    story([], 'send');
    await fetch(`${url}/last`);
  }, api.url);
  return api.received.splice(0).filter((line) => line !== 'GET /last' && !line.startsWith('OPTIONS'));
}

beforeAll(async () => {
  const servers = [startApiServer(serveBackend, echo), startApiServer(serveBackend), startApiServer(serveFiles)];
  [site, api, other, files] = await Promise.all([serveConditions(), ...servers]);
});
beforeEach(() => {
  warnings = [];
  for (const server of [api, files]) server.received.splice(0);
});
afterAll(() => Promise.all([site, api, other, files].map((server) => server?.close())));

describe.each(BROWSERS)('in %s', (browserName) => {
  beforeAll(async () => {
    page = await openPage(browserName, (text) => warnings.push(text));
  });
  afterAll(() => page?.close());

  describe("as with the browser's own and a real server,", () => {
    beforeAll(() => page.goto(site.url));

    it.each(Object.keys(scenarios))('%s', async (name) => {
      const [real, standIn, outcomes] = await page.evaluate(
        async ([name, ...urls]) => {
          const real = await window.scenarios[name](...urls);
          const talk = ({ client }) => client.addEventListener('message', ({ data }) => client.send(data));
          const socket = msw[2].ws.link(`${urls[0].replace('http', 'ws')}/echo`).addEventListener('connection', talk);
          const network = story([[socket, { '*': ({ request }) => window.backend(request) }]]);
          const stuck = new Promise((resolve) => setTimeout(resolve, 20_000, 'stuck'));
          const standIn = await Promise.race([window.scenarios[name](...urls), stuck]).finally(network.stop);
          return [real, standIn, network.requests.map(({ outcome }) => outcome)];
        },
        [name, api.url, other.url],
      );
      expect(standIn).toEqual(real);
      expect(outcomes).not.toContain('sent');
    });
  });

  describe('the API hears nothing', () => {
    beforeEach(() => page.goto(site.url));

    it('of a retry, a debounced save or a poll once the story has ended, while the next code may ask', async () => {
      await page.evaluate(async (url) => {
        const network = story([{ 'DELETE /item': { status: 503 } }]);
        const sleep = (delay) => new Promise((resolve) => setTimeout(resolve, delay));
        await new Promise((resolve) => {
          const delay = () => (resolve(), 30);
          void ky.delete(`${url}/item`, { retry: { delay } });
        });
        void sleep(10)
          .then(() => sleep(10))
          .then(() => fetch(`${url}/save`, post({})));
        const poll = setInterval(() => (clearInterval(poll), xhr('GET', `${url}/poll`)), 20);
        fetch(`${url}/slow`, { signal: AbortSignal.timeout(50) }).catch(() => fetch(`${url}/again`));
        for (let turn = 0; turn < 50; turn++) await Promise.resolve();
        network.stop();
        await sleep(15).then(() => fetch(`${url}/hand-written`));
      }, api.url);
      const late = () =>
        warnings.flatMap((text) => /has ended asks for (\w+) .*(\/\w+)\./.exec(text)?.slice(1).join(' ') ?? []);
      await expect.poll(() => late().toSorted()).toEqual(['DELETE /item', 'GET /again', 'GET /poll', 'POST /save']);
      expect(await arrivals()).toEqual(['GET /hand-written']);
    });

    it('of calls whose path ends like a file, while files load without credentials', async () => {
      const results = await page.evaluate(
        async ([url, filesUrl]) => {
          story([], 'fail');
          const signed = { headers: { authorization: 'Bearer 1' } };
          const status = (...args) =>
            fetch(...args).then(
              ({ status }) => status,
              () => 'kept back',
            );
          return [
            await status(`${url}/files/7/scan.png`, signed),
            await status(`${url}/files/8/scan.png`),
            await status('/repos/x/next.js', signed),
            await status('/locales/en.json', signed),
            await status(`${filesUrl}/logo.svg`),
            await status(`${filesUrl}/repos/x/next.js`),
          ];
        },
        [api.url, files.url],
      );
      expect(results).toEqual([...Array(3).fill('kept back'), 200, 200, 'kept back']);
      expect(await arrivals()).toEqual([]);
    });

    it('of forms, preloads, pictures and frames, while files and what a key sends do load', async () => {
      const loaded = await page.evaluate(
        async ([url, filesUrl]) => {
          story([{ [`GET ${url}/me`]: {}, 'GET /avatars/:id': { send: true } }]);
          await add('iframe', { name: 'sink' });
          document.body.insertAdjacentHTML(
            'beforeend',
            `<form action="${url}/form" method="post" target="sink"></form>`,
          );
          const [form] = document.forms;
          form.submit();
          document.body.addEventListener('submit', (event) => event.stopPropagation());
          form.requestSubmit();
          void add('link', { href: `${url}/preload`, rel: 'preload', as: 'fetch' });
          void add('link', { rel: 'prefetch', href: `${url}/prefetch` });
          void add('img', { srcset: `${url}/small 1x, ${url}/large 2x` });
          void add('video', { src: `${url}/video` });
          new Image().src = `${url}/pixel?user=1`;
          return Promise.all([
            add('iframe', { src: `${url}/frame` }),
            add('img', { src: `${url}/files/7/scan.png` }),
            add('img', { src: `${filesUrl}/logo.svg` }),
            add('img', { src: `${filesUrl}/avatars/7` }),
            add('link', { rel: 'stylesheet', href: `${filesUrl}/css2?family=Inter` }),
          ]);
        },
        [api.url, files.url],
      );
      expect(loaded).toEqual(['load', 'error', 'load', 'load', 'load']);
      expect(await arrivals()).toEqual([]);
      expect(warnings).toContain(
        `[screen-factory] GET ${api.url}/pixel (blocked as a call of your API; to allow it, add to \`network\`: 'GET /pixel': { send: true }) was not sent.`,
      );
    });

    it("of a frame's scripts, which the story answers", async () => {
      const results = await page.evaluate(async (url) => {
        story([{ '*': { json: 'story' } }]);
        const borrowed = document.body.appendChild(document.createElement('iframe')).contentWindow.fetch;
        const inner = new Promise((resolve) => (window.tell = resolve));
        void add('iframe', {
          srcdoc: `<script>fetch('${url}/inner').then((r) => r.json()).then(parent.tell)</script>`,
        });
        return [await (await borrowed(`${url}/borrowed`)).json(), await inner];
      }, api.url);
      expect(results).toEqual(['story', 'story']);
      expect(await arrivals()).toEqual([]);
    });

    it('of workers, which the story answers, and which still find their files', async () => {
      const results = await page.evaluate(async (url) => {
        story(
          [{ '/fetch': ({ body }) => ({ text: body }), '/xhr': ({ body }) => ({ status: 201, text: body }) }],
          'fail',
        );
        const blob = URL.createObjectURL(
          new Blob(['onmessage = ({ data }) => fetch(data + "/fetch").then(({ ok }) => postMessage(ok))']),
        );
        const script = 'workers/ask.js';
        const ports = [
          new Worker(script),
          new Worker(script, { type: 'module' }),
          new SharedWorker(script).port,
          new Worker(blob),
        ];
        URL.revokeObjectURL(blob);
        const ask = (port) =>
          new Promise((resolve) => ((port.onmessage = ({ data }) => resolve(data)), port.postMessage(url)));
        return Promise.all(ports.map(ask));
      }, api.url);
      const reply = ['sent', [201, 'sent'], 'TypeError', { hello: 'Hello' }, '/sub/path/workers/ask.js'];
      expect(results).toEqual([reply, reply, reply, true]);
      expect(await arrivals()).toEqual([]);
    });
  });
});

describe('a tab of check and test', () => {
  let browser, tab;
  /** A public name for the server of files. */
  const cdn = () => files.url.replace('127.0.0.1', 'cdn.test');

  beforeAll(async () => {
    browser = await launchBrowser({ dir: repo, args: ['--host-resolver-rules=MAP cdn.test 127.0.0.1'] });
    tab = await openTab(browser);
  });
  beforeEach(async () => {
    await tab.page.goto(site.url);
    tab.failedAssets.clear();
  });
  afterAll(() => browser?.close());

  it('blocks what no script can, and says so', async () => {
    await tab.page.evaluate((url) => {
      story([]);
      document.body.innerHTML = `
        <img src="${url}/markup?token=1">
        <p style="background: url(${url}/css)">a</p>
        <link rel="preload" as="fetch" href="${url}/preload">
        <link rel="prefetch" href="${url}/prefetch">
        <iframe src="${url}/frame"></iframe>
        <iframe sandbox="allow-scripts" srcdoc="<script>fetch('${url}/sandboxed', { method: 'POST' })</script>"></iframe>`;
      new Image().src = `${url}/scripted`;
      const nested = URL.createObjectURL(new Blob([`fetch('${url}/nested', { method: 'DELETE' })`]));
      void new Worker(URL.createObjectURL(new Blob([`new Worker('${nested}')`])));
    }, api.url);
    const blocked = () => [...tab.failedAssets].map((text) => text.replace(api.url, '').split(' (')[0]).toSorted();
    await expect
      .poll(blocked, { timeout: 8000 })
      .toEqual([
        'DELETE /nested',
        ...['css', 'frame', 'markup', 'prefetch', 'preload', 'scripted'].map((name) => `GET /${name}`),
        'POST /sandboxed',
      ]);
    expect(await arrivals(tab.page)).toEqual([]);
  });

  it('loads pictures, styles and frames from elsewhere, through the cache', async () => {
    const visit = async () => {
      await tab.page.goto(site.url);
      return tab.page.evaluate((url) => {
        story([]);
        return Promise.all([
          add('img', { src: `${url}/200/300` }),
          add('img', { src: `${url}/kept.svg` }),
          add('link', { rel: 'stylesheet', href: `${url}/css2?family=Inter` }),
          add('iframe', { src: `${url}/embed/7` }),
          fetch(`${url}/icon.svg`).then(() => 'load'),
        ]);
      }, cdn());
    };
    expect([...(await visit()), ...(await visit())]).toEqual(Array(10).fill('load'));
    expect([...tab.failedAssets]).toEqual([]);
    const count = (path) => files.received.filter((line) => line === `GET ${path}`).length;
    expect(['/200/300', '/embed/7', '/kept.svg'].map(count)).toEqual([2, 2, 1]);
    await expect.poll(() => files.received).toContain('POST /played');
  });

  it('sends what the use case says, and what the preview reads before any story', async () => {
    await tab.page.evaluate(async (url) => {
      await fetch(`${url}/settings`);
      story([{ 'PUT /redirect/307': { send: true } }]);
      await fetch(`${url}/redirect/307`, { method: 'PUT', headers: { authorization: 'a' } });
      story([], 'send');
      const request = new XMLHttpRequest();
      request.open('POST', `${url}/sync`, false);
      request.send();
    }, api.url);
    expect(await arrivals(tab.page)).toEqual(['GET /settings', 'PUT /redirect/307', 'PUT /echo', 'POST /sync']);
    expect([...tab.failedAssets]).toEqual([]);
  });
});
