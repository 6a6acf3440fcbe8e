import fc from 'fast-check';
import { expect, it } from 'vitest';
import { admitsMode, selectShard, selectStories } from '../../../src/visual/selection.ts';

const story = (screenId, title, name) => ({ id: `${screenId}--${name.toLowerCase()}`, screenId, title, name });
const stories = [
  story('cart', 'Screens/Cart', 'Empty'),
  story('cart', 'Screens/Cart', 'Full'),
  story('details', 'Screens/Cart details', 'Empty'),
];
const aliases = new Map([['details', ['DetailsPage', 'src/details.tsx', '/cart/:id']]]);
const chosen = (filters) =>
  selectStories(stories, { screens: [], useCases: [], aliases, ...filters }).map(({ id }) => id);

it.each([
  [{ screens: ['CART'] }, ['cart--empty', 'cart--full']],
  [{ screens: ['car'] }, ['cart--empty', 'cart--full', 'details--empty']],
  [{ screens: ['/cart/:id'] }, ['details--empty']],
  [{ screens: ['DetailsPage', 'cart'], useCases: ['empty'] }, ['cart--empty', 'details--empty']],
  [{ useCases: ['cart--full'] }, ['cart--full']],
])('chooses by %j', (filters, ids) => {
  expect(chosen(filters)).toEqual(ids);
});

it('refuses a filter that matches nothing, with the names that would', () => {
  expect(() => chosen({ screens: ['(.*'] })).toThrow(
    '--screen "(.*" matches nothing.\nUse one of: Screens/Cart, Screens/Cart details.',
  );
});

it('lets a device stand for its variants', () => {
  const mode = { name: 'tablet dark', device: { name: 'tablet' } };
  expect([['tablet'], ['tablet dark'], ['tab'], []].map((devices) => admitsMode(devices, mode))).toEqual([
    true,
    true,
    false,
    true,
  ]);
});

it('deals every story to exactly one shard, evenly, whatever the order of the index', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 30 });
  const property = fc.property(sizes, fc.integer({ min: 1, max: 6 }), (screens, count) => {
    const all = screens.flatMap((size, screen) =>
      Array.from({ length: size }, (_, n) => story(`s${screen}`, 'S', `U${n}`)),
    );
    const shards = Array.from({ length: count }, (_, n) =>
      selectShard(n % 2 ? all : all.toReversed(), { index: n + 1, count }),
    );
    const idsOf = (list) => list.map(({ id }) => id).toSorted();
    expect(idsOf(shards.flat())).toEqual(idsOf(all));
    const lengths = shards.map(({ length }) => length);
    expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThanOrEqual(5);
  });
  fc.assert(property, { seed: 1 });
});
