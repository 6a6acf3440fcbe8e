import { expect, it } from 'vitest';
import { isHarmless, kindOf } from '../../../src/catalog/destinations.ts';
import { originsNamedIn } from '../../../src/runtime/conditions/network/named-requests.ts';

const surroundings = {
  page: new URL('http://localhost:6006/iframe.html'),
  apiOrigins: new Set(['https://shop.example', 'http://localhost:3000']),
};
const get = (address, more = {}) => ({ method: 'GET', url: new URL(address, surroundings.page), ...more });
const signed = { headers: [['Authorization', 'Bearer 1']] };

it.each([
  ['https://code.example/repos/x/next.js', {}, 'api'],
  ['https://docs.example/files/7/scan.png', signed, 'api'],
  ['https://docs.example/files/7/scan.png', { headers: [['x-api-key', '1']] }, 'api'],
  ['https://docs.example/files/7/scan.png', { withCookies: true }, 'api'],
  ['http://localhost:3000/files/7/scan.png', {}, 'api'],
  ['https://cdn.example/model.glb', { headers: [['range', 'bytes=0-9']] }, 'file'],
  ['https://unpkg.com/pdf/worker.js', signed, 'file'],
  ['/locales/en.json', { withCookies: true }, 'file'],
  ['/locales/en.json', signed, 'unsure'],
])('a script that asks for %s with %j gets: %s', (address, more, kind) => {
  expect(kindOf(get(address, more), surroundings)).toBe(kind);
});

it.each([
  ['https://avatars.example/api/?name=Ada', true],
  ['https://shop.example/images/tea.jpg', true],
  ['https://shop.example/avatars/7', false],
  ['https://shop.example/api/files/scan.png', false],
  ['http://localhost:9000/logo.svg', true],
  ['http://localhost:9000/pixel', false],
  ['http://localhost:3000/logo.svg', false],
  ['/anything', true],
])('an element may load %s: %s', (address, expected) => {
  expect(isHarmless(get(address), 'element', surroundings)).toBe(expected);
});

it('takes the origins of keys for the API, but not of those that are sent', () => {
  const layers = [{ 'GET https://a.example/me': {}, '/b': {} }, [{ 'GET https://c.example/*': { send: true } }]];
  expect(originsNamedIn(layers)).toEqual(['https://a.example']);
});
