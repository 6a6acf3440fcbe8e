import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadSettings } from '../../../src/config/load-settings.ts';
import { defaultSettings } from '../../../src/config/read-settings.ts';
import { openApp, placesOf } from '../../support/discovery.ts';

const JSON_FILE = 'screen-factory.config.json';
const load = (files) => loadSettings(openApp(files).dir);

it.each([
  [
    'ts',
    "import { defineConfig } from 'storybook-addon-screen-factory';\nexport default defineConfig({ exclude: ['A'] as string[], now: 0 });",
  ],
  ['js', "module.exports = { exclude: ['A'], now: 0 };"],
  ['mjs', "export default { exclude: [await 'A'], now: 0 };"],
  ['json', Buffer.from('\uFEFF// ours\r\n{ "$schema": "x", "exclude": ["A",], "now": 0, }', 'utf16le')],
])('reads a .%s config with no node_modules, and reads it again after an edit', async (type, text) => {
  const file = `screen-factory.config.${type}`;
  const app = openApp({ [file]: text });
  rmSync(`${app.dir}/node_modules`, { recursive: true });
  expect(await loadSettings(app.dir)).toEqual({
    settings: { ...defaultSettings(), file, exclude: ['A'], shared: { keys: ['now'], code: '{ now: 0 }' } },
    diagnostics: [],
  });
  app.write(file, type === 'json' ? '{}' : 'export default {};');
  expect((await loadSettings(app.dir)).settings.exclude).toEqual([]);
});

it('reads what the config imports again too', async () => {
  const app = openApp({
    'screen-factory.config.js': "export { default } from './shared.js';",
    'shared.js': "export default { exclude: ['A'] };",
  });
  expect((await loadSettings(app.dir)).settings.exclude).toEqual(['A']);
  app.write('shared.js', "export default { exclude: ['B'] };");
  expect((await loadSettings(app.dir)).settings.exclude).toEqual(['B']);
});

it('spells paths from the project folder, with forward slashes', async () => {
  const config = {
    roots: ['.\\apps\\*'],
    shell: './apps\\a\\Shell',
    exclude: ['.\\apps\\old\\**'],
    variants: ['dark'],
  };
  const { settings } = await load({ [JSON_FILE]: JSON.stringify(config), 'apps/a/Shell.tsx': '', 'apps/b/x': '' });
  expect(settings).toMatchObject({
    roots: ['apps/a', 'apps/b'],
    shell: 'apps/a/Shell.tsx',
    exclude: ['apps/old/**'],
    variants: [{ name: 'dark', colorScheme: 'dark' }],
  });
});

it.each([
  ['"devics": []', 'There is no setting named "devics".\nDid you mean "devices"?'],
  ['"visual": { "treshold": 1 }', 'There is no setting named "treshold".\nDid you mean "threshold"?'],
  [
    '"devices": [{ "name": "tv", "width": 3840, "height": 2160 }]',
    'The width of the device "tv" is 3840, which Chromatic refuses.\nUse a whole number from 200 to 2560.',
  ],
  [
    '"devices": [{ "name": "tv", "width": "800", "height": 600 }]',
    'The width of the device "tv" is the text "800".\nUse a whole number from 200 to 2560.',
  ],
  ['"include": "src"', '"include" cannot be "src".\nGive it a list of strings.'],
  ['"isolation": "none"', '"isolation" cannot be "none".\nGive it "reset" or "reload".'],
  ['"roots": ["gone"]', 'The root "gone" is not a folder.\nWrite its path from the folder of the config.'],
  ['"shell": "Gone"', '"shell" names Gone, which is not a file.\nWrite its path from the folder of the config.'],
])('refuses %s and keeps the other settings', async (entry, message) => {
  const { settings, diagnostics } = await load({ [JSON_FILE]: `{ "freeUseCases": true,\n${entry} }` });
  expect(diagnostics).toMatchObject([{ severity: 'error', file: JSON_FILE, line: 2, message }]);
  expect(settings).toMatchObject({ freeUseCases: true, devices: defaultSettings().devices });
});

it.each([
  ['ts', 'export default {\n  roots: [;\n};'],
  ['ts', 'const a = 1;\nthrow new Error("no");'],
  ['json', '{\n  "roots": oops\n}'],
])('falls back to the defaults when a .%s config is broken', async (type, text) => {
  const result = await load({ [`screen-factory.config.${type}`]: text });
  expect(placesOf(result)).toEqual([`screen-factory.config.${type}:2 config-unreadable`]);
  expect(result.settings).toEqual(defaultSettings());
});

it('says so when a JSON config is empty', async () => {
  const { diagnostics } = await load({ 'screen-factory.config.json': '\n' });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'The config cannot be loaded: The file is empty.\nMend it. Until then the default settings apply.',
  ]);
});
