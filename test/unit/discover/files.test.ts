import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catalogOf, DEFINE, openApp, page, placesOf, routesByName } from '../../support/discovery.ts';

const APP = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "$lib/*": ["./src/*"] } } }',
  'src/App.tsx': `import { Route, Routes } from 'react-router';
import Cart from '$lib/pages/Cart';
import Home from './pages/Home';
const PATHS = { cart: '/cart' };
export default () => <Routes><Route index element={<Home />} /><Route path={PATHS.cart} element={<Cart />} /></Routes>;`,
  'src/pages/Home.tsx':
    "// Café – naïve\nimport type { Tree } from '../tree';\nexport default function Home({ tree }: { tree: Tree }) { return <p />; }",
  'src/tree.ts': 'export interface Tree<T = string> { value: T; children: Tree<T>[] }',
  'src/pages/Cart.tsx': `\n${page('Cart')}`,
  'src/pages/Cart.screen.tsx': `${DEFINE}import Cart from './Cart';
/** Two
 * lines */
export default defineScreen(Cart, { useCases: ['Déjà vu', ...[1, 2].map((n) => \`Step \${n}\`)] });`,
};
const STEPS = ['Déjà vu', 'Step 1', 'Step 2'].map((name) => ({ name }));

describe('files as people save them', () => {
  it.each([
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16, big-endian', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
    [
      'a Windows-1252 comment',
      (text) => (text.includes('–') ? Buffer.from(text.replace('–', '\x96'), 'latin1') : text),
    ],
  ])('give the same catalog with %s', (_, encode) => {
    const clean = catalogOf(APP);
    expect(clean.screens).toMatchObject([
      { name: 'Cart', line: 2, description: 'Two\nlines', useCases: STEPS },
      { name: 'Home' },
    ]);
    expect(catalogOf(Object.fromEntries(Object.entries(APP).map(([path, text]) => [path, encode(text)])))).toEqual(
      clean,
    );
  });

  it('get a warning when a name is in a code page, or tsconfig is broken', () => {
    const path = 'src/pages/Cart.screen.tsx';
    const catalog = catalogOf({ ...APP, [path]: Buffer.from(APP[path], 'latin1'), 'tsconfig.node.json': '{\n"a": }' });
    expect(placesOf(catalog)).toEqual([`${path}:5 not-utf8`, 'tsconfig.node.json:2 json-unreadable']);
  });

  it('may have any characters in their paths', () => {
    const file = 'src/pages/(shop) [é] #1 & 100%/Cart.tsx';
    const catalog = catalogOf({
      [file]: page('Cart'),
      'src/a.ts': `${DEFINE}import Cart from '.\\\\pages/(shop) [é] #1 & 100%/Cart'; export default defineScreen(Cart);`,
    });
    expect(catalog.screens).toMatchObject([{ file, declaration: { file: 'src/a.ts' } }]);
  });

  it('may be behind links, also ones that loop or dangle', () => {
    const [app, elsewhere] = [openApp(APP), openApp({})];
    renameSync(join(app.dir, 'src/pages'), join(elsewhere.dir, 'pages'));
    symlinkSync(join(elsewhere.dir, 'pages'), join(app.dir, 'src/pages'));
    symlinkSync('..', join(app.dir, 'src/up'));
    symlinkSync('self', join(app.dir, 'src/self'));
    symlinkSync('.', join(elsewhere.dir, 'pages/again'));
    symlinkSync('gone', join(app.dir, 'src/Gone.tsx'));
    expect(app.read()).toEqual(catalogOf(APP));
  });

  it('may have what Babel lets into .js files', () => {
    expect(routesByName(catalogOf({ 'src/pages/Old.js': 'export default (props: Object) => <p>a > b</p>;' }))).toEqual({
      Old: '',
    });
  });
});

describe('a half-saved file', () => {
  const cut = (path) => APP[path].slice(0, -4);

  it.each(['src/pages/Cart.tsx', 'src/pages/Cart.screen.tsx'])(
    '%s spoils only its own screen, which keeps its use cases',
    (path) => {
      const app = openApp(APP);
      const before = app.read();
      app.save(path, cut(path));
      const { screens, diagnostics } = app.read();
      expect(diagnostics).toMatchObject([{ code: 'syntax-error', file: path }]);
      expect(screens).toEqual([{ ...before.screens[0], problem: diagnostics[0] }, before.screens[1]]);
      app.save(path, APP[path]);
      expect(app.read()).toEqual(before);
    },
  );

  it.each(['src/pages/Cart.tsx', 'src/pages/Cart.screen.tsx'])(
    '%s leaves its screen in a first catalog too',
    (path) => {
      expect(catalogOf({ ...APP, [path]: cut(path) }).screens).toMatchObject([
        { id: 'screens-cart', problem: { file: path } },
        { id: 'screens-index' },
      ]);
    },
  );

  it('that holds the routes leaves the screens as they were', () => {
    const app = openApp(APP);
    const { screens } = app.read();
    for (const text of [cut('src/App.tsx'), APP['src/App.tsx'].slice(0, 20)]) {
      app.save('src/App.tsx', text);
      expect(app.read()).toMatchObject({ screens, diagnostics: [{ code: 'syntax-error', file: 'src/App.tsx' }] });
    }
  });

  it('never crashes discovery, however it is mangled', () => {
    const app = openApp(APP);
    const junk = fc.constantFrom(
      '',
      '',
      '(',
      '`',
      '...',
      '[0]',
      '.a',
      ' PATHS ',
      ' Tree ',
      'null',
      '/*',
      '\0',
      '<',
      '?.',
      '=>',
      '{}',
    );
    const property = fc.property(
      fc.constantFrom(...Object.keys(APP)),
      fc.nat(),
      fc.nat(12),
      junk,
      (path, position, length, text) => {
        const at = position % APP[path].length;
        app.save(path, APP[path].slice(0, at) + text + APP[path].slice(at + length));
        const ids = app.read().screens.flatMap(({ useCases }) => useCases.map(({ storyId }) => storyId));
        app.save(path, APP[path]);
        expect(new Set(ids).size).toBe(ids.length);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 200 });
  });
});

it.each([
  ['size', `export default () => <p />;${' '.repeat(5_000_000)}`],
  ['brackets', `export default ${'['.repeat(100_000)}`],
  ['elements', `export default ${'<a>'.repeat(100_000)}`],
  ['operators', `export default ${'!'.repeat(20_000)}a`],
  ['a chain', `export default a${'+a'.repeat(20_000)}`],
  ['arrows', `export default ${'a=>'.repeat(100_000)}a`],
])('refuses a file past the limit of %s, and goes on', (_, text) => {
  const catalog = catalogOf({ ...APP, 'src/pages/Home.tsx': text });
  expect(placesOf(catalog)).toEqual(['src/pages/Home.tsx:1 file-past-limit']);
  expect(catalog.screens[0].useCases).toMatchObject(STEPS);
});

it('comes to an end in an import cycle', () => {
  const catalog = catalogOf({
    ...APP,
    'src/pages/Home.tsx': "export { default } from '../again';",
    'src/again.ts': "export { default } from './pages/Home'; export * from './again';",
  });
  expect(placesOf(catalog)).toEqual(['src/App.tsx:5 route-not-static']);
  expect(catalog.diagnostics[0].message).toContain('refers to itself');
});

it('follows files and folders that come and go, and reads only those again', () => {
  const app = openApp({
    'src/pages/Home.tsx': page('Home'),
    'src/a.ts': `${DEFINE}import New from './new/deep'; export default defineScreen(New);`,
  });
  expect(placesOf(app.read())).toEqual(['src/a.ts:2 component-not-found']);
  app.write('src/pages/Home.tsx', page('Unannounced'));
  app.save('src/new/deep/index.tsx', page('New'));
  app.save('src/pages/About.tsx', page('About'));
  expect(Object.keys(routesByName(app.read()))).toEqual(['About', 'Home', 'New']);
  app.save('src/new/deep.tsx', page('Nearer'));
  rmSync(join(app.dir, 'src/pages'), { recursive: true });
  app.sources.invalidate(join(app.dir, 'src/pages'));
  expect(Object.keys(routesByName(app.read()))).toEqual(['Nearer']);
});
