import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadCsf } from 'storybook/internal/csf-tools';
import { parseWithOxc } from 'storybook/internal/oxc-parser';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import {
  experimental_importParsers,
  experimental_indexers,
  stories,
  experimental_serverChannel,
} from '../../../src/storybook/preset.ts';
import { makeApp } from '../../support/apps.ts';

let app, options;
const generated = (name) => join(app.dir, '.screens', name);
const declaration = (useCases) => `import { defineScreen } from 'storybook-addon-screen-factory';
  import { Cart } from './Cart'; export default defineScreen(Cart, { tags: ['shop'], useCases: ${useCases} });`;
const indexOptions = { makeTitle: (title) => `Prefix/${title}` };
const storybooks = {
  test: /\.stories\.js$/,
  createIndex: vi.fn(
    async (fileName) => loadCsf(readFileSync(fileName, 'utf8'), { ...indexOptions, fileName }).parse().indexInputs,
  ),
};

beforeAll(async () => {
  app = makeApp({
    files: {
      'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
      'src/main.tsx': `import { createRoot } from 'react-dom/client';
        import { BrowserRouter, Route, Routes } from 'react-router';
        import { Cart } from './Cart'; import { Home } from './Home';
        createRoot(document.getElementById('root')).render(
          <BrowserRouter><Routes><Route path="/" element={<Home />} /><Route path="/cart" element={<Cart />} /></Routes></BrowserRouter>);`,
      'src/Home.tsx': 'export const Home = () => <h1>Home</h1>;',
      'src/Cart.tsx': 'export const Cart = () => <h1>Cart</h1>;',
      'src/Cart.screen.tsx': declaration(`{ Empty: {}, '支払い失敗': { tags: ['!dev'] }, 'a "b"': {}, Object: {} }`),
    },
  });
  options = { configDir: join(app.dir, '.storybook'), configType: 'DEVELOPMENT' };
  await stories([], options);
});
afterAll(() => app.remove());

it("indexes each generated file as Storybook's own indexer does, without calling that", async () => {
  const [ours] = await experimental_indexers([storybooks], options);
  const files = readdirSync(generated(''))
    .map(generated)
    .filter((path) => ours.test.test(path));
  expect(files).toHaveLength(2);
  const entries = await Promise.all(files.map((path) => ours.createIndex(path, indexOptions)));
  expect(storybooks.createIndex).not.toHaveBeenCalled();
  const parsed = await Promise.all(files.map((path) => storybooks.createIndex(path)));
  expect(entries.flat()).toEqual(parsed.flat().map(({ __stats, ...entry }) => entry));
});

it('leaves a file that it did not write so to the other indexers', async () => {
  const [ours] = await experimental_indexers([storybooks], options);
  app.write('.screens/screens-index.stories.js', "export default { title: 'Mine' }; export const Own = {};");
  const entries = await ours.createIndex(generated('screens-index.stories.js'), indexOptions);
  expect(entries.map(({ name }) => name)).toEqual(['Own']);
});

it("keeps Storybook's change detection from following the route table to every screen", async () => {
  const [parser] = await experimental_importParsers([], options);
  const context = { parseScriptWithOxc: (source, path) => parseWithOxc(path, source) };
  const importsOf = async (filePath, source) =>
    (await parser.parse({ filePath, source }, context)).map(({ specifier }) => specifier);
  const [main, story] = [join(app.dir, 'src/main.tsx'), generated('screens-cart.stories.js')];
  const source = readFileSync(main, 'utf8');
  expect(await importsOf(join(app.dir, 'src/own.tsx'), source)).toContain('./Cart');
  expect(await importsOf(main, source)).not.toContain('./Cart');
  expect(await importsOf(story, readFileSync(story, 'utf8'))).toContain('../src/Cart.tsx');
});

it('tells the index, and then the pages, of the story files that a save wrote or removed', async () => {
  const told = [];
  const generator = { invalidate: (path, isRemoved) => told.push([path.replace(/app-\w+/, 'app'), isRemoved]) };
  const channel = { on() {}, emit: (event) => event === 'storyIndexInvalidated' && told.push(event) };
  await experimental_serverChannel(channel, { ...options, presets: { apply: async () => generator } });
  app.write('src/Cart.screen.tsx', declaration("['Full'], title: 'Basket'"));
  await expect
    .poll(() => told, { timeout: 30_000 })
    .toEqual([
      ['./.tmp/app/.screens/screens-cart.stories.js', true],
      ['./.tmp/app/.screens/basket.stories.js', false],
      'storyIndexInvalidated',
    ]);
});
