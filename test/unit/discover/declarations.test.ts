import { describe, expect, it } from 'vitest';
import { catalogOf, DEFINE, page, placesOf } from '../../support/discovery.ts';

const CART = { 'src/Cart.tsx': page('Cart') };
const declare = (options, before = '', files = {}) =>
  catalogOf({
    ...CART,
    ...files,
    'src/Cart.screen.tsx': `${DEFINE}import Cart from './Cart';\n${before}\nexport default defineScreen(Cart, ${options});`,
  });
const namesOf = ({ screens }) => screens[0].useCases.map(({ name }) => name);

describe('use-case names', () => {
  const CONSTANTS = `import { NAMES, Plan, shared } from './names'; import data from './data.json';`;
  const files = {
    'src/names/index.ts': "export * from './more';",
    'src/names/more.ts':
      "export const NAMES = ['a', 'b'] as const; export enum Plan { Free = 'free', Pro = 'pro' } export const shared = { a: {} } satisfies object;",
    'src/data.json': '{ "x": 1, "y": 2 }',
  };
  it.each([
    [
      "{ 'Card declined': {}, 支払い失敗: {}, 2: {}, __proto__: {}, default: {} }",
      ['2', 'Card declined', '支払い失敗', 'default', '__proto__'],
    ],
    ["[...NAMES, 'c']", ['a', 'b', 'c']],
    ['{ ...shared, [Plan.Pro]: {} }', ['a', 'pro']],
    ['Object.values(Plan)', ['free', 'pro']],
    ['Object.keys(data)', ['x', 'y']],
    ['[1, 2].map((step) => `Step ${step}`)', ['Step 1', 'Step 2']],
    [
      'Object.fromEntries(Object.entries(Plan).map(([key, plan]) => [`${key} plan`, { props: load(plan) }]))',
      ['Free plan', 'Pro plan'],
    ],
    ['NAMES.reduce((all, name) => { all[name.toUpperCase()] = {}; return all; }, {})', ['A', 'B']],
    ['Array.from({ length: 2 }, (_, index) => `n${index}`)', ['n0', 'n1']],
    ['{}', ['Default']],
  ])('come from %s', (useCases, expected) => {
    const catalog = declare(`{ useCases: ${useCases} }`, CONSTANTS, files);
    expect(namesOf(catalog)).toEqual(expected);
    expect(catalog.diagnostics).toEqual([]);
  });

  it('come from statements that build the list', () => {
    const before =
      "const all = {}; for (const name of ['a', 'b']) all[name] = {}; for (let i = 0; i < 2; i++) all['n' + i] = {};";
    expect(namesOf(declare('{ useCases: all }', before))).toEqual(['a', 'b', 'n0', 'n1']);
  });

  it.each([
    [
      '{ useCases: loadCases() }',
      "import { loadCases } from 'cases';",
      'loadCases(), which cannot be read without running it',
    ],
    ['{ useCases: { a: {}, ...window.more } }', '', 'window.more, which cannot be read without running it'],
    ["{ useCases: window.beta ? ['a'] : ['b'] }", '', 'window.beta, which cannot be read without running it'],
    [
      '{ useCases: all }',
      "const all = ['a']; if (window.beta) all.push('b');",
      'window.beta, which cannot be read without running it',
    ],
    [
      '{ useCases: all }',
      "const all = ['a']; export const add = (name) => all.push(name);",
      'all.push(name), which cannot be read without running it',
    ],
    ['{ ...window.options }', '', 'window.options, which cannot be read without running it'],
    ['{ useCases: a }', 'const a = b, b = a;', 'a = b, which refers to itself'],
    ['{ useCases: more(0) }', 'const more = (n) => [...more(n + 1), ...more(n + 2)];', 'past the limit'],
    ['{ useCases: spin() }', 'function spin() { while (true) {} }', 'past the limit'],
  ])('are never guessed from %s after "%s"', (options, before, cause) => {
    const catalog = declare(options, before);
    expect(placesOf(catalog)).toEqual(['src/Cart.screen.tsx:4 use-cases-not-static']);
    expect(catalog.diagnostics[0].message).toContain(cause);
    expect(catalog.screens).toMatchObject([{ problem: catalog.diagnostics[0], useCases: [{ name: 'Default' }] }]);
  });

  it('are limited in number', () => {
    const catalog = declare('{ useCases: Array.from({ length: 1001 }, (_, index) => `n${index}`) }');
    expect(placesOf(catalog)).toEqual(['src/Cart.screen.tsx:4 too-many-use-cases']);
  });
});

describe('a declaration', () => {
  it.each([
    ['export default function Cart() { return <p />; }', 'Cart', 'default'],
    ['export default () => <p />;', 'Cart', 'default'],
    [
      'class Base extends React.Component {} export class Basket extends Base { render() { return <p />; } }',
      'Basket',
      'Basket',
    ],
    ['function Basket() { return <p />; } export default React.memo(React.forwardRef(Basket));', 'Basket', 'default'],
    [
      "import { connect } from 'react-redux'; const Basket = () => <p />; export default connect((state) => state)(Basket);",
      'Basket',
      'default',
    ],
    ['export const List = <Row,>(props: { rows: Row[] }) => <p />;', 'List', 'List'],
    [
      'const Step3 = () => <p />; export const Wizard = () => <p />; Wizard.Step3 = Step3;',
      'Wizard.Step3',
      'Wizard.Step3',
    ],
    ['export const Wizard = Object.assign(() => <p />, { Step3: () => <p /> });', 'Wizard.Step3', 'Wizard.Step3'],
    ['export class Wizard { static Step3 = () => <p />; }', 'Wizard.Step3', 'Wizard.Step3'],
    ['export namespace Wizard { export const Step3 = () => <p />; }', 'Wizard.Step3', 'Wizard.Step3'],
    ['const make = (title) => () => <p>{title}</p>; export const Made = make("a");', 'Made', 'Made'],
  ])('finds its component through a barrel: %s', (source, name, exported) => {
    const catalog = catalogOf({
      'src/cart/index.tsx': `import React from 'react'; ${source}`,
      'src/index.ts': "export * from './cart'; export { default } from './cart';",
      'src/all.screen.ts': `${DEFINE}import * as all from '.'; export default defineScreen(all.${exported});`,
    });
    expect(catalog.screens).toMatchObject([{ name, export: exported, file: 'src/cart/index.tsx' }]);
  });

  it('is found under any name, several to a file, and inside collections', () => {
    const catalog = catalogOf({
      'src/all.js': ['A', 'B', 'C', 'D', 'E'].map((name) => `export const ${name} = () => <p />;`).join('\n'),
      'src/lib.ts': `${DEFINE}export const withTag = (Screen) => defineScreen(Screen, { tags: ['x'] });`,
      'src/e.ts': "import { withTag } from './lib'; import { E } from './all'; export default withTag(E);",
      'src/catalog.ts': `import { defineScreen as screen } from 'storybook-addon-screen-factory';
        import * as factory from 'storybook-addon-screen-factory';
        import { A, B, C, D } from './all';
        export const a = screen(A);
        export const more = { list: [factory.defineScreen(B), screen(C)] };
        screen(D);`,
    });
    expect(catalog.screens.map(({ name, declaration }) => [name, declaration.path.join('.')])).toEqual([
      ['A', 'a'],
      ['B', 'more.list.0'],
      ['C', 'more.list.1'],
      ['E', 'default'],
    ]);
    expect(placesOf(catalog)).toEqual(['src/catalog.ts:6 declaration-not-exported']);
  });

  it('gives tags, devices and doc comments to its use cases', () => {
    const [screen] = declare(
      `{ tags: ['shop'], devices: ['tablet'], useCases: {
        /** Nothing in it.
         * @see elsewhere */
        Empty: { tags: ['rare'] },
        Full: { devices: [{ name: 'kiosk', width: 1080, height: 1920 }] } } }`,
      '/** The basket. */',
    ).screens;
    expect(screen.description).toBe('The basket.');
    expect(screen.useCases).toEqual([
      {
        name: 'Empty',
        storyId: `${screen.id}--empty`,
        kind: 'declared',
        description: 'Nothing in it.',
        tags: ['shop', 'rare'],
        devices: ['tablet'],
      },
      {
        name: 'Full',
        storyId: `${screen.id}--full`,
        kind: 'declared',
        tags: ['shop'],
        devices: [{ name: 'kiosk', width: 1080, height: 1920 }],
      },
    ]);
  });

  it.each([
    ["{ devices: ['watch'] }", 'devices-invalid'],
    ['{ id: window.id }', 'field-not-static'],
  ])('with %s gets a diagnostic and still has its story', (options, code) => {
    const catalog = declare(options);
    expect(placesOf(catalog)).toEqual([`src/Cart.screen.tsx:4 ${code}`]);
    expect(catalog.screens[0].useCases).toHaveLength(1);
  });

  it('names an inline component after its export', () => {
    const catalog = catalogOf({
      'src/demo.screen.tsx': `${DEFINE}export const first = defineScreen(() => <p />); export default defineScreen(() => <p />);`,
    });
    expect(catalog).toMatchObject({ screens: [{ name: 'Demo', export: null }, { name: 'First' }], diagnostics: [] });
  });

  it('says so when its component is not there', () => {
    const catalog = catalogOf({
      'src/a.ts': `${DEFINE}import Gone from './Gone';\nexport default defineScreen(Gone);`,
    });
    expect(placesOf(catalog)).toEqual(['src/a.ts:3 component-not-found']);
  });

  it('is one screen with the routes of its component, also through memo', () => {
    const catalog = catalogOf({
      'src/Cart.tsx': `${DEFINE}import { memo } from 'react'; export function Cart() { return <p />; } export default memo(Cart); export const screen = defineScreen(Cart, { useCases: ['a'] });`,
      'src/App.tsx': `import { Route, Routes } from 'react-router'; import Cart from './Cart'; export default () => <Routes><Route path="/cart/:id" element={<Cart />} /></Routes>;`,
    });
    expect(catalog.screens).toMatchObject([
      {
        id: 'screens-cart-id',
        title: 'Screens/Cart/:id',
        routes: ['/cart/:id'],
        useCases: [{ storyId: 'screens-cart-id--a' }],
      },
    ]);
  });
});
