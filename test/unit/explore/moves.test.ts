import { expect, it } from 'vitest';
import { dataMoves } from '../../../src/explore/data-moves.ts';
import { stateOf } from '../../../src/explore/moves.ts';
import { applyPatch } from '../../../src/runtime/samples/patch.ts';

const KEY = 'GET /api/orders';
const union = (...values) => ({ kind: 'union', options: values.map((value) => ({ kind: 'literal', value })) });

/** Each move's label, and the answer that it leads to. */
function tried(json, fields, tests = {}) {
  const hints = { testsOf: (name) => tests[name] ?? [], readAt: (name) => (name === 'unread' ? undefined : 'a.tsx:1') };
  const guide = { hints, wanted: new Set(Object.keys(tests)), now: Date.parse('2025-03-18T12:00Z') };
  const moves = dataMoves({ field: 'network', key: KEY, json, shape: { kind: 'object', fields } }, guide, true);
  return moves.map((move) => [
    move.kind === 'gaps' ? 'gaps' : move.label,
    applyPatch(json, stateOf(undefined, [move]).network[KEY].patch),
  ]);
}

it('tries the other members of a union and of a boolean, where the screen reads them', () => {
  const json = { status: 'paid', isGift: true, unread: true };
  expect(tried(json, { status: union('paid', 'late') })).toEqual([
    ['status late', { ...json, status: 'late' }],
    ['Not gift', { ...json, isGift: false }],
  ]);
});

it('tries the other side of each bound and literal, once', () => {
  const tests = {
    stock: [
      { is: '>', value: 0 },
      { is: '===', value: 0 },
      { is: '>=', value: 10 },
    ],
    plan: [{ is: '===', value: 'free' }],
  };
  expect(tried({ stock: 4, plan: 'pro' }, {}, tests).map(([, { stock, plan }]) => `${stock} ${plan}`)).toEqual([
    '0 pro',
    '10 pro',
    '4 free',
  ]);
});

it('empties a list together with its total', () => {
  expect(tried({ items: [{}, {}], total: 2, page: 2 }, {})).toEqual([['No orders', { items: [], total: 0, page: 2 }]]);
});

it('skips what the rows show already, and spreads several numbers over them', () => {
  const rows = [
    { on: true, stars: 5 },
    { on: false, stars: 5 },
    { on: true, stars: 5 },
  ];
  const stars = [1, 2, 3].map((value) => ({ is: '===', value }));
  const moves = tried({ unread: { unread: rows } }, {}, { on: [{ is: 'truthy' }], stars });
  expect(moves.map(([label, json]) => [label, json.unread.unread.map((row) => row.stars)])).toEqual([
    ['Varied stars', [1, 2, 3]],
  ]);
});

it('tries all gaps that the types allow at once, and fills what the happy path leaves empty', () => {
  const fields = {
    note: { kind: 'string', optional: true },
    owner: { kind: 'string', nullable: true },
    error: { kind: 'string', optional: true },
  };
  expect(tried({ note: 'a', owner: 'b' }, fields, { error: [{ is: 'truthy' }] })).toStrictEqual([
    ['With error', { note: 'a', owner: 'b', error: 'This was not accepted.' }],
    ['gaps', { owner: null }],
  ]);
});

it('keeps a field named __proto__ as data', () => {
  const changes = [{ input: { field: 'network', key: KEY }, path: ['__proto__', 'x'], value: 1 }];
  expect(JSON.stringify(stateOf(undefined, [{ changes }]))).toBe(
    '{"network":{"GET /api/orders":{"patch":{"__proto__":{"x":1}}}}}',
  );
  expect({}.x).toBeUndefined();
});
