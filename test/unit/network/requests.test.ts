import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeCall, isAsset, isTooling, keyOf } from '../../../src/catalog/requests.ts';
import { compileKey } from '../../../src/runtime/conditions/network/match-key.ts';

const page = new URL('http://localhost:6006/docs/api/iframe.html');
const call = (line, body = undefined) => {
  const [method, address] = line.split(' ');
  return describeCall(method, new URL(address, page).href, JSON.stringify(body));
};

it.each([
  ['GET /cards/:id', 'GET https://a.example/v1/cards/a%20b/', { id: 'a b' }],
  ['GET /cards/:id', 'GET /cards/1/history', undefined],
  ['GET /cards', 'GET /postcards', undefined],
  ['GET /cards', 'POST /cards', undefined],
  ['/cards', 'DELETE /cards?x=1', {}],
  ['GET /', 'GET /cards/', undefined],
  ['GET /files/:name.json', 'GET /files/a.b.json', { name: 'a.b' }],
  ['post /jobs:cancel', 'POST /jobs:start', undefined],
  ['GET /files/*', 'GET /files/a/b', {}],
  ['GET *', 'GET /a/b', {}],
  ['GET /支払い', 'GET /支払い', {}],
  ['GET /list?page=2&q=*', 'GET /list?q=x&size=5&page=2', {}],
  ['GET /list?page=2', 'GET /list?page=20', undefined],
  ['GET https://*.example:8443/a', 'GET https://x.example:8443/a', {}],
  ['GET https://a.example/a', 'GET https://b.example/a', undefined],
  ['GET https://a.example/a', 'GET https://a.example/v1/a', undefined],
  ['query User', 'GET /graphql?query=query+User{id}', {}],
])('%s matches %s with %j', (key, request, params) => {
  expect(compileKey(key).match(call(request))).toEqual(params);
});

it.each([
  ['query B', { query: 'query A { a } query B { b }', operationName: 'B' }, true],
  ['query A', { query: '# query B {\nfragment F on T { query } query A @live { a }' }, true],
  ['query Pay', { query: 'mutation Pay { a }' }, false],
  ['mutation Pay', { operationName: 'Pay', extensions: { persistedQuery: {} } }, true],
  ['query A {"id":1}', { query: 'query A { a }', variables: { id: 1, more: 2 } }, true],
  ['query A {"id":1}', { query: 'query A { a }', variables: { id: 2 } }, false],
])('%s against %j is %s', (key, body, matches) => {
  expect(compileKey(key).match(call('POST /graphql', body)) !== undefined).toBe(matches);
});

it('ranks the key that says more higher', () => {
  const keys = ['query A', 'GET /a/b?x=1', 'GET /a/b', '/a/b', 'GET /a/:id', 'GET /a/*', 'GET *'];
  expect(keys.toReversed().toSorted((a, b) => compileKey(b).rank - compileKey(a).rank)).toEqual(keys);
});

it('suggests a key that matches the request, whatever its path', () => {
  const property = fc.property(fc.array(fc.string({ minLength: 1 }), { minLength: 1 }), (segments) => {
    const request = call(`GET /x/${segments.map(encodeURIComponent).join('/')}`);
    expect(compileKey(keyOf(request)).match(request)).toEqual({});
  });
  fc.assert(property, { seed: 1 });
});

it.each(['cards', 'GET cards', 'query A {id: 1}', ''])('explains the key %j', (key) => {
  expect(() => compileKey(key)).toThrow(`The \`network\` key ${JSON.stringify(key)} names no request.`);
});

it.each([
  ['GET locales/en.json', true],
  ['GET https://cdn.example/font.woff2', true],
  ['GET https://api.iconify.design/mdi.json?icons=home', true],
  ['GET https://shop.example/products.json', false],
  ['GET /api/users.json', false],
  ['GET /users/ada.lovelace', false],
  ['PUT /avatar.png', false],
])('%s is an asset: %s', (request, expected) => {
  expect(isAsset(call(request), page)).toBe(expected);
});

it.each([
  ['ws://localhost:6006/storybook-server-channel?token=1', true],
  ['/__vitest_browser_api__', true],
  ['blob:http://localhost:6006/1', true],
  ['ws://localhost:3000/chat', false],
])('%s belongs to the tools: %s', (address, expected) => {
  expect(isTooling(new URL(address, page), page)).toBe(expected);
});
