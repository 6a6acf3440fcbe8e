import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { withStoryRules } from '../../../dist/transform/webpack-stories.js';
import { DOCGEN_MARK } from '../../../src/catalog/code.ts';
import { narrowStats } from '../../../src/transform/stats.ts';
import { DEFINE, openApp } from '../../support/discovery.ts';

/** Takes and gives each module's importers, by names from the app's folder. */
function narrowed(app, { wirings = [], screens, samples = false }, importers) {
  const generated = new Map(Object.entries(screens).map(([name, screen]) => [`${name}.stories.js`, { screen }]));
  const catalog = { apps: [{ root: '.' }], screens: Object.values(screens) };
  const project = { ...app, wirings, generated, catalog, settings: { samples } };
  const long = (name) => name.replace(/[^!]+$/, (file) => `./${relative('.', join(app.dir, file))}`);
  const short = (name) => name.replace(/[^!]+$/, (file) => relative(app.dir, resolve(file)));
  const modules = Object.entries(importers).map(([name, from]) => ({
    name: long(name),
    reasons: from.map((importer) => ({ moduleName: long(importer) })),
  }));
  const result = narrowStats(project, { toJson: () => ({ modules }) }).toJson().modules;
  return Object.fromEntries(
    result.map(({ name, reasons }) => [short(name), reasons.map(({ moduleName }) => short(moduleName))]),
  );
}

it('gives each screen to its own story, and leaves the table the stylesheets that load with it', () => {
  const wirings = [{ tables: ['App.js'], routed: { 'A.js': true, 'Lazy.js': false } }];
  const importers = {
    '.screens/a.stories.js': [],
    'A.js': ['App.js', 'Layout.js'],
    'Lazy.js': ['App.js'],
    'loader!a.css': ['A.js'],
    'a.module.css': ['A.js'],
    'lazy.css': ['Lazy.js'],
  };
  expect(narrowed(openApp({}), { wirings, screens: { a: { file: 'A.js' } } }, importers)).toMatchObject({
    ...importers,
    'A.js': ['Layout.js', '.screens/a.stories.js'],
    'Lazy.js': [],
    'loader!a.css': ['A.js', 'App.js'],
  });
});

it('names the files that have left the graph, under the stories that they shaped', () => {
  const deleted = {
    'app/shop/layout.tsx': '',
    'app/shop/Button.tsx': '',
    'cases/all.ts': `${DEFINE}export default defineScreen(Shop);`,
    'recordings/moved.recording.json': '{}',
    'docs/openapi.yaml': 'openapi: 3.1.0',
  };
  const app = openApp({ ...deleted, 'app/shop/page.screen.ts': deleted['cases/all.ts'], 'prisma/schema.prisma': '' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args], { cwd: app.dir });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--no-gpg-sign', '-m', 'Start');
  for (const file of Object.keys(deleted)) rmSync(join(app.dir, file));
  app.write('app/shop/page.screen.ts', 'export {};');
  git('commit', '--no-gpg-sign', '-am', 'Remove');

  const routing = { chain: [] };
  const screens = {
    shop: { id: 'shop', file: 'app/shop/page.tsx', routing },
    help: { id: 'help', file: 'app/help/page.tsx', routing },
    home: { id: 'home', file: 'app/page.tsx', routing, declaration: { file: 'app/page.tsx' } },
  };
  const [shop, help, home] = Object.keys(screens).map((name) => `.screens/${name}.stories.js`);
  const importers = narrowed(app, { screens, samples: true }, { '.screens/project.js': [shop, help, home] });
  expect(importers).toMatchObject({
    'app/shop/layout.tsx': [shop],
    'app/shop/page.screen.ts': [shop],
    'cases/all.ts': [shop, help],
    'recordings/moved.recording.json': [shop, help, home],
    'docs/openapi.yaml': ['.screens/project.js'],
    'prisma/schema.prisma': ['.screens/project.js'],
    '.env.example': ['.screens/project.js'],
    'postcss.config.js': ['.screens/project.js'],
    'tsconfig.json': ['.screens/project.js'],
  });
  expect(Object.keys(importers)).not.toContain('app/shop/Button.tsx');
});

it("adds them to webpack's stats, which have no import that is only for docgen", async () => {
  const app = openApp({
    '.screens/a.stories.js': `import './project.js';\nimport A from '../A.js'; ${DOCGEN_MARK}\nexport default {};`,
    '.screens/project.js': 'export default {};',
  });
  const screen = { id: 'a', file: 'A.js', routes: [] };
  const catalog = { apps: [{ root: '.' }], screens: [screen] };
  const project = { ...app, catalog, wirings: [], generated: new Map([['a.stories.js', { screen }]]), onChange() {} };
  const entry = join(app.dir, '.screens/a.stories.js');
  const { webpack } = createRequire(import.meta.url)('next/dist/compiled/webpack/webpack');
  const config = withStoryRules(project, { mode: 'none', entry, output: { path: join(app.dir, 'out') } });
  const { errors, modules } = (await promisify(webpack)(config)).toJson();
  const nameOf = (file) => `./${relative('.', join(app.dir, file))}`;
  expect(errors).toEqual([]);
  expect(modules.find(({ name }) => name === nameOf('.env')).reasons).toEqual([
    { moduleName: nameOf('.screens/project.js') },
  ]);
});
