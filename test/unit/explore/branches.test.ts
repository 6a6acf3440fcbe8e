import { transformWithOxc } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { TRIAL_GLOBAL } from '../../../src/catalog/trial.ts';
import { readScreenCode } from '../../../src/explore/screen-code.ts';
import { openUnits } from '../../../src/explore/units.ts';
import { branchesIn } from '../../../src/source/rendering/branches.ts';
import { parseSource } from '../../../src/source/source-file.ts';
import { addProbes } from '../../../src/transform/probes.ts';
import { DEFINE, openApp } from '../../support/discovery.ts';

function drawnBy(body) {
  const text = `function Screen(p) { ${body} }`;
  const branches = branchesIn(parseSource('a.tsx', text).program, text);
  return branches.map(({ drawn }) => drawn.map(({ start, end }) => text.slice(start, end)).join(' '));
}

it.each([
  ['return p.a ? <A/> : p.b ? <B/> : null', ['<A/>', '<B/>']],
  ['if (p.a) return <A/>; if (p.b) { return null } return <C/>', ['<A/>', '<C/>']],
  ["return <i>{p.n > 0 ? 'some' : 'none'}{p.a || p.b}{p.c && ''}</i>", ["'some'", "'none'", 'p.b']],
  ['return <i>{p.a && p.list.map((x) => <Row key={x}><b/></Row>)}</i>', ['<Row key={x}><b/></Row>']],
  ['switch (p.k) { case 1: return <A/>; default: return <B/> }', ['<A/>', '<B/>']],
  ['return <Suspense fallback={<Wait/>}><A/></Suspense>', ['<Wait/>']],
  ['return <i className={p.a ? "x" : "y"}>{p.list.map((x) => <b/>)}</i>', []],
  ['return <>{p.a && <Navigate to="/"/>}{import.meta.env.DEV && <Tools/>}</>', []],
])('finds the rendering branches of %s', (body, drawn) => {
  expect(drawnBy(body)).toEqual(drawn);
});

it('probes leave a module’s results alone, and tell what was drawn, asked and read from nothing', async () => {
  const source = `function Screen(p: any) {
    const made = new p.kinds.Box()
    p.calls.push(p.user?.name.length, p.self() === p, made instanceof p.kinds.Box)
    if (p.open && !p.user) return <a>{p.count ? 'some' : 'none'}</a>
    return <b>{p.user.name}</b>
  }`;
  const heard = [];
  const tell = (kind) => (id) => heard.push(`${kind} ${id}`);
  globalThis[TRIAL_GLOBAL] = { shows: tell('shows'), asks: tell('asks'), trips: tell('trips') };
  onTestFinished(() => delete globalThis[TRIAL_GLOBAL]);
  const { code } = await transformWithOxc(addProbes(source, "it's.tsx"), 'a.tsx', {
    jsx: { runtime: 'classic', pragma: 'h' },
  });
  const Screen = new Function('h', `${code}; return Screen`)((tag, _, child) => [tag, child]);
  const props = {
    kinds: { Box: class {} },
    calls: [],
    self() {
      return this;
    },
  };
  expect(Screen(Object.assign(props, { open: true, count: 0 }))).toEqual(['a', 'none']);
  expect(props.calls).toEqual([undefined, true, true]);
  expect(heard.splice(0)).toEqual([
    "asks it's.tsx:4 p open",
    "asks it's.tsx:4 p user",
    "asks it's.tsx:4 p count",
    "shows it's.tsx:4.3",
    "shows it's.tsx:4.1",
  ]);
  expect(() => Screen({ ...props, open: false })).toThrow(TypeError);
  expect(heard.at(-1)).toBe("trips it's.tsx:5");
});

it('gives a screen the branches of the components it uses, but for options that it never passes and other screens', () => {
  const { dir, sources, read } = openApp({
    'src/pages/Cart.tsx': `import { Badge } from '../ui';
import Other from './Other';
export default function Cart({ cart }) {
  const { total: sum } = cart;
  return <main><Badge icon amount={sum} /><Other a={cart} /></main>;
}`,
    'src/pages/Other.tsx': 'export default function Other({ a }) { return <p>{a && <b />}</p>; }',
    'src/pages/Other.screen.ts': `${DEFINE}import Other from './Other';\nexport default defineScreen(Other);`,
    'src/ui/index.ts': "export * from './parts';",
    'src/ui/parts.tsx': `export const Badge = ({ icon, closable, size = 'small', amount }) => <i>
  {icon ? <svg /> :
  <hr />}
  {closable && <Unused a={amount} />}
  {size === 'large' && <b />}
  {amount >= 100 && <u />}
</i>;
export const Unused = ({ a }) => <i>{a && <b />}</i>;`,
  });
  const { screens } = read();
  const { branches, hints } = readScreenCode(dir, openUnits(dir, sources, screens)(screens[0]));
  expect([...branches.values()].map(({ place }) => place)).toEqual(['src/ui/parts.tsx:2', 'src/ui/parts.tsx:6']);
  expect(hints.testsOf('total')).toEqual([{ is: '>=', value: 100 }]);
});
