import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { describe, expect, it } from 'vitest';
// Webpack loads the loader by its built name.
import { withStoryRules } from '../../../dist/transform/webpack-stories.js';
import { storyPlugins } from '../../../src/transform/vite-plugins.ts';
import { readManifest } from '../../../src/visual/baselines/manifest.ts';
import { splitStamp } from '../../../src/visual/baselines/stamp.ts';
import { picturePath } from '../../../src/visual/file-names.ts';
import { repo } from '../../support/apps.ts';
import { catalogOf, importPages, openApp, pages } from '../../support/discovery.ts';

const require = createRequire(import.meta.url);
const STORED = join(repo, 'test/fixtures/stored-by-0.1.0');
const APP = {
  ...pages('Order'),
  'src/App.tsx': `import { useRoutes } from 'react-router'; ${importPages('Order')} export default () => useRoutes([{ path: '/orders/:id', Component: Order }]);`,
};

const edited = (name) => `// For the support team.
{
  "formatVersion": 1,
  "name": "${name}", /* was "Draft" */
  "route": "/orders/:id",
  "network": {
    "GET /api/dish": { "json": ["crêpe", "https://example.com/*a*/", -1.5,], },
  },
} // The end`;
const FORMS = {
  plain: (text) => text,
  marked: (text) => `\uFEFF${text}`,
  windows: (text) => text.replaceAll('\n', '\r\n'),
  little: (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  big: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};
const names = Object.keys(FORMS).sort();

describe('a recording with comments and trailing commas, in any encoding', () => {
  const network = { 'GET /api/dish': { json: ['crêpe', 'https://example.com/*a*/', -1.5] } };
  const expected = names.map((name) => ({ formatVersion: 1, name, route: '/orders/:id', network }));

  function openEdited() {
    const imports = names.map((name) => `import ${name} from './recordings/${name}.recording.json';`);
    const app = openApp({
      ...APP,
      ...Object.fromEntries(names.map((name) => [`recordings/${name}.recording.json`, FORMS[name](edited(name))])),
      'all.js': `${imports.join('\n')}\nexport const all = [${names}];`,
    });
    return { ...app, catalog: app.read(), wirings: [], generated: new Map(), onChange: () => () => undefined };
  }

  it('is a use case', () => {
    const { screens, diagnostics } = openEdited().catalog;
    expect(diagnostics).toEqual([]);
    expect(screens[0].useCases.map(({ name }) => name)).toEqual(['Default', ...names]);
  });

  it('is imported by Vite', async () => {
    const project = openEdited();
    const lib = { entry: 'all.js', formats: ['cjs'], fileName: () => 'all.cjs' };
    const plugins = storyPlugins(project);
    await build({ root: project.dir, configFile: false, logLevel: 'silent', plugins, build: { lib } });
    expect(require(join(project.dir, 'dist/all.cjs')).all).toEqual(expected);
  });

  it('is imported by webpack', async () => {
    const project = openEdited();
    const output = { path: join(project.dir, 'out'), filename: 'all.cjs', library: { type: 'commonjs2' } };
    const config = withStoryRules(project, { mode: 'none', context: project.dir, entry: './all.js', output });
    const stats = await promisify(require('next/dist/compiled/webpack/webpack').webpack)(config);
    expect(stats.compilation.errors).toEqual([]);
    expect(require(join(project.dir, 'out/all.cjs')).all).toEqual(expected);
  });
});

it.each([
  ['{\n// fine\n"name": "x"\n"network": {} }', 4, 'The recording is not JSON: '],
  ['{ "formatVersion": 1, "name": "x",\n"network": load() }', 2, 'The recording is not JSON: Expected a JSON value.'],
  ['{ "formatVersion": 1, "name": "x", "network": { "a": 1n } }', 1, 'The recording is not JSON: '],
  ['{ "name": "x", "network": {} }', 1, 'The recording has no "formatVersion", which is 1 in this version.'],
  ['{ "formatVersion": 1, "name": "x", "network": {} }', 1, 'The recording names no screen.\n'],
  ['{ "formatVersion": 1, "name": "x", "screen": "gone", "network": {} }', 1, 'No screen has the id "gone".\n'],
  [
    '{ "formatVersion": 1, "name": "x", "route": "/a/:b", "url": "/a/1", "network": {} }',
    1,
    'No screen has the route "/a/:b" or the address "/a/1".\n',
  ],
])('keeps the recording %j out of the stories, and says why', (text, line, cause) => {
  const { screens, diagnostics } = catalogOf({ ...APP, 'recordings/a.recording.json': text });
  expect(screens[0].useCases).toHaveLength(1);
  expect(diagnostics).toMatchObject([{ line, message: expect.stringContaining(cause) }]);
});

describe('what version 0.1.0 stored', () => {
  it('opens as a recording', () => {
    const recording = 'recordings/screens-orders-id/declined.recording.json';
    const { screens, diagnostics } = catalogOf({ ...APP, [recording]: readFileSync(join(STORED, recording)) });
    expect(diagnostics).toEqual([]);
    expect(screens[0].useCases[1]).toMatchObject({ storyId: 'screens-orders-id--declined', recording });
  });

  it('opens as baselines', () => {
    const manifest = { formatVersion: 1, platform: 'linux', browser: 'Chromium 156.0.8078.159' };
    const [storyId, mode] = ['screens-insights--loading', 'iphone-16'];
    expect(readManifest(STORED)).toEqual(manifest);
    const { stamp } = splitStamp(readFileSync(join(STORED, '__screens__', picturePath(storyId, mode))));
    expect(stamp).toEqual({ ...manifest, storyId, mode, device: mode });
  });
});
