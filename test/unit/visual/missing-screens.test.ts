import { expect, it, onTestFinished } from 'vitest';
import { describeMissing, missingFromCatalog } from '../../../src/cli/missing-screens.ts';
import { readCatalog } from '../../../src/cli/read-catalog.ts';
import { findMissingScreens } from '../../../src/visual/missing-screens.ts';
import { makeApp } from '../../support/apps.ts';

/** A route that starts with `!` shows no page. */
const sighting = (routes, links, storyId = 'a--default') => ({
  storyId,
  links,
  routes: routes.map((route) => ({ path: route.replace('!', ''), showsPage: !route.startsWith('!') })),
});

it.each([
  ['a route with no screen', ['/'], ['/', '/reports/:id'], [], ['/reports/:id /reports/1']],
  ["the same, at a link's address", ['/'], ['/reports/:id'], ['/reports/7', '/reports/8'], ['/reports/:id /reports/7']],
  ['links that differ in an id', ['/'], [], ['/reports/7', '/reports/8'], ['/reports/:id /reports/7']],
  ['what a catch-all would take', ['*', '/*'], ['/*', '/a'], ['/b'], ['/a /a', '/b /b']],
  ["what a section's catch-all would take", ['/x/a', '/x/*'], ['/x'], ['/x/b'], ['/x /x', '/x/b /x/b']],
  [
    'a fixed route that a parameter would take',
    ['/users/:id'],
    ['/users/:id', '/users/new'],
    [],
    ['/users/new /users/new'],
  ],
  ['a parameter beside a fixed screen', ['/users/new'], ['/users/:id', '/users/new'], [], ['/users/:id /users/1']],
  ['a link with an id beside a fixed screen', ['/users/new', '/users/*'], [], ['/users/3'], ['/users/:id /users/3']],
  ['a table that never ran', ['/'], ['/crm/*'], [], ['/crm/* /crm']],
  ['nothing for another name of a parameter', ['/users/:id'], ['/Users/:userId'], ['/users/3'], []],
  ['nothing for a screen declared by address', ['/reports/7', '/x/1'], ['/reports/:id'], ['/reports/8', '/x/2'], []],
  ['nothing for a redirect or an action', ['/home'], ['!/', '!/logout'], ['/', '/logout'], []],
  ['nothing for the container of a table', ['/crm/deals'], ['/crm/*', '/crm/deals'], [], []],
  ['nothing under a page with many addresses', ['/docs/*'], ['/docs/*'], ['/docs', '/docs/a/b'], []],
  ['nothing for a link with no locale', ['/:locale', '/:locale/a/b'], [], ['/', '/a/b', '/de/a/b'], []],
  ['nothing for files and APIs', ['/'], [], ['/terms.pdf', '/a/b.xlsx', '/api/export', '/app/api/x', '/graphql'], []],
])('finds %s', (_, known, routes, links, expected) => {
  const missing = findMissingScreens([sighting(routes, links)], known);
  expect(missing.map(({ route, url }) => `${route} ${url}`)).toEqual(expected);
});

it('believes a loaded route over a lazy one', () => {
  const lazy = {
    storyId: 'a',
    links: [],
    routes: ['/a', '/b'].map((path) => ({ path, showsPage: true, isLazy: true })),
  };
  expect(findMissingScreens([lazy, sighting(['!/a'], []), lazy], [])).toMatchObject([{ route: '/b' }]);
});

it('says what to write, and nothing of what is excluded by name, file or route', async () => {
  const pages = ['Home', 'Debug', 'Legacy'];
  const app = makeApp({
    files: {
      'screen-factory.config.json': JSON.stringify({
        exclude: ['Debug', 'src/Legacy.jsx', '/admin/**'],
        notScreens: ['/logout'],
      }),
      'src/main.jsx': `import { createRoot } from 'react-dom/client';
import { BrowserRouter, Route, Routes } from 'react-router';
${pages.map((name) => `import { ${name} } from './${name}.jsx';`).join('\n')}
createRoot(document.body).render(<BrowserRouter><Routes>
${pages.map((name) => `<Route path="/${name.toLowerCase()}" element={<${name} />} />`).join('\n')}
</Routes></BrowserRouter>);`,
      ...Object.fromEntries(pages.map((name) => [`src/${name}.jsx`, `export const ${name} = () => <p>${name}</p>;`])),
    },
  });
  onTestFinished(app.remove);
  const { settings, catalog } = await readCatalog(app.dir);
  const sightings = [
    sighting(
      ['/home', '/debug', '/legacy', '/admin/users', '/logout', '/reports/:id'],
      ["/it's"],
      'screens-home--default',
    ),
    sighting(['/other'], [], 'of-another-project--default'),
  ];
  expect(describeMissing(missingFromCatalog(sightings, catalog.screens, { dir: app.dir, settings }))).toEqual([
    `No screen was found for 2 routes:
  /it's  a link in screens-home--default
    export default defineScreen({ url: '/it\\'s' });
  /reports/:id  a route of the running app
    export default defineScreen({ url: '/reports/1' });
Put each line in a *.screen.ts file, below: import { defineScreen } from 'storybook-addon-screen-factory';
If a route is no screen, add it to \`notScreens\` in the config.`,
  ]);
});
