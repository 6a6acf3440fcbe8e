import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Generator, getConfig } from '@tanstack/router-generator';
import { createMemoryHistory, createRootRoute, createRoute, createRouter } from '@tanstack/react-router';
import { normalizeAppPath } from 'next/dist/shared/lib/router/utils/app-paths.js';
import { getRouteRegex } from 'next/dist/shared/lib/router/utils/route-regex.js';
import { matchPath } from 'react-router';
import { expect, it } from 'vitest';
import { findByPath, matchRoute, sampleUrl } from '../../../src/catalog/routes.ts';
import { repo } from '../../support/apps.ts';
import { catalogOf, DEFINE, openApp, page } from '../../support/discovery.ts';

const byFile = (screens, folder) =>
  Object.fromEntries(screens.map(({ file, routes }) => [file.replace(folder, ''), routes[0]]));

it("starts each of TanStack's file routes where its generator and router find that file", async () => {
  const names = [
    'users.$id.story',
    'users.$id.index',
    'post-{$id}',
    'bills.{$id}[.]pdf',
    'sizes.{$width}px',
    'tags.{$id}-edit',
    'files.{$}[.]txt',
    '(shop)/cart',
    '_frame.test',
  ];
  const route =
    "import { createFileRoute } from '@tanstack/react-router';\nexport const Route = createFileRoute('/')({ component: () => <p>Page</p> });";
  const app = openApp({
    'src/routes/__root.tsx':
      "import { createRootRoute } from '@tanstack/react-router';\nexport const Route = createRootRoute();",
    ...Object.fromEntries(names.map((name) => [`src/routes/${name}.tsx`, route])),
  });
  const ours = byFile(app.read().screens, 'src/routes/');
  const config = getConfig({ disableLogging: true, tmpDir: join(app.dir, '.tmp') }, app.dir);
  const generator = new Generator({ config, root: app.dir });
  await generator.run();
  const generated = (await generator.getCrawlingResult()).routeFileResult.filter(
    ({ filePath }) => filePath !== '__root.tsx',
  );
  expect(Object.keys(ours).toSorted()).toEqual(generated.map(({ filePath }) => filePath).toSorted());

  const root = createRootRoute();
  const routes = generated.map(({ cleanedPath, filePath }) =>
    createRoute({ getParentRoute: () => root, path: cleanedPath, staticData: { filePath } }),
  );
  const router = createRouter({ routeTree: root.addChildren(routes), history: createMemoryHistory() });
  for (const [file, own] of Object.entries(ours)) {
    const match = router.matchRoutes(sampleUrl(own)).at(-1);
    expect(match.staticData.filePath, own).toBe(file);
    expect(match.params).toMatchObject(matchRoute(own, sampleUrl(own)));
  }
});

// The file holds what flatRoutes() of @react-router/fs-routes 8.5.5 gave for these names: each one's whole path.
it('reads the names of route files as @react-router/fs-routes does', () => {
  const theirs = JSON.parse(readFileSync(join(repo, 'test/fixtures/fs-routes-paths.json'), 'utf8'));
  const { screens } = catalogOf({
    'package.json': '{ "dependencies": { "@react-router/dev": "8" } }',
    'app/root.tsx': page('Root'),
    'app/routes.ts': "import { flatRoutes } from '@react-router/fs-routes'; export default flatRoutes();",
    ...Object.fromEntries(Object.keys(theirs).map((file) => [`app/routes/${file}`, page('Page')])),
    'app/routes/cart.test.tsx': "it('adds up', () => {});",
    'app/routes/cart.stories.tsx': "export default { title: 'Cart' };",
    'app/routes/cart.screen.tsx': `${DEFINE}import Page from './cart'; export default defineScreen(Page);`,
  });
  expect(byFile(screens, 'app/routes/')).toEqual(theirs);
  for (const route of Object.values(theirs)) {
    const url = sampleUrl(route);
    expect(matchRoute(route, url)).toEqual(matchPath(route, url).params);
  }
});

it("starts each of Next's pages at an address that Next matches, and lists its pages for refusals and crashes", () => {
  const ids = ['/(site)/users/[id]/story/page', '/docs/[...path]/page', '/[locale]/shop/[[...rest]]/page'];
  const others = ['/forbidden', '/docs/unauthorized', '/global-error', '/layout'];
  const { screens } = catalogOf({
    'next.config.js': 'export default {};',
    ...Object.fromEntries([...ids, ...others].map((id) => [`app${id}.tsx`, page('Page')])),
  });
  const ours = byFile(screens, 'app');
  for (const id of ids) expect(sampleUrl(ours[`${id}.tsx`])).toMatch(getRouteRegex(normalizeAppPath(id)).re);
  const chains = screens
    .filter(({ routes }) => routes.length === 0)
    .map(({ routing }) => routing.chain.map(({ id }) => id));
  expect(chains.toSorted()).toEqual([
    ['/global-error'],
    ['/layout', '/forbidden'],
    ['/layout', '/forbidden', '/docs/unauthorized'],
  ]);
});

it.each([
  ['/invoices/:id.pdf', '/invoices/1.pdf', { id: '1' }],
  ['/@:handle', '/@sample', { handle: 'sample' }],
  ['/:from-:to', '/1-1', { from: '1', to: '1' }],
  ['/:order-id/:tab?', '/1/1', { 'order-id': '1', tab: '1' }],
  ['/a+b (c)/:id', '/a+b%20(c)/1', { id: '1' }],
])('fills and matches %s', (route, url, params) => {
  expect([sampleUrl(route), matchRoute(route, url)]).toEqual([url, params]);
});

it('prefers a parameter with an ending to a bare one, where the ending fits', () => {
  const screens = [{ routes: ['/invoices/:id'] }, { routes: ['/invoices/:id.pdf'] }];
  expect(
    ['/invoices/7', '/invoices/7.pdf', '/invoices/7xpdf'].map((url) => screens.indexOf(findByPath(screens, url))),
  ).toEqual([0, 1, 0]);
});
