import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defaultSettings } from '../../../src/config/read-settings.ts';
import { discover } from '../../../src/discover/discover.ts';
import { openSources } from '../../../src/source/sources.ts';
import { repo } from '../../support/apps.ts';
import { catalogOf, importPages, page, pages, placesOf, routesByName } from '../../support/discovery.ts';

const fixtures = join(repo, 'test/fixtures/library-routers');

describe.each(readdirSync(fixtures))('%s', (name) => {
  const dir = join(fixtures, name);
  const read = () => discover(dir, defaultSettings(), openSources(dir));

  it('has these screens', async () => {
    const { apps, screens, diagnostics } = read();
    const lines = [
      `routers: ${apps[0].routers.join(', ')}`,
      ...screens.map(
        ({ routes, name: component, file, title }) => `${routes.join(' ')}  ${component}  ${file}  ${title}`,
      ),
      ...diagnostics.map(({ file, line, code }) => `${file}:${line}  ${code}`),
    ];
    await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(join(dir, 'expected.txt'));
  });

  // The file is from `list --json` of version 0.1.0, with `include: ['src/**']` for the components that it did not find.
  it('keeps the ids that they had before their routes could be read', () => {
    const released = JSON.parse(readFileSync(join(dir, 'released-ids.json'), 'utf8'));
    // Loans had a wrong route, without its resource's name.
    const exported = read().screens.filter((screen) => screen.export !== null && screen.name !== 'Loans');
    expect(released).toMatchObject(Object.fromEntries(exported.map((screen) => [screen.name, screen.id])));
  });
});

const ADMIN = `import { Admin, Resource } from 'react-admin';\n${importPages('Wide', 'Narrow')}`;

it('gives the pages of one address a title each, and their own ids', () => {
  const { screens, diagnostics } = catalogOf({
    ...pages('Wide', 'Narrow'),
    'src/App.tsx': `${ADMIN} export default () => <Admin><Resource name="bins" list={window.isPhone ? Narrow : Wide} /></Admin>;`,
  });
  expect(screens.map(({ title }) => title)).toEqual(['Screens/Bins (Narrow)', 'Screens/Bins (Wide)']);
  expect(diagnostics).toEqual([]);
});

it.each([
  [
    'a resource',
    `${ADMIN} export default () => <Admin><Resource name={window.name} list={Wide} /></Admin>;`,
    { Wide: '' },
  ],
  [
    'a list of resources',
    `import { Refine } from '@refinedev/core';\n\n\nexport default () => <Refine resources={window.all} />;`,
    undefined,
  ],
  [
    'a pattern',
    `import { Route } from 'wouter';\n${importPages('Wide', 'Narrow')} export default () => <Route path={/^.a+$/} component={Wide} />;`,
    { Wide: '' },
  ],
])('reports %s that it cannot read', (_, source, routes = {}) => {
  const catalog = catalogOf({ ...(routes.Wide === '' && pages('Wide', 'Narrow')), 'src/App.tsx': source });
  expect(routesByName(catalog)).toEqual(routes);
  expect(placesOf(catalog)).toEqual(['src/App.tsx:4 route-not-static']);
});

it("routes umi's pages by their files when its config has no routes, with the ids that they have with no router", () => {
  const names = ['index', '404', 'users/$id', 'shop/[item]/index'];
  const files = Object.fromEntries(names.map((name) => [`src/pages/${name}.tsx`, page('Page')]));
  const { screens } = catalogOf({ ...files, 'package.json': '{ "dependencies": { "umi": "4" } }' });
  expect(screens.flatMap(({ routes }) => routes)).toEqual(['*', '/', '/shop/:item', '/users/:id']);
  const ids = (all) => all.map(({ id }) => id).toSorted();
  expect(ids(screens)).toEqual(ids(catalogOf(files).screens));
});
