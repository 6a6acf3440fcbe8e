import { constants, runInThisContext } from 'node:vm';
import { beforeEach, describe, expect, it } from 'vitest';
import { transformModule } from '../../../src/transform/transform-module.ts';

let count = 0;
let skipsGuards;

beforeEach(() => {
  skipsGuards = true;
  globalThis.__SCREEN_FACTORY__ = {
    modules: new Map(),
    workers: [],
    hooks: { skipsGuards: () => skipsGuards, loads() {} },
  };
  globalThis.input = 'first';
});

const transform = (source, file = 'src/a.js') => transformModule(source, `/app/${file}`, { dir: '/app', entries: [] });
// Node's own import, since Vitest's would copy the default export once.
const importNatively = runInThisContext('(url) => import(url)', {
  importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
});
const load = (source) =>
  importNatively(`data:text/javascript;base64,${btoa(`${transform(source)?.code ?? source}\n//${count++}`)}`);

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

  it('leaves alone what has no state, story files and CommonJS', () => {
    expect(transform('export const A = memo(() => 1), n = 3; export default function B() {}')).toBeUndefined();
    expect(transform('export default { title: "A" };', 'src/a.stories.js')).toBeUndefined();
    expect(transform('const store = {}; module.exports = store;')).toBeUndefined();
  });
});

describe('guards', () => {
  const prelude = `const h = (type) => type, Navigate = 'away', Spinner = 'spinner', useEffect = (run) => run();
    const redirect = () => 'away'; export const went = []; const navigate = (to) => went.push(to);`;

  it.each([
    ['an early return', '({ children, user }) => { if (!user) return h(Navigate); return children; }'],
    ['a late one', '({ children, user }) => { if (user) { return children; } return h(Navigate); }'],
    ['a conditional', '({ children, user }) => (user ? children : h(Navigate))'],
    [
      'an effect',
      "({ children, user }) => { useEffect(() => { if (!user) navigate('/in'); }); if (!user) return null; return children; }",
    ],
    ['a loader', "({ user }) => { if (!user) return redirect('/in'); return 'screen'; }"],
  ])('skips %s in a story, and only there', async (_, guard) => {
    const module = await load(`${prelude} export const Guard = ${guard};`);
    expect([module.Guard({ children: 'screen' }), module.went]).toEqual(['screen', []]);
    skipsGuards = false;
    expect(module.Guard({ children: 'screen' })).not.toBe('screen');
  });

  it.each([
    [
      "a guard's spinner",
      'function Guard({ children, user, ready }) { if (!ready) return h(Spinner); return user ? children : h(Navigate); }',
      'spinner',
    ],
    [
      "a screen's own redirect",
      "function Guard({ order }) { if (!order) return h(Navigate); return 'screen'; }",
      'away',
    ],
    [
      "an action's redirect",
      "const Guard = { action({ failed }) { if (!failed) return redirect('/done'); } }.action",
      'away',
    ],
  ])('keeps %s', async (_, source, result) => {
    const module = await load(`${prelude} export ${source}`);
    expect(module.Guard({ children: 'screen' })).toBe(result);
  });
});
