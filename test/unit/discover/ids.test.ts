import fc from 'fast-check';
import { sanitize } from 'storybook/internal/csf';
import { expect, it } from 'vitest';
import { nameByFile, nameByRoute, nameByTitle, sortRoutes } from '../../../src/catalog/naming.ts';
import { settleIds } from '../../../src/discover/identity.ts';
import { catalogOf, DEFINE, page } from '../../support/discovery.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ unit: fc.constantFrom(...'aAİß-_ /:*.支🙂'), maxLength: 4 }),
);

it.each([
  ['/users/:id', 'screens-users-id', 'Screens/Users/:id'],
  ['/', 'screens-index', 'Screens/Index'],
  ['*', 'screens-catch-all', 'Screens/Catch-all'],
  ['/sign-in', 'screens-sign-in', 'Screens/Sign In'],
  ['/支払い', 'screens-支払い', 'Screens/支払い'],
])('names the screen at %s', (route, id, title) => {
  expect(nameByRoute(route)).toEqual({ id, title });
});

it('names a screen with no route after its name and file, whatever the extension', () => {
  const naming = nameByFile('PaymentScreen', 'src/screens/checkout/payment/index.tsx');
  expect(naming).toEqual({
    id: expect.stringMatching(/^screens-payment-screen-\w{6}$/),
    title: 'Screens/Checkout/PaymentScreen',
  });
  expect(nameByFile('PaymentScreen', 'src/screens/checkout/payment.js')).toEqual(naming);
  expect(nameByFile('PaymentScreen', 'src/screens/gifts/payment.js').id).not.toBe(naming.id);
});

it('chooses the naming route whatever the order', () => {
  const sorted = ['/a', '/b', '/about', '/:id', '*'];
  fc.assert(
    fc.property(
      fc.shuffledSubarray(sorted, { minLength: 5 }),
      (routes) => void expect(sortRoutes(routes)).toEqual(sorted),
    ),
    { seed: 1 },
  );
});

it('gives any text an id and a title that Storybook takes as they are', () => {
  const property = fc.property(text, text, (first, second) => {
    for (const { id, title } of [nameByRoute(`/${first}/${second}`), nameByFile(first, second), nameByTitle(first)]) {
      expect(sanitize(id)).toBe(id);
      expect([id, ...title.split('/')].map(sanitize)).not.toContain('');
    }
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it('gives any set of names distinct story ids, whatever the order', () => {
  const idsOf = (names) => {
    const useCases = names.map((name) => ({ name, at: { file: 'a', line: 1 } }));
    const [screen] = settleIds([{ id: 's', title: 'S', routes: [], useCases }], []);
    return new Map(screen.useCases.map(({ name, storyId }) => [name, storyId]));
  };
  const property = fc.property(fc.uniqueArray(text), (names) => {
    expect(new Set(idsOf(names).values()).size).toBe(names.length);
    expect(idsOf(names.toReversed())).toEqual(idsOf(names));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

it('reports a clash with both places, and keeps the ids apart', () => {
  const declared = (name, options) =>
    `${DEFINE}${page(name)}\nexport const screen = defineScreen(${name}, ${options});`;
  const { screens, diagnostics } = catalogOf({
    'src/A.tsx': declared('A', "{ id: 'Same', useCases: {\nempty: {},\nEmpty: {} } }"),
    'src/B.tsx': declared('B', "{ id: 'same', title: 'Shop/Basket' }"),
  });
  expect(screens.flatMap(({ useCases }) => useCases.map(({ storyId }) => storyId))).toEqual([
    expect.stringMatching(/^same--empty-\w{6}$/),
    'same--empty',
    expect.stringMatching(/^same-\w{6}--default$/),
  ]);
  expect(diagnostics.map(({ severity, message }) => `${severity}: ${message.split('\n')[0]}`)).toEqual([
    'error: The use cases "Empty" and "empty" of A get the same story id: src/A.tsx:5 and src/A.tsx:4.',
    'error: A and B both get the id "same": src/A.tsx:3 and src/B.tsx:3.',
  ]);
});
