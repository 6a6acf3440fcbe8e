import { transformWithOxc } from 'vite';
import { beforeEach, describe, expect, it } from 'vitest';
import { openGuards } from '../../../src/transform/guards.ts';

let skipsGuards;

beforeEach(() => {
  skipsGuards = true;
  const skipsGuard = (target) => skipsGuards && !target.startsWith('/here');
  globalThis.__SCREEN_FACTORY__ = { hooks: { skipsGuard, showsAnyway: () => skipsGuards } };
});

async function load(source) {
  const jsx = { runtime: 'classic', pragma: 'h', pragmaFrag: 'undefined' };
  const { code } = await transformWithOxc(openGuards(source, '/app/guard.tsx'), 'guard.tsx', { jsx, tsconfig: false });
  return import(`data:text/javascript;base64,${btoa(code)}`);
}

describe('guards', () => {
  const prelude = `const h = (type, _, ...parts) => type || parts.filter(Boolean).join(), IN = '/in', Navigate = 'away', Spinner = 'spinner', useEffect = (run) => run();
    const redirect = () => 'away'; export const went = []; const navigate = (to) => went.push(to);`;

  it.each([
    ['an early return', '({ children, user }) => { if (!user) return <Navigate to={IN} />; return children; }'],
    ['a late one', '({ children, user }) => { if (user) { return children; } return <Navigate to={IN} />; }'],
    [
      'a short effect',
      "({ children, user }) => { useEffect(() => { const out = !user\n out && navigate('/in') }); return children; }",
    ],
    ['a conditional', '({ children, user }) => (user ? children : <Navigate to={IN} />)'],
    [
      'an effect',
      "({ children, user }) => { useEffect(() => { if (!user) navigate('/in'); }); if (!user) return null; return children; }",
    ],
    [
      "wouter's setLocation",
      "({ children, user, setLocation = went.push.bind(went) }) => { if (!user) { setLocation('/in'); return null; } return children; }",
    ],
    ['a loader', "({ user }) => { if (!user) return redirect('/in'); return 'screen'; }"],
    ['a loader that leaves last', "({ user }) => { if (user) return 'screen'; return redirect('/in'); }"],
    [
      'a write to location',
      "({ children, user, location = {} }) => { if (!user) { location.href = '/in'; return null; } return children; }",
    ],
    ['two siblings', "({ user, none = !user }) => <>{user && 'screen'}{none && <Navigate to={IN} />}</>"],
  ])('skips %s in a story, and only there', async (_, guard) => {
    const module = await load(`${prelude} export const Guard = ${guard};`);
    expect([module.Guard({ children: 'screen' }), module.went]).toEqual(['screen', []]);
    skipsGuards = false;
    expect([module.Guard({ children: 'screen' }), module.went]).not.toEqual(['screen', []]);
  });

  it.each([
    [
      "a guard's spinner",
      'function Guard({ children, user, ready }) { if (!ready) return <Spinner />; return user ? children : <Navigate to={IN} />; }',
      'spinner',
    ],
    [
      "a screen's own redirect",
      "function Guard({ order }) { if (!order) return <Navigate to={IN} />; return 'screen'; }",
      'away',
    ],
    ...["'?page=1'", '`${request.url}?page=1`', '{ search: { page: 1 } }', "'/here?page=1'", 'own.href'].map(
      (target) => [
        `a redirect to ${target}`,
        `function Guard({ page, request = { url: 'a:' } }) { if (!page) { const own = new URL(request.url); return redirect(${target}); } return page.x; }`,
        'away',
      ],
    ),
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
