import { expect, it } from 'vitest';
import { catalogOf, DEFINE, importPages, page, pages, placesOf } from '../../support/discovery.ts';

const entry = (tree) => ({
  'src/main.tsx': `import { createRoot } from 'react-dom/client'; import { Route, Routes } from 'react-router';
    ${importPages('Report', 'About')} createRoot(root).render(${tree});`,
  ...pages('Report', 'About'),
});
const TABLE = '<Route path="/reports/:id" element={<Report />} /><Route path="/about" element={<About />} />';
const NEXT = { 'next.config.js': 'export default {};', 'app/reports/[id]/page.tsx': page('Report') };
const declaring = (options) => ({ 'src/one.screen.ts': `${DEFINE}export default defineScreen(${options});` });
const declaredIn = (files) => catalogOf(files).screens.filter(({ declaration }) => declaration);

it.each([
  ['a router that is not known', entry('<Own />'), 'src/one.screen.ts', 'address'],
  ['a route that fits', entry(`<Routes>${TABLE}</Routes>`), 'src/pages/Report.tsx', 'react-router'],
  ['a table that is partly unread', entry(`<Routes>${TABLE}{window.more}</Routes>`), 'src/one.screen.ts', 'address'],
  [
    'only a catch-all',
    entry('<Routes><Route path="*" element={<About />} /></Routes>'),
    'src/one.screen.ts',
    'address',
  ],
  ['a framework', NEXT, 'app/reports/[id]/page.tsx', 'next-app'],
])('gives an address the same id under %s', (_, files, file, router) => {
  const { screens } = catalogOf({ ...files, ...declaring("{ url: '/reports/7', useCases: { Late: {} } }") });
  expect(screens.filter(({ declaration }) => declaration)).toMatchObject([
    { title: 'Screens/Reports/7', file, routing: { router }, useCases: [{ storyId: 'screens-reports-7--late' }] },
  ]);
  const ids = (all) => all.filter(({ declaration }) => !declaration).map(({ id }) => id);
  expect(ids(screens)).toEqual(ids(catalogOf(files).screens));
});

it('declares the known screen that has the id of the address', () => {
  const catalog = catalogOf({
    ...entry(`<Routes>${TABLE}</Routes>`),
    ...declaring("{ url: '/about', useCases: ['Short'] }"),
  });
  expect(catalog.screens).toMatchObject([
    { name: 'About', useCases: [{ storyId: 'screens-about--short' }] },
    { name: 'Report' },
  ]);
  expect(catalog.diagnostics).toEqual([]);
});

it('takes a title, and tells addresses apart by their search and hash', () => {
  const screens = declaredIn({
    ...entry('<Own />'),
    'src/all.screen.ts': `${DEFINE}export const all = ['/?page=a', '/#/b', '/café'].map((url) => defineScreen({ url }));
      export default defineScreen({ url: '/x', title: 'Reports/Yearly' });`,
  });
  expect(screens.map(({ id }) => id).toSorted()).toEqual([
    'reports-yearly',
    'screens-café',
    'screens-page-a',
    expect.stringMatching(/^screens-part-\w+-b$/),
  ]);
});

it.each([
  ["{ title: 'A' }", 'is missing'],
  ["{ url: 'reports' }", 'is "reports"'],
  ['{ url: window.start }', 'comes from window.start, which cannot be read without running it'],
])('says what is wrong with %s', (options, cause) => {
  const [{ problem }] = declaredIn({ ...entry('<Own />'), ...declaring(options) });
  expect(problem.message).toBe(
    `This screen has no component, and its \`url\` ${cause}.\nWrite an address of the app, or a constant that holds it: defineScreen({ url: '/reports/7' }).`,
  );
});

it('says that a framework has no route at an address', () => {
  expect(placesOf(catalogOf({ ...NEXT, ...declaring("{ url: '/none' }") }))).toEqual([
    'src/one.screen.ts:2 address-not-routed',
  ]);
});
