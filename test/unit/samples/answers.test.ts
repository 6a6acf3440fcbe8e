import { describe, expect, it } from 'vitest';
import { describeCall } from '../../../src/catalog/requests.ts';
import { firstVerdict } from '../../../src/runtime/conditions/network/layers.ts';
import { sampleResponder } from '../../../src/runtime/conditions/network/sample-responder.ts';
import { shortFormResponders } from '../../../src/runtime/conditions/network/short-form.ts';
import { storedSamples } from '../../../src/runtime/samples/stored.ts';
import { userWith } from '../../../src/runtime/session/user.ts';

const [string, number, boolean] = [{ kind: 'string' }, { kind: 'number' }, { kind: 'boolean' }];
const object = (fields) => ({ kind: 'object', fields });
const list = (item) => ({ kind: 'list', item });
const order = object({ id: number, userId: number, isPaid: boolean });
const known = (method, path, shape, rest = {}) => ({
  method,
  path,
  shape,
  source: 'types',
  place: 'api.ts:1',
  ...rest,
});
const samples = {
  requests: [
    known('GET', '/orders', list(order)),
    known('GET', '/orders/*', order),
    known('GET', '/orders/summary', object({ total: number })),
    known('GET', '/orders', object({ count: number }), { query: { view: 'count' } }),
    known('PUT', '/orders/*', order),
    known('GET', '/users/*/orders', list(order)),
    known('GET', '/me', object({ name: string })),
    known('GET', '/auth/session', object({ data: object({ name: string }) }), { leavesOn401: true }),
    known('query', 'order.byId', order),
  ],
  things: { contact: { shape: object({ id: number, first_name: string, company_id: number }), source: 'types' } },
  stored: [],
};

/** `above` are the use case's layers, and `below` the app's own mocks. */
async function ask(line, { body = undefined, headers = {}, user = userWith(), above = [], below = [] } = {}) {
  const [method, path] = line.split(' ');
  const text = body && JSON.stringify(body);
  const request = new Request(`http://app.test${path}`, { method, headers, body: text });
  const record = {};
  const responders = [
    ...above.flatMap(shortFormResponders),
    sampleResponder({ samples, user }, record),
    ...below.flatMap(shortFormResponders),
  ];
  const response = await firstVerdict(responders, { request, call: describeCall(method, request.url, text) });
  return { status: response.status, headers: response.headers, json: await response.json(), ...record };
}

describe('a sample answer', () => {
  it('has the id of the address, under any base path, and says where its shape is from', async () => {
    expect(await ask('GET /v1/orders/42')).toMatchObject({
      json: { id: 42, isPaid: true },
      sample: { key: 'GET /v1/orders/42', source: 'types', place: 'api.ts:1' },
      snippet: "'GET /v1/orders/42': { json: { id: 42, userId: 2, isPaid: true } }",
    });
  });

  it('prefers a path that is spelled out', async () =>
    expect((await ask('GET /orders/summary')).json).toEqual({ total: 5 }));

  it('goes by the parameters that the code spells out', async () => {
    const answers = await Promise.all(['count', 'rows'].map((view) => ask(`GET /orders?view=${view}`)));
    expect([answers[0].json, answers[1].json.length]).toEqual([{ count: 5 }, 5]);
  });

  it('has one page, whose rows belong to the owner in the address', async () => {
    const { json, headers } = await ask('GET /users/3/orders');
    expect([json.map(({ userId }) => userId), headers.get('content-range')]).toEqual([[3, 3, 3, 3, 3], '0-4/5']);
    expect((await ask('GET /orders?page=2')).json).toEqual([]);
  });

  it('lets a write succeed', async () => {
    expect((await ask('PUT /orders/2', { body: { isPaid: false } })).json).toMatchObject({ id: 2, isPaid: false });
    expect((await ask('POST /notes', { body: { text: 'Hi', password: 'x' } })).json).toEqual({ id: 1, text: 'Hi' });
  });

  it('is marked as a guess when only the address is known', async () => {
    const { json, sample } = await ask('GET /widgets');
    expect([json.length, sample.source]).toEqual([5, 'guess']);
  });

  it('says who is signed in, and turns a visitor away without making the app leave', async () => {
    expect((await ask('GET /me', { user: userWith({ name: 'Grace Hopper' }) })).json).toEqual({ name: 'Grace Hopper' });
    expect((await ask('GET /me', { user: null })).status).toBe(401);
    expect(await ask('GET /auth/session', { user: null })).toMatchObject({ status: 200, json: { data: null } });
  });

  it("yields to the app's own mocks, unless they refuse the made-up user", async () => {
    const below = [
      { 'GET /orders': { json: [] }, 'GET /orders/1': { status: 401 }, 'GET /me': { json: { data: null } } },
    ];
    const answers = await Promise.all(['/orders', '/orders/1', '/me'].map((path) => ask(`GET ${path}`, { below })));
    expect(answers.map(({ json }) => json)).toMatchObject([[], { id: 1 }, { name: 'Alex Morgan' }]);
  });

  it("passes PostgREST's filters", async () => {
    const { json } = await ask('GET /rest/v1/contacts_summary?id=in.(7,9)&company_id=eq.2&select=*,boss:users(email)');
    expect(json).toMatchObject(
      [7, 9].map((id) => ({ id, company_id: 2, boss: { email: expect.stringContaining('@') } })),
    );
    expect((await ask('GET /rest/v1/contacts?archived_at=not.is.null')).json[0].archived_at).toMatch(/^2025-/);
    const headers = { accept: 'application/vnd.pgrst.object+json' };
    expect((await ask('GET /rest/v1/contacts?id=eq.7', { headers })).json.first_name).toBe(json[0].first_name);
  });

  it('has the fields of a GraphQL query, through aliases and fragments', async () => {
    const query = `query Shop($n: Int = 1) { me { name } all: products(where: { a: "}" }) @cached { edges { node { ...Tile } } } }
      fragment Tile on Product { __typename price ... on Product { tags } }`;
    const { me, all } = (await ask('POST /graphql', { body: { query } })).json.data;
    expect([me, all.edges.length]).toEqual([{ name: 'Alex Morgan' }, 5]);
    expect(all.edges[0]).toEqual({
      node: { __typename: 'Product', price: 89.99, tags: ['design', 'engineering', 'travel'] },
    });
  });

  it("is a tRPC procedure's value", async () => {
    const { json } = await ask(`GET /api/trpc/order.byId?input=${encodeURIComponent('{"id":4}')}`);
    expect(json).toMatchObject({ id: 4 });
  });
});

describe('a patch', () => {
  it('changes one field of the sample, and adds to that of a lower level', async () => {
    const above = [
      { 'GET /orders/:id': { patch: { isPaid: false } } },
      { 'GET /orders/*': { patch: { note: 'Gift' } } },
    ];
    expect((await ask('GET /orders/1', { above })).json).toEqual({ id: 1, userId: 1, isPaid: false, note: 'Gift' });
  });

  it('changes a written answer, and for GraphQL its data', async () => {
    const above = [
      { 'query Me': { patch: { me: { a: 2 } } } },
      { 'query Me': { json: { data: { me: { a: 1, b: 1 } } } } },
    ];
    expect((await ask('POST /graphql', { above, body: { query: 'query Me { me { a b } }' } })).json).toEqual({
      data: { me: { a: 2, b: 1 } },
    });
  });

  it('keeps the count of a list true', async () => {
    const { json, headers } = await ask('GET /orders', { above: [{ 'GET /orders': { patch: [] } }] });
    expect([json, headers.get('x-total-count')]).toEqual([[], '0']);
  });

  it('cannot stand beside a body', () => {
    expect(() => shortFormResponders({ '/a': { patch: {}, json: {} } })).toThrow(
      'The answer to "/a" has both patch and json.',
    );
  });
});

it('stores the session in the form that each library reads, and nothing for a visitor', () => {
  const shape = object({ auth: object({ email: string }) });
  const stored = [
    { key: 'persist:root', form: 'redux-persist', version: 2, shape },
    { key: 'store', form: 'zustand', version: 0, shape },
    { key: 'jwt', form: 'token', shape: object({ company: string }) },
    { key: 'isLoggedIn', form: 'text', shape: string },
  ];
  const [redux, zustand, token, flag] = storedSamples({ samples: { stored }, user: userWith() }).map(
    ({ value }) => value,
  );
  const auth = { email: 'alex.morgan@example.com' };
  expect(JSON.parse(redux)).toEqual({ auth: JSON.stringify(auth), _persist: '{"version":2,"rehydrated":true}' });
  expect(JSON.parse(zustand)).toEqual({ state: { auth }, version: 0 });
  expect(JSON.parse(Buffer.from(token.split('.')[1], 'base64url'))).toMatchObject({
    sub: '1',
    company: 'Harbor & Pine',
  });
  expect(flag).toBe('true');
  expect(storedSamples({ samples: { stored }, user: null })).toEqual([]);
});
