import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { entityOf } from '../../../src/catalog/words.ts';
import { applyPatch } from '../../../src/runtime/samples/patch.ts';
import { sampleOf } from '../../../src/runtime/samples/sample-of.ts';
import { userWith } from '../../../src/runtime/session/user.ts';

const [string, number, boolean] = [{ kind: 'string' }, { kind: 'number' }, { kind: 'boolean' }];
const object = (fields, name = undefined) => ({ kind: 'object', name, fields });
const list = (item) => ({ kind: 'list', item });
const literal = (value) => ({ kind: 'literal', value });
const union = (...options) => ({ kind: 'union', options });
const user = object({ id: number, name: string, email: string, isAdmin: boolean, createdAt: string }, 'UserDto');

afterEach(() => vi.useRealTimers());

it.each([
  ['IUserDto', 'user'],
  ['fetchLatestInvoices', 'invoice'],
  ['companies_summary', 'company'],
  ['addresses', 'address'],
  ['status', 'status'],
  ['items', undefined],
])('takes %s to name the thing %s', (name, entity) => expect(entityOf(name)).toBe(entity));

it('suits each value to its field and its thing', () => {
  const product = object({ id: string, name: string, price: number, image: string, rating: { kind: 'unknown' } });
  expect(sampleOf(product, { name: 'products' })).toEqual({
    id: '1',
    name: 'Wireless Headphones',
    price: 89.99,
    image: expect.stringMatching(/^data:image\/svg\+xml;base64,/),
    rating: 4.5,
  });
});

it('gives a thing the same values in a list, on its own and inside another', () => {
  const rows = sampleOf(list(user));
  expect(new Set(rows.map(({ name }) => name)).size).toBe(5);
  expect(sampleOf(object({ data: user }), { id: '3' }).data).toEqual(rows[2]);
  expect(sampleOf(object({ id: number, author: user }), { name: 'posts', id: 2 }).author).toEqual(rows[1]);
});

it('refers only to things that are in their own list', () => {
  const rows = sampleOf(list(object({ appid: number, owner_id: string })));
  expect(rows).toEqual([1, 2, 3, 4, 5].map((n) => ({ appid: n, owner_id: String(n) })));
});

it('makes the first user the one who is signed in', () => {
  const grace = userWith({ name: 'Grace Hopper', role: 'viewer', plan: 'free' });
  expect(sampleOf(user, { user: grace })).toMatchObject({ name: 'Grace Hopper', isAdmin: false, plan: 'free' });
  const role = union(literal('USER'), literal('ADMIN'));
  expect(sampleOf(object({ id: string, role }), { name: 'me' }).role).toBe('ADMIN');
});

it('makes totals and paging agree with the list', () => {
  const next = { ...string, nullable: true };
  const page = object({
    users: list(user),
    usersCount: number,
    meta: object({ total: number, totalPages: number, next }),
  });
  expect(sampleOf(page)).toMatchObject({ usersCount: 5, meta: { total: 5, totalPages: 1, next: null } });
});

it('takes the happy path', () => {
  const failure = object({ status: literal('error'), error: string });
  const success = object({ status: literal('success'), warnings: { ...list(string), optional: true } });
  expect(sampleOf(union(failure, success))).toEqual({ status: 'success' });
});

it('keeps to formats and bounds', () => {
  const fields = { id: { ...string, format: 'uuid' }, stock: { ...number, max: 2 }, title: { ...string, max: 4 } };
  expect(sampleOf(object(fields), { name: 'posts', id: '1' })).toEqual({
    id: expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-9[\da-f]{3}-0{11}1$/),
    stock: 2,
    title: 'A pr',
  });
});

it('gives the same dates on any day', () => {
  const today = sampleOf(list(user));
  vi.useFakeTimers({ now: new Date('2041-07-01') });
  expect(sampleOf(list(user))).toEqual(today);
});

it('changes no other value when a field is added', () => {
  const before = sampleOf(list(user));
  const key = fc.stringMatching(/^[a-z][a-zA-Z]{0,9}$/).filter((name) => !(name in user.fields));
  const property = fc.property(key, fc.constantFrom(string, number, boolean, list(user), user), (name, shape) => {
    expect(sampleOf(list(object({ [name]: shape, ...user.fields }, user.name)))).toMatchObject(before);
  });
  fc.assert(property, { seed: 12 });
});

it('patches deeply, and leaves the sample as it was', () => {
  const order = { paid: true, to: { city: 'Lyon', zip: '1' }, lines: [{ qty: 1 }, { qty: 1 }], tags: ['a'] };
  const copy = structuredClone(order);
  expect(applyPatch(order, { to: { city: 'Oslo' }, lines: { gift: true, 1: { qty: 3 } }, tags: [] })).toEqual({
    paid: true,
    to: { city: 'Oslo', zip: '1' },
    lines: [
      { qty: 1, gift: true },
      { qty: 3, gift: true },
    ],
    tags: [],
  });
  expect(order).toEqual(copy);
});

it("gives a shop's prices, options and formatted sums", () => {
  const option = object({ name: string, values: list(string) }, 'ProductOption');
  const fields = { id: string, price: object({ amount: string }, 'Money'), options: list(option) };
  const { price, options, sold } = sampleOf(object({ ...fields, sold: { ...string, format: 'money' } }, 'Product'));
  expect([price, options[1]]).toEqual([{ amount: '89.99' }, { name: 'Size', values: ['S', 'M', 'L'] }]);
  expect(sold).toMatch(/^\$[\d,]+\.00$/);
});

it('names people, workspaces and emoji as what they are', () => {
  const text = { kind: 'string' };
  const named = { kind: 'object', fields: { name: text } };
  const shape = {
    kind: 'object',
    name: 'WorkspaceWithMembers',
    fields: { name: text, emoji: text, userId: named, assignedTo: named },
  };
  expect(sampleOf(shape)).toEqual({
    name: 'Harbor & Pine',
    emoji: '📊',
    userId: { name: 'Alex Morgan' },
    assignedTo: { name: 'Alex Morgan' },
  });
});

it('takes no time zone or locale for a date, although the app formats dates with them', () => {
  const used = { kind: 'string', format: 'date-time' };
  expect(sampleOf({ kind: 'object', fields: { timezone: used, locale: used } })).toEqual({
    timezone: 'UTC',
    locale: 'en',
  });
});
