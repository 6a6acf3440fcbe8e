import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { defaultSettings } from '../../../src/config/read-settings.ts';
import { discover } from '../../../src/discover/discover.ts';
import { appSettingOf } from '../../../src/project/app-setting.ts';
import { openGenerator } from '../../../src/project/generator.ts';
import { openSources } from '../../../src/source/sources.ts';
import { synthesize } from '../../../src/synthesize/synthesize.ts';
import { makeApp } from '../../support/apps.ts';

const DEFINE = "import { defineScreen } from 'storybook-addon-screen-factory';";
const table = (routes, more = '') => `import { createContext, lazy } from 'react';
  import { Route, Routes } from 'react-router';
  import { Home } from './pages/Home';
  import paths from './paths.json';
  const Cart = lazy(() => import('./pages/Cart'));
  export const Tone = createContext('blue');${more}
  export const App = () => <Tone.Provider value="red"><Routes>${routes}</Routes></Tone.Provider>;`;
const HOME = '<Route path="/" element={<Home />} />';
const CART = '<Route path={paths.cart} element={<Cart />} />';
const cart = (more = '') => `import type { Item } from '../types';${more}
  export default function Cart({ item }: { item: Item }) { return <h1>{item.name}</h1>; }`;
const declares = (useCases, more = '') => `${DEFINE} import Cart from './Cart'; import { NAMES } from '../names';${more}
  export default defineScreen(Cart, { useCases: ${useCases} });`;

/** What each file may hold, the first at the start. Null is no file. */
const VERSIONS = {
  'index.html': ['<div id="root"></div><script type="module" src="/src/main.tsx"></script>'],
  'src/main.tsx': ['root', 'app'].map(
    (id) => `import { createRoot } from 'react-dom/client'; import { BrowserRouter } from 'react-router';
    import { App } from './App'; createRoot(document.getElementById('${id}')).render(<BrowserRouter><App /></BrowserRouter>);`,
  ),
  'src/App.tsx': [table(HOME + CART), table(HOME), table(CART, 'console.log(1);')],
  'src/paths.json': ['{ "cart": "/cart" }', '{ "cart": "/basket" }', '{ "cart": ', null],
  'src/types.ts': ['export interface Item { name: string }', 'export interface Item { price: number }', null],
  'src/names.ts': ["export const NAMES = ['one'];", "export const NAMES = ['two', 'three'];", null],
  'src/pages/Home.tsx': [
    'export const Home = () => <h1>Home</h1>;',
    '\n/** The start. */\nexport const Home = () => <h1>Home</h1>;',
    `${DEFINE} export const Home = () => <h1>Home</h1>; export const own = defineScreen(Home, { useCases: ['own'] });`,
    `import { Navigate } from 'react-router'; export const Home = () => <Navigate to="/cart" />;`,
    null,
  ],
  'src/pages/Cart.tsx': [cart(), cart("import { Tone } from '../App';"), null],
  'src/pages/Cart/index.tsx': [null, 'export default function Basket() { return <p>Basket</p>; }'],
  'src/pages/Cart.screen.tsx': [null, declares("['a']"), declares('NAMES'), declares("['b']", "import '../App';")],
  'src/screens.ts': [
    null,
    "// Each defineScreen in one place.\nexport { default as cart } from './pages/Cart.screen';",
    `${DEFINE} import { Home } from './pages/Home';
    export const all = ['x', 'y'].map((title) => defineScreen(Home, { title }));`,
  ],
};

function generate(dir, sources, earlier) {
  const settings = defaultSettings();
  const { screens, apps, diagnostics } = discover(dir, settings, sources);
  const report = (diagnostic) => diagnostics.push(diagnostic);
  const shared = apps.map((app) => appSettingOf({ dir, sources, settings }, app, screens, report));
  return { screens, diagnostics, shared, files: synthesize({ settings, screens, apps: shared }, earlier) };
}

function openApp() {
  const app = makeApp();
  onTestFinished(app.remove);
  const sources = openSources(app.dir);
  const save = (file, text) => {
    if (text === null) rmSync(join(app.dir, file), { force: true });
    else app.write(file, text);
    sources.invalidate(join(app.dir, file));
  };
  for (const [file, [text]] of Object.entries(VERSIONS)) save(file, text);
  return { dir: app.dir, sources, save };
}

it('gives, after any series of saves, what a new start gives', () => {
  const edits = Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => [file, text]));
  const property = fc.property(fc.array(fc.constantFrom(...edits), { minLength: 8, maxLength: 16 }), (saves) => {
    const { dir, sources, save } = openApp();
    let result = generate(dir, sources);
    for (const [file, text] of saves) {
      save(file, text);
      result = generate(dir, sources, result.files);
      expect(result).toEqual(generate(dir, openSources(dir)));
    }
  });
  fc.assert(property, { seed: 2026, numRuns: 25 });
});

it('ends, after any series of saves, with the files that a new start writes', () => {
  const edits = Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => [file, text]));
  const property = fc.property(fc.array(fc.constantFrom(...edits), { minLength: 8, maxLength: 16 }), (saves) => {
    const { dir, save } = openApp();
    const generator = openGenerator(dir);
    const start = { settings: defaultSettings(), paths: [] };
    let last = generator(start);
    for (const [file, text] of saves) {
      save(file, text);
      const first = generator({ ...start, paths: [join(dir, file)] });
      if (first.isProvisional) expect([...first.files.keys()]).toEqual([...last.files.keys()]);
      last = first.isProvisional ? generator(start) : first;
      expect(last).toEqual(openGenerator(dir)(start));
    }
  });
  fc.assert(property, { seed: 2026, numRuns: 25 });
});

it.each([
  ['before the routes are read again', 'Home', true],
  ['with the new routes, if the screen was renamed in the same save', 'Start', false],
])("writes a use case from the screen's own file %s", (_, name, isProvisional) => {
  const { dir, save } = openApp();
  const generator = openGenerator(dir);
  const settings = defaultSettings();
  generator({ settings, paths: [] });
  save(
    'src/pages/Home.tsx',
    `${DEFINE} export const ${name} = () => <h1>Home</h1>; export const own = defineScreen(${name}, { useCases: ['own'] });`,
  );
  const generation = generator({ settings, paths: [join(dir, 'src/pages/Home.tsx')] });
  const screen = [...generation.files.values()].find((file) => file.screen?.name === name)?.screen;
  expect([generation.isProvisional, screen.useCases.map((useCase) => useCase.name)]).toEqual([isProvisional, ['own']]);
});

it('keeps the shell and the other stories when a use case is added', () => {
  const { dir, sources, save } = openApp();
  const before = generate(dir, sources);
  save('src/pages/Cart.screen.tsx', declares("['a']"));
  const after = generate(dir, sources, before.files);
  expect(after.shared[0].derived).toBe(before.shared[0].derived);
  const stories = [...after.files].filter(([, { screen }]) => screen);
  expect(stories.map(([name, file]) => [name, file === before.files.get(name)])).toEqual([
    ['screens-cart.stories.js', false],
    ['screens-index.stories.js', true],
  ]);
});

it('makes a story depend on the file that its sample props were made from', () => {
  const { dir, sources } = openApp();
  const { text } = generate(dir, sources).files.get('screens-cart.stories.js');
  expect(text.match(/^import '.*/gm)).toEqual(["import '../src/types.ts?raw&screen-factory-input';"]);
});
