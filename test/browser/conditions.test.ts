import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { startApiServer } from '../support/api-server.ts';
import { BROWSERS, openPage, serveConditions } from '../support/conditions-page.ts';

let site, api, page, warnings;

beforeAll(async () => {
  [site, api] = await Promise.all([serveConditions(), startApiServer()]);
});
afterEach(() => void api.received.splice(0));
afterAll(() => Promise.all([site?.close(), api?.close()]));

describe.each(BROWSERS)('in %s', (browserName) => {
  beforeAll(async () => {
    page = await openPage(browserName, (text) => warnings.push(text));
  });
  beforeEach(async () => {
    warnings = [];
    await page.goto(site.url);
  });
  afterAll(() => page?.close());

  describe('the short form', () => {
    it('answers fetch from the last layer that matches, also through a reference kept from an earlier story', async () => {
      const results = await page.evaluate(async () => {
        story([{ 'GET /me': { json: 'first story' } }]);
        const kept = fetch.bind(window);
        story([
          { 'GET /me': { json: 'project' }, 'GET /cards/7': { json: 'project' } },
          { 'GET /cards/:id': ({ params, query }) => ({ status: 402, json: { ...params, ...query } }) },
        ]);
        const card = await kept('http://localhost:1/v2/cards/7?full=1');
        return [card.status, card.url, await card.json(), await (await kept('/me')).json()];
      });
      expect(results).toEqual([402, 'http://localhost:1/v2/cards/7?full=1', { id: '7', full: '1' }, 'project']);
    });

    it('answers XMLHttpRequest with its status, headers, response types, errors, aborts and timeouts', async () => {
      const results = await page.evaluate(async () => {
        story([
          {
            'POST /echo': ({ body }) => ({ status: 201, json: body, headers: { 'x-total': '3' } }),
            'GET /bytes': () => new Response(new Uint8Array([0, 200, 255])),
            'DELETE /gone': { status: 204 },
            'GET /down': { error: true },
            'GET /slow': { delay: 'infinite' },
          },
        ]);
        const { request } = await xhr('POST', '/echo', { body: '{"é":1}', responseType: 'json' });
        const bytes = await xhr('GET', '/bytes', { responseType: 'arraybuffer' });
        return [
          [
            request.status,
            request.response,
            request.getResponseHeader('X-Total'),
            new URL(request.responseURL).pathname,
          ],
          [...new Uint8Array(bytes.request.response)],
          (await xhr('DELETE', '/gone')).request.status,
          (await xhr('GET', '/down')).type,
          (await xhr('GET', '/slow', { sent: (slow) => slow.abort() })).type,
          (await xhr('GET', '/slow', { timeout: 10 })).type,
        ];
      });
      expect(results).toEqual([[201, { é: 1 }, '3', '/echo'], [0, 200, 255], 204, 'error', 'abort', 'timeout']);
    });

    it('answers GraphQL operations, redirects and event streams, and turns a throw into a 500', async () => {
      const results = await page.evaluate(async () => {
        story([
          {
            'query User': ({ variables }) => ({ json: { data: variables } }),
            'GET /old': { status: 302, headers: { location: '/new' } },
            'GET /new': { json: 'moved' },
            'GET /events': { text: 'event: price\ndata: 4\ndata: 2\n\n' },
            'GET /bug': () => JSON.parse('{'),
          },
        ]);
        return [
          await json('/graphql', post({ query: 'query User($id: ID) { user }', variables: { id: 1 } })),
          await json('/old'),
          await new Promise((resolve) =>
            new EventSource('/events').addEventListener('price', ({ data }) => resolve(data)),
          ),
          (await fetch('/bug')).status,
        ];
      });
      expect(results).toEqual([{ data: { id: 1 } }, 'moved', '4\n2', 500]);
      expect(warnings).toEqual([expect.stringMatching(/The handler of GET .*\/bug threw/)]);
    });

    it('explains a body that is not under json', async () => {
      await expect(page.evaluate(() => story([{ 'GET /me': { id: 1 } }]))).rejects.toThrow(
        'The answer to "GET /me" has the unknown field "id".',
      );
    });
  });

  describe('tRPC', () => {
    const links = ['httpLink', 'httpBatchLink', 'httpBatchStreamLink'];

    it.each(links.flatMap((link) => [false, true].map((wrapped) => ({ link, wrapped }))))(
      'gets an answer for each procedure through $link, superjson: $wrapped',
      async (options) => {
        const results = await page.evaluate(async ({ link, wrapped }) => {
          const network = story([
            {
              'GET /api/trpc/user.me': { json: { result: { data: 'Ada' } } },
              'query post.byId': ({ variables }) => ({ json: [{ ...variables, 'a.t': new Date(0) }] }),
              'query post.byId {"id": 9}': { status: 404, json: { message: 'Gone' } },
              'mutation post.add': { json: { result: 'added' } },
            },
          ]);
          const { user, post } = trpcClient(link, { wrapped });
          const answers = await Promise.all([
            user.me.query(),
            post.byId.query({ id: 7 }),
            post.byId.query({ id: 9 }).catch(({ message, data }) => [message, data.code]),
            post.add.mutate({ title: 'Tea' }),
          ]);
          return [...answers, network.requests.map(({ status }) => status).sort()];
        }, options);
        expect(results).toEqual([
          'Ada',
          [{ id: 7, 'a.t': options.wrapped ? new Date(0) : new Date(0).toJSON() }],
          ['Gone', 'NOT_FOUND'],
          { result: 'added' },
          [200, 200, 200, 404],
        ]);
      },
    );

    it('revives what superjson can carry', async () => {
      const result = await page.evaluate(async () => {
        story([{ 'query all': { json: new Map([['a', new Set([1n])]]) }, 'query none': {} }]);
        const client = trpcClient('httpBatchStreamLink', { wrapped: true });
        const [all, none] = await Promise.all([client.all.query(), client.none.query()]);
        return [all.get('a').has(1n), none];
      });
      expect(result).toEqual([true, undefined]);
    });

    it('streams past an unanswered procedure, and names that one alone', async () => {
      const name = await page.evaluate(async () => {
        story([{ 'query user.me': { json: 'Ada' } }]);
        const { user, report } = trpcClient('httpBatchStreamLink', { url: '/rpc' });
        void report.pdf.query();
        return (await Promise.all([user.me.query(), rest()]))[0];
      });
      expect(name).toBe('Ada');
      await expect
        .poll(() => warnings.map((text) => text.split('\n').at(-1)))
        .toEqual(["  network: { 'query report.pdf': { json: {} } }"]);
    });

    it('still replays a recorded stream', async () => {
      const result = await page.evaluate(() => {
        story([{ 'GET /trpc/a': { text: '{"0":[[0],[null,0,0]]}\n[0,0,[[{"result":{"data":"A"}}]]]\n' } }]);
        return trpcClient('httpBatchStreamLink').a.query();
      });
      expect(result).toBe('A');
    });

    it('still takes a whole batch from its joined path, or from a handler that reads batches', async () => {
      const results = await page.evaluate(async () => {
        const batch = (names) => names.split(',').map((name) => ({ result: { data: name.toUpperCase() } }));
        story([
          { 'GET /trpc/a,b': { json: batch('x,y') }, '/trpc/:names': ({ params }) => ({ json: batch(params.names) }) },
        ]);
        const { a, b, c } = trpcClient('httpBatchLink');
        return [await Promise.all([a.query(), b.query()]), await Promise.all([b.query(), c.query()])];
      });
      expect(results).toEqual([
        ['X', 'Y'],
        ['B', 'C'],
      ]);
    });
  });

  describe('a WebSocket', () => {
    it.each([2, 3])("talks to the last layer's ws handlers of MSW %i", async (version) => {
      const results = await page.evaluate(async (version) => {
        const link = msw[version].ws.link('ws://localhost:1/rooms/:room');
        const network = story([
          [link.addEventListener('connection', ({ client }) => client.send('from the project'))],
          [
            link.addEventListener('connection', ({ client, params }) => {
              client.send(params.room);
              client.addEventListener('message', ({ data }) => (client.send(`${data}!`), client.close(4000)));
            }),
          ],
        ]);
        return [await listen('ws://localhost:1/rooms/tea', (socket) => socket.send('hi')), network.requests];
      }, version);
      expect(results).toEqual([
        ['open', 'tea', 'hi!', 4000],
        [{ method: 'WS', url: 'ws://localhost:1/rooms/tea', outcome: 'answered', status: 101 }],
      ]);
    });

    it('carries bytes, and is closed when its handler throws', async () => {
      const results = await page.evaluate(async () => {
        const on = (path, listener) =>
          msw[3].ws.link(`ws://localhost:1/${path}`).addEventListener('connection', listener);
        story([
          [
            on('bytes', ({ client }) => {
              client.send(new Uint8Array([0, 255]));
              client.addEventListener('message', () => client.send('over'));
            }),
            on('real', ({ server }) => server.connect()),
          ],
        ]);
        const reply = (socket) => socket.addEventListener('message', () => socket.send('thanks'), { once: true });
        return [await listen('ws://localhost:1/bytes', reply), (await listen('ws://localhost:1/real')).at(-1)];
      });
      expect(results).toEqual([['open', [0, 255], 'over', 1005], 1011]);
      expect(warnings[0]).toContain('The handler of WS ws://localhost:1/real threw');
    });

    it('takes its first message or a failure from a WS key, and suggests one', async () => {
      const results = await page.evaluate(async () => {
        story([{ 'WS /live': { text: 'over' }, 'WS ws://localhost:1/down': { error: true }, '*': { json: 1 } }]);
        void listen('ws://localhost:1/other?token=1');
        return [await listen('ws://localhost:1/live'), await listen('ws://localhost:1/down')];
      });
      expect(results).toEqual([
        ['open', 'over', 1005],
        ['error', 1006],
      ]);
      expect(warnings.map((text) => text.split('\n').at(-1))).toEqual(["  network: { 'WS /other': {} }"]);
    });
  });

  describe('an unanswered request', () => {
    it('does not reach a listening server by any road, and is reported once with a snippet', async () => {
      const { requests, states, isSocket } = await page.evaluate(async (url) => {
        const network = story([]);
        void fetch(`${url}/pay`, post({}));
        void fetch(`${url}/pay`, post({}));
        void fetch(`${url}/users.json`);
        void xhr('POST', `${url}/xhr`);
        navigator.sendBeacon(`${url}/beacon`, 'x');
        const streams = [new EventSource(`${url}/events`), new WebSocket(`${url.replace('http', 'ws')}/socket`)];
        await rest();
        network.stop();
        await fetch(`${url}/after-the-story`);
        const isSocket = streams[1] instanceof WebSocket;
        return { requests: network.requests, states: streams.map(({ readyState }) => readyState), isSocket };
      }, api.url);
      expect(api.received).toEqual(['GET /after-the-story']);
      expect(requests.map(({ outcome }) => outcome)).toEqual(Array(7).fill('unanswered'));
      expect([states, isSocket]).toEqual([[0, 0], true]);
      expect(warnings.filter((text) => text.includes('/pay'))).toEqual([
        `[screen-factory] Nothing answers POST ${api.url}/pay, so it was not sent.\nSet samples: true in screen-factory.config to have answers made up, or add to the use case:\n  network: { 'POST /pay': { json: {} } }`,
      ]);
    });

    it('fails or is sent when the config says so', async () => {
      const results = await page.evaluate(async (url) => {
        story([{ 'GET /allowed': { send: true } }], 'fail');
        const failed = [await fetch(`${url}/a`).catch(String), await json(`${url}/allowed`)];
        story([], 'send');
        return [...failed, (await xhr('POST', `${url}/b`, { body: 'x' })).request.responseText, await rest()];
      }, api.url);
      expect(results).toEqual([
        'TypeError: Failed to fetch',
        { from: 'server' },
        '{"from":"server"}',
        [{ method: 'POST', url: `${api.url}/b`, outcome: 'sent', status: 200 }],
      ]);
      expect(api.received).toEqual(['GET /allowed', 'POST /b']);
    });

    it('can be aborted, while public files load from under the sub-path', async () => {
      const results = await page.evaluate(async () => {
        const network = story([]);
        const files = [await json('/locales/en.json'), (await xhr('GET', 'locales/en.json')).request.status];
        const listed = network.requests.length;
        return [...files, listed, await fetch('/held', { signal: AbortSignal.timeout(10) }).catch(({ name }) => name)];
      });
      expect(results).toEqual([{ hello: 'Hello' }, 200, 0, 'TimeoutError']);
    });
  });

  it.each([
    ['Loading', { outcome: 'held' }, true],
    ['Server error', { outcome: 'answered', status: 500 }, true],
    ['Offline', { outcome: 'failed' }, false],
  ])('%s spares the requests that the shell has made', async (useCase, outcome, onLine) => {
    const results = await page.evaluate(async (name) => {
      const network = story([{ 'GET *': { json: 1 } }]);
      await fetch('/me');
      network.degrade(name);
      await fetch('/me');
      fetch('/cards').catch(() => {});
      const during = [await rest(), navigator.onLine];
      network.stop();
      return [...during, navigator.onLine];
    }, useCase);
    expect(results).toMatchObject([[{ status: 200 }, { status: 200 }, outcome], onLine, true]);
  });

  describe.each([2, 3])('MSW %i', (version) => {
    it("runs http and graphql handlers with the story's cookies, and afresh in each story", async () => {
      const results = await page.evaluate(async (major) => {
        const { http, graphql, HttpResponse, delay } = msw[major];
        const handlers = [
          http.get('/once', () => HttpResponse.json('first'), { once: true }),
          http.get('/once', () => HttpResponse.json('later')),
          http.post('/login', () => HttpResponse.json(1, { headers: { 'set-cookie': 'sid=2; Path=/' } })),
          http.get('/me/:id', ({ cookies, params }) => HttpResponse.json({ ...cookies, ...params })),
          http.get('/down', () => HttpResponse.error()),
          http.get('/slow', () => delay('infinite')),
          graphql.link('*/graphql').mutation('Pay', ({ variables }) => HttpResponse.json({ data: variables })),
        ];
        const restore = applyStorage([{ cookies: { plan: 'gold' } }]);
        story([handlers]);
        await fetch('/login', post({}));
        const first = [
          [await json('/once'), await json('/once')],
          await json('/me/7'),
          await json('/graphql', post({ query: 'mutation Pay { pay }', variables: { sum: 3 } })),
          (await xhr('GET', '/down')).type,
        ];
        restore();
        applyStorage([]);
        story([handlers]);
        const second = [await json('/once'), await json('/me/8')];
        void fetch('/slow');
        return [...first, second, (await rest()).at(-1).outcome];
      }, version);
      expect(results).toEqual([
        ['first', 'later'],
        { plan: 'gold', sid: '2', id: '7' },
        { data: { sum: 3 } },
        'error',
        ['first', { id: '8' }],
        'held',
      ]);
    });

    it("lets the app's worker answer last, for one story, with no service worker", async () => {
      const results = await page.evaluate(async (major) => {
        const { http, setupWorker } = msw[major];
        story([{ 'GET /a': { json: 'story' } }], 'fail');
        const worker = adoptWorker(setupWorker(http.get('/:any', () => Response.json('app'))));
        await worker.start();
        worker.use(http.get('/c', () => Response.json('added')));
        const answers = [await json('/a'), await json('/b'), await json('/c')];
        story([], 'fail');
        return [...answers, await json('/b').catch(() => 'gone'), await navigator.serviceWorker.getRegistrations()];
      }, version);
      expect(results).toEqual(['story', 'app', 'added', 'gone', []]);
    });
  });

  it('keeps storage and cookies in memory, whichever way they are reached', async () => {
    const results = await page.evaluate(async () => {
      localStorage.setItem('mine', 'real');
      document.cookie = 'mine=real';
      const before = localStorage;
      let restore = applyStorage([
        { local: { a: 'project', gone: 'x' }, cookies: { user: { id: 1 } } },
        { local: { a: { b: 1 }, gone: null }, session: { step: 3 } },
      ]);
      const kept = localStorage;
      localStorage.added = 1;
      before.setItem('early', 'x');
      document.cookie = 'old=1';
      document.cookie = 'old=; max-age=0';
      const event = new StorageEvent('storage', { storageArea: localStorage });
      const first = [
        { ...localStorage },
        localStorage.length,
        sessionStorage.step,
        decodeURIComponent(document.cookie),
      ];
      const more = [kept instanceof Storage, event.storageArea === kept, await cookieStore.get('mine')];
      restore();
      restore = applyStorage([{ local: { a: 'second' } }]);
      const second = [{ ...kept }, before.getItem('a'), document.cookie];
      restore();
      kept.setItem('late', 'x');
      return [first, more, second, [{ ...localStorage }, document.cookie]];
    });
    expect(results).toEqual([
      [{ a: '{"b":1}', added: '1', early: 'x' }, 3, '3', 'user={"id":1}'],
      [true, true, null],
      [{ a: 'second' }, 'second', ''],
      [{ mine: 'real' }, 'mine=real'],
    ]);
  });

  it("gives a story's caches the names that it chose, also under a seeded clock", async () => {
    const names = await page.evaluate(async () => {
      applyClock(0);
      applyDatabases();
      await caches.open('pictures');
      return caches.keys();
    });
    expect(names).toEqual(['pictures']);
  });

  describe('the clock', () => {
    it('stands still while timers run, repeats its random numbers, and is put back', async () => {
      const [first, second, after] = await page.evaluate(async () => {
        const look = async () => {
          const restore = applyClock('2001-02-03T04:05:06Z');
          const ticked = await new Promise((resolve) => setInterval(() => resolve(Date.now()), 5));
          class Later extends Date {}
          const dates = [ticked, new Later().toJSON(), new Intl.DateTimeFormat('en-GB').format(), +new Date(5)];
          const numbers = [Math.random(), Math.random()];
          restore();
          return { dates, numbers };
        };
        return [await look(), await look(), new Date().getFullYear()];
      });
      expect(first.dates).toEqual([981173106000, '2001-02-03T04:05:06.000Z', '03/02/2001', 5]);
      expect(first.numbers[0]).not.toBe(first.numbers[1]);
      expect(second).toEqual(first);
      expect(after).toBeGreaterThan(2001);
    });

    it('seeds crypto, moves no number of Math.random for it, and leaves what isolates stories unique', async () => {
      const [first, second, drawnAlone, after] = await page.evaluate(() => {
        const draw = () => [crypto.randomUUID(), crypto.randomUUID(), [...crypto.getRandomValues(new Uint16Array(8))]];
        const during = (action) => {
          const undo = [applyClock(0), keepBroadcastsInStory()];
          const result = action();
          for (const step of undo) step();
          return result;
        };
        const look = () => ({ drawn: draw(), number: Math.random(), channel: new BroadcastChannel('a').name });
        return [during(look), during(look), during(() => Math.random()), draw()];
      });
      expect(second.drawn).toEqual(first.drawn);
      expect(first.drawn[0]).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
      expect(new Set([first.drawn[0], first.drawn[1], after[0]]).size).toBe(3);
      // Stored baselines show this number.
      expect([first.number, drawnAlone]).toEqual([0.5883937727194279, 0.5883937727194279]);
      expect(second.channel).not.toBe(first.channel);
    });

    it('lets a debounce and an animation that watch Date.now() come to an end', async () => {
      const shown = await page.evaluate(async () => {
        applyClock(0);
        const until = (again) =>
          new Promise((resolve) => {
            const start = Date.now();
            const check = () => (Date.now() - start >= 50 ? resolve() : again(check));
            check();
          });
        await Promise.all([until((check) => setTimeout(check, 20)), until(requestAnimationFrame)]);
        return Date.now();
      });
      expect(shown).toBe(0);
    });

    it('refuses what is not a date', async () => {
      await expect(page.evaluate(() => applyClock('tomorrow'))).rejects.toThrow(
        '`now` is "tomorrow", which is not a date.',
      );
    });
  });

  // Last, since the worker stays registered.
  it('gets along with a service worker that controls the page', async () => {
    const results = await page.evaluate(async (url) => {
      const { http, setupWorker } = msw[2];
      const worker = adoptWorker(setupWorker(http.get('/:any', () => Response.json('worker'))));
      await worker.start({ serviceWorker: { url: 'worker.js' } });
      const network = story([{ 'GET /a': { json: 'story' } }], 'fail');
      const during = [await json('/a'), await json('/b'), await json(`${url}/c`).catch(() => 'kept back')];
      network.stop();
      return [Boolean(navigator.serviceWorker.controller), ...during, await json('/a')];
    }, api.url);
    expect(results).toEqual([true, 'story', 'worker', 'kept back', 'worker']);
    expect(api.received).toEqual([]);
  });
});
