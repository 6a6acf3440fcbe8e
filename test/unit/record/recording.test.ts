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
  ])('%j', (source) => {
    const result = recorded([echo, source]);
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
  ])('%j', (options) => {
    expect(JSON.stringify(recorded([echo], options))).not.toContain(SECRET);
  });
});

it('keeps what only looks secret, masks by shape, and says where', () => {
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
  const { recording, masked } = recorded([{ body, requestHeaders }], { keep: ['token'], mask: ['IBAN'] });
  const { json } = recording.network['GET /a'];
  expect(json).toMatchObject({ ...kept, stripe: 'masked', pin: 0, token: 'ETH', iban: 'masked' });
  expect(JSON.parse(atob(json.data[0].t.split('.')[1]))).toEqual({ sub: 'masked', exp: 4102444800 });
  expect(masked).toEqual([
    ...['data[].t', 'stripe', 'pin', 'iban'].map((field) => `GET /a: ${field}`),
    'the headers cookie (dropped)',
  ]);
});

it('keys requests by what tells them apart', () => {
  const user = (id) => ({ path: '/graphql', sent: { query: 'query User { a }', variables: { id, locale: 'en' } } });
  const { recording, notes } = recorded([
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
