import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { describeCall } from '../../../src/catalog/requests.ts';
import { recordingPath } from '../../../src/catalog/recording-path.ts';
import { findPlace } from '../../../src/record/place.ts';
import { buildRecording } from '../../../src/record/recording.ts';
import { compileKey } from '../../../src/runtime/conditions/network/match-key.ts';

const SECRET = 'Zq81xPlanted77k';
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhZGEifQ.c2lnbmVk';
const screen = (id, ...routes) => ({ id, routes, useCases: [] });
const header = (name, value) => [{ name, value }];
const text = (body) => (typeof body === 'string' ? body : JSON.stringify(body));

function recorded(exchanges, { url = '/cart', route = '/cart', storage = {}, ...options } = {}) {
  const all = exchanges.map(({ path = '/a', body = {}, sent = undefined, ...rest }) => ({
    method: sent ? 'POST' : 'GET',
    url: new URL(path, 'http://localhost').href,
    isApi: true,
    outcome: 'answered',
    status: 200,
    requestHeaders: [],
    responseHeaders: [],
    requestBody: sent && text(sent),
    responseBody: text(body),
    ...rest,
  }));
  const session = { url: `http://localhost${url}`, exchanges: all, storage };
  return buildRecording(session, { screen: screen('cart', route), route, url }, 'Full', options);
}

describe('a secret is in neither the file nor the report, though echoed earlier, when it comes from', () => {
  const echo = { path: `/echo/${SECRET}/x?ref=${SECRET}`, body: { note: `see ${SECRET}.`, [SECRET]: btoa(SECRET) } };
  it.each([
    { requestHeaders: header('Authorization', `Bearer ${SECRET}`) },
    { requestHeaders: header('authorization', `Basic ${btoa(`ada:${SECRET}`)}`) },
    { requestHeaders: header('X-API-Key', SECRET) },
    { requestHeaders: header('cookie', `theme=dark; _app=${SECRET}`) },
    { responseHeaders: header('set-cookie', `a=${SECRET}; HttpOnly`) },
    { responseHeaders: header('link', `</next?access_token=${SECRET}>; rel="next"`) },
    { path: `/a?apikey=${SECRET}` },
    { path: `/a?key=${SECRET}` },
    { path: `/reset-password/${SECRET}` },
    { path: '/csrf-token', body: SECRET },
    { sent: { user: { newPassword: SECRET } } },
    { sent: `user=ada&user%5Bpassword%5D=${SECRET}`, isApi: false },
    { sent: `--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n${SECRET}\r\n--b--` },
    { sent: { query: `mutation In { in(password: "${SECRET}") }` } },
    { body: { list: [{ refresh_token: SECRET }] } },
    { body: { tokens: { access: SECRET } } },
    { body: { apiKeys: [{ name: 'CI', value: SECRET }] } },
    { body: [{ name: 'DB_PASSWORD', value: SECRET }] },
    { body: { settings: JSON.stringify({ clientSecret: SECRET }) } },
    { body: { photo: `https://files.example/a.png?X-Amz-Signature=${SECRET}&w=1` } },
    { body: { database: `postgres://ada:${SECRET}@db/main` } },
    { body: `<user><sessionId>${SECRET}</sessionId></user>` },
    { body: `<meta name="csrf-token" content="${SECRET}">` },
    { body: `user: ada\ntoken: ${SECRET}\n` },
  ])('%j', async (source) => {
    const result = await recorded([echo, source]);
    expect(JSON.stringify(result)).not.toMatch(new RegExp(`${SECRET}|${btoa(SECRET)}`));
    const [key] = Object.keys(result.recording.network);
    for (const path of [echo.path, '/echo/masked/x']) {
      expect(compileKey(key).match(describeCall('GET', `http://other${path}`, ''))).toEqual({});
    }
  });

  it.each([
    { storage: { 'persist:auth': JSON.stringify({ token: SECRET }) } },
    { url: `/join/${SECRET}`, route: '/join/:inviteToken' },
    { url: `/cart#id_token=${SECRET}` },
  ])('%j', async (options) => {
    expect(JSON.stringify(await recorded([echo], options))).not.toContain(SECRET);
  });
});

it('keeps what only looks secret, masks by shape, and says where', async () => {
  const kept = {
    tokenType: 'Bearer',
    totalTokens: 12,
    hasPassword: true,
    author: 'Ada',
    session: { user: 'Ada' },
    theme: 'dark',
  };
  const body = { ...kept, data: [{ t: JWT }], stripe: `sk_test_${SECRET}`, pin: 4321, token: 'ETH', iban: 'FR76' };
  const requestHeaders = header('Cookie', 'theme=dark');
  const { recording, masked } = await recorded([{ body, requestHeaders }], { keep: ['token'], mask: ['IBAN'] });
  const { json } = recording.network['GET /a'];
  expect(json).toMatchObject({ ...kept, stripe: 'masked', pin: 0, token: 'ETH', iban: 'masked' });
  expect(JSON.parse(atob(json.data[0].t.split('.')[1]))).toEqual({ sub: 'masked', exp: 4102444800 });
  expect(masked).toEqual([
    ...['data[].t', 'stripe', 'pin', 'iban'].map((field) => `GET /a: ${field}`),
    'the headers cookie (dropped)',
  ]);
});

/** Made here, so that no scanner takes this file for a leak. */
const drawn = (length, encoding = 'base64', seed = 0) =>
  createHash('shake256', { outputLength: 200 })
    .update(`${length} ${seed}`)
    .digest(encoding)
    .replace(/[+/]/g, '')
    .slice(0, length);
const UUID = '3f2b8c1e-9a4d-4e7b-b6a1-0c5d7e9f1a23';
const savedJson = async (exchange, options = {}) =>
  Object.values((await recorded([exchange], options)).recording.network)[0].json;

describe('a secret is masked', () => {
  it.each([
    ['stripeKey', drawn(20)],
    ['openaiKey', drawn(24, 'hex')],
    ['ssh_key', 'ssh-ed25519 AAAA ada@laptop'],
    ['secret_key_base', 'changeme'],
    ['passwordPlain', 'hunter2'],
    ['accessTokenV2', 'short'],
    ['key', drawn(40, 'hex')],
    ['refresh', UUID],
    ['tokenForUploads', drawn(16)],
    ['smsCode', '481516'],
  ])('by the name %s', async (name, value) => {
    expect(await savedJson({ body: { [name]: value } })).toEqual({ [name]: 'masked' });
  });

  it.each([
    ['Basic ', btoa('ada:hunter2')],
    ['https://hooks.slack.com/services/T0A1B2C3D/B0A1B2C3D/', drawn(24)],
    ['https://discord.com/api/webhooks/1234567890/', drawn(68)],
    ['', `SG.${drawn(22)}.${drawn(43)}`],
    ['', `hf_${'abcdefghijklmnopq'.repeat(2)}`],
    // Only secretlint knows these two: they are too regular to be told by their look.
    ['secretlint-disable ', `shpat_${'a'.repeat(32)}`],
    ['', `lin_api_${'b'.repeat(40)}`],
    ['', drawn(48)],
  ])('by its look: %s%s', async (before, secret) => {
    const body = { setting: before + secret, log: `Sent ${before}${secret} today.` };
    expect(await savedJson({ body })).toEqual({ setting: `${before}masked`, log: `Sent ${before}masked today.` });
  });

  it('nearly always, when it is random and its name says nothing', async () => {
    const encodings = ['base64', 'base64url', 'hex'];
    const values = Array.from({ length: 900 }, (_, seed) => drawn(32 + (seed % 40), encodings[seed % 3], seed));
    const kept = (await savedJson({ body: { values } })).values.filter((value) => value !== 'masked');
    expect(kept.length).toBeLessThan(9);
  });

  it("when it is a sign-in's key, however it looks elsewhere", async () => {
    const body = { key: UUID };
    expect([await savedJson({ path: '/auth/login/', body }), await savedJson({ body })]).toEqual([
      { key: 'masked' },
      body,
    ]);
  });

  it.each([
    ['Confirm', (code) => ({ code })],
    ['VerifyEmail', (code) => ({ input: { code: Number(code) } })],
    ['Continue', (code) => ({ fromSms: code })],
  ])('when it is a one-time code of the mutation %s', async (name, variables) => {
    const attempt = (code) => ({
      path: '/graphql',
      sent: { query: `mutation ${name} { a }`, variables: variables(code) },
    });
    const result = await recorded([attempt('481516'), attempt('234242')]);
    expect(Object.keys(result.recording.network)).toEqual([`mutation ${name}`]);
    expect(JSON.stringify(result)).not.toMatch(/481516|234242/);
  });

  it('when a cookie holds it, though a response calls it the id of a session', async () => {
    const requestHeaders = header('cookie', `_app=${UUID}`);
    expect(await savedJson({ requestHeaders, body: { session: { id: UUID } } })).toEqual({ session: { id: 'masked' } });
  });
});

describe('what a screen needs is kept', () => {
  it('though a cookie holds it', async () => {
    const body = { zone: 'America/Los_Angeles', organisation: { id: UUID }, owner: `org_${drawn(20)}` };
    const cookies = `where=America%2FLos_Angeles; last=${UUID}; activeOrg=${body.owner}`;
    const responseHeaders = header('set-cookie', `tz=${body.zone}; HttpOnly`);
    expect(await savedJson({ body, requestHeaders: header('cookie', cookies), responseHeaders })).toEqual(body);
  });

  it('though it is long, random or named like a key', async () => {
    const body = {
      id: drawn(44),
      parent: drawn(44),
      author: drawn(24, 'hex'),
      order: UUID,
      sha: drawn(40, 'hex'),
      node: btoa('Repository:12345678:issues:cursor:20'),
      photo: `https://img.example/${drawn(41)}/${drawn(42)}.png?v=${drawn(32, 'hex')}`,
      icon: `data:image/png;base64,${drawn(120)}`,
      upload: `uploads/${drawn(33, 'hex')}.pdf`,
      article: 'how-to-train-your-dragon-in-2030-3f9a2c1b',
      handler: 'CustomerSubscriptionRenewalNotificationHandler',
      wallet: `0x${drawn(39, 'hex')}`,
      plan: 'Basic plan, or Basic Authentication',
      key: 'PROJ-1234',
      labelKey: 'checkout.step2.title',
      sortKey: drawn(21),
      access: 'read-and-write',
      passwordChangedAt: '2030-01-31T09:30:00.000Z',
      lastRefresh: '2030-01-31T09:30:00Z',
      code: 'SUMMER2030',
    };
    expect(await savedJson({ body, sent: { code: body.code } })).toEqual(body);
  });

  it('when the user says so', async () => {
    const body = { share: drawn(48), stripeKey: drawn(20) };
    expect(await savedJson({ body }, { keep: ['share', 'stripeKey'] })).toEqual(body);
  });
});

it('keys requests by what tells them apart', async () => {
  const user = (id) => ({ path: '/graphql', sent: { query: 'query User { a }', variables: { id, locale: 'en' } } });
  const { recording, notes } = await recorded([
    { path: '/me?_=1712', body: 1 },
    { path: '/me?_=1712', body: 2 },
    { path: '/list?page=1&size=5', responseHeaders: [...header('X-Total-Count', '9'), ...header('Date', 'today')] },
    { path: '/list?page=2&size=5', outcome: 'failed' },
    { path: '/poll', outcome: 'pending' },
    { path: '/typed', outcome: 'aborted' },
    user(1),
    user(2),
  ]);
  expect(recording.network).toEqual({
    'GET /me': { status: 200, json: 2 },
    'GET /list?page=1': { status: 200, headers: { 'x-total-count': '9' }, json: {} },
    'GET /list?page=2': { error: true },
    'GET /poll': { delay: 'infinite' },
    'query User {"id":1}': { status: 200, json: {} },
    'query User {"id":2}': { status: 200, json: {} },
  });
  expect(notes).toEqual([
    'GET /me had several answers; the last is kept.',
    'GET /poll had not ended, so it stays loading.',
  ]);
});

it.each([
  ['/users/7?tab=a', 'user', '/users/7?tab=a'],
  ['/admin/users/7', 'user', '/users/7'],
  ['/index.html#/users/7', 'user', '/users/7'],
  ['/', 'home', '/'],
  ['/nothing/', 'missing', '/nothing/'],
])('the page %s shows the screen %s at %s', (path, id, url) => {
  const screens = [screen('home', '/'), screen('user', '/users/:id'), screen('missing', '*')];
  expect(findPlace(screens, `http://localhost${path}`)).toMatchObject({ screen: { id }, url });
});

it.each([
  ['Full cart', /^recordings.cart.full-cart\.recording\.json$/],
  ['../../etc', /^recordings.cart.etc-\w{6}\.recording\.json$/],
  ['CON', /^recordings.cart.con_\.recording\.json$/],
])('the name %j stays a file name', (name, path) => {
  expect(recordingPath(screen('../cart'), name)).toMatch(path);
});
