import { constants, runInThisContext } from 'node:vm';
import { beforeEach, describe, expect, it } from 'vitest';
import { transformModule } from '../../../src/transform/transform-module.ts';

let count = 0;

beforeEach(() => {
  globalThis.__SCREEN_FACTORY__ = {
    modules: new Map(),
    workers: [],
    hooks: {
      screen: (id, component) => ({ id, component: component.component ?? component, input }),
      loads() {},
    },
  };
  globalThis.input = 'first';
});

const transform = (source, file = 'src/a.js', role = {}) => transformModule(source, file, role);
// Node's own import, since Vitest's would copy the default export once.
const importNatively = runInThisContext('(url) => import(url)', {
  importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
});
const load = (source, role = {}) =>
  importNatively(
    `data:text/javascript;base64,${btoa(`${transform(source, undefined, role)?.code ?? source}\n//${count++}`)}`,
  );

function reevaluate() {
  globalThis.input = 'second';
  for (const steps of globalThis.__SCREEN_FACTORY__.modules.values()) for (const step of steps) step();
}

describe('re-evaluation', () => {
  it.each([
    ['a constant', 'export const value = input;'],
    ['a destructured one', 'export const { a: [value = 0] } = { a: [input] };'],
    ['several in one statement', 'const one = input, two = () => one, three = two(); export { three as value };'],
    ['an effect on an object', 'const box = {}\nbox.v = input\nexport const value = box.v'],
    ['a condition', 'export let value; if (!value) { value = input; }'],
    ['a static field', 'class Store { static held = input }\nexport const value = Store.held;'],
    ['a default expression', 'export default `${input}`'],
    ['statements with nothing between them', 'export let value;value=0;import(`node:path`);value=input;'],
    ['a default name', 'const own = [input][0]; export default own;'],
  ])('renews %s', async (_, source) => {
    const module = await load(source);
    expect(module.value ?? module.default).toBe('first');
    reevaluate();
    expect(module.value ?? module.default).toBe('second');
  });

  it('keeps contexts, listeners and awaited values as they are', async () => {
    const module = await load(`export const calls = await Promise.resolve([]);
      const createContext = () => ({}), addEventListener = () => calls.push('listen');
      const Theme = createContext();
      addEventListener();`);
    const context = module.__context_Theme;
    reevaluate();
    expect(module.calls).toEqual(['listen']);
    expect(module.__context_Theme).toBe(context);
    expect(context).toEqual({});
  });

  it.each([
    ['a static block', 'let f; class A { static { f = () => 1 } x = f() }'],
    ['a decorator', 'let f, n = 0; const __decorate = () => n++; class A { x = f() } f = () => n; __decorate();'],
  ])('does not take away what a class with %s has set', async (_, source) => {
    const module = await load(`${source} export const read = () => new A().x;`);
    reevaluate();
    expect(module.read()).toBe(1);
  });

  it('leaves alone what has no state, story files and CommonJS', () => {
    expect(transform('export const A = memo(() => 1), n = 3; export default function B() {}')).toBeUndefined();
    expect(transform('export default { title: "A" };', 'src/a.stories.js')).toBeUndefined();
    expect(transform('const store = {}; module.exports = store;')).toBeUndefined();
  });
});

describe('a screen', () => {
  it.each([
    ['export function A() {}', 'A'],
    ['export const A = () => {};', 'A'],
    ['class A {} export { A as B };', 'B'],
    ['export default function A() {}', 'default'],
    ['export default function () {}', 'default'],
    ['export default class {}', 'default'],
    ['const A = () => {}; export default A;', 'default'],
    ['const A = () => {}; export default [A][0];', 'default'],
  ])('passes through the runtime in %s, and again for the next use case', async (source, name) => {
    const module = await load(source, { screens: [{ id: 'own', name: 'A', export: name }] });
    expect(module[name]).toEqual({ id: 'own', component: expect.any(Function), input: 'first' });
    reevaluate();
    expect(module[name]).toEqual({ id: 'own', component: expect.any(Function), input: 'second' });
  });
});

describe('a declaration', () => {
  const moduleOf = (name) => `'data:text/javascript,loaded.push("${name}");export default ()=>"${name}"//${count++}'`;

  it('loads at once only what its data needs, and never its screen', async () => {
    globalThis.loaded = [];
    const names = ['Screen', 'fixture', 'mapped', 'store', 'flow'];
    const module = await load(
      `${names.map((name) => `import ${name} from ${moduleOf(name)};`).join('\n')}
      const defineScreen = (component, fields) => ({ component, ...fields });
      const fillIn = () => steps();
      function steps() { return { flow }.flow(); }
      export default defineScreen(Screen, {
        props: fixture(), network: [1].map(() => mapped()), prepare() { return store(); }, play: fillIn,
      });`,
      { declares: true },
    );
    expect([...loaded]).toEqual(['fixture', 'mapped']);
    for (const [when, last] of [
      ['early', 'store'],
      ['late', 'flow'],
    ]) {
      await Promise.all(module.__sfDeferred[when].map((step) => step()));
      expect(loaded.splice(2)).toEqual([last]);
    }
    expect([module.default.prepare(), module.default.play()]).toEqual(['store', 'flow']);
  });
});
