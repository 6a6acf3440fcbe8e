import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { withPluginsAsObject } from '../../../src/init/postcss-config.ts';
import { previewAnnotations } from '../../../src/storybook/preset.ts';
import { settingsForVite } from '../../../src/transform/app-build/rolldown-faults.ts';
import { adviceFor, adviceForBuild } from '../../../src/visual/advice.ts';
import { cli, makeApp } from '../../support/apps.ts';

function appWith(files) {
  const app = makeApp({ files });
  onTestFinished(app.remove);
  return app.dir;
}

it.each([
  ['postcss.config.mjs', 'const c = { plugins: ["a"] };', 'const c = { plugins: { "a": {} } };'],
  [
    'postcss.config.js',
    "module.exports = { plugins: [\n  'a', // first\n  ['b', { plugins: ['c'] }],\n] };",
    "module.exports = { plugins: {\n  'a': {}, // first\n  'b': { plugins: ['c'] },\n} };",
  ],
  ['.postcssrc.json', '{ "plugins": ["a"] }', '{ "plugins": { "a": {} } }'],
  ['postcss.config.js', "x = { plugins: [require('a')] }", "x = { plugins: [require('a')] }"],
  ['postcss.config.js', "x = { plugins: ['a', ...(live ? ['b'] : [])] }", undefined],
])('writes the plugins in %s so that Vite reads them: %s', (file, before, after) => {
  expect(withPluginsAsObject(file, before)).toBe(after);
});

it.each([
  ["['a']", 0, 'postcss.config.mjs\n  write the same plugins as an object'],
  ["[live && 'a']", 1, 'Storybook will not build while postcss.config.mjs lists plugins by name'],
])('has init mend or name the PostCSS plugins %s', async (plugins, code, told) => {
  const dir = appWith({
    'package.json': JSON.stringify({
      dependencies: { next: '^16', react: '^19', 'storybook-addon-screen-factory': '*' },
    }),
    'postcss.config.mjs': `export default { plugins: ${plugins} };`,
  });
  expect(await cli(['init', dir, '--no-install'])).toMatchObject({ code, stdout: expect.stringContaining(told) });
});

it.each([
  ['package.json', false],
  ['config.js', true],
])("keeps Storybook's import of next/config only if Next.js has it (%s)", (file, isKept) => {
  const dir = appWith({ [`node_modules/next/${file}`]: '{}' });
  const annotation = join(dir, 'node_modules/@storybook/nextjs-vite/dist/config/preview.js');
  expect(previewAnnotations([annotation]).includes(annotation)).toBe(isKept);
});

it("works around Rolldown's lost imports in the versions that have them, and blames no use case", () => {
  expect(['7.3.1', '8.1.2', '8.3.7', '8.3.8', '8.3.70', '8.10.0'].filter(settingsForVite)).toEqual(['8.1.2', '8.3.7']);
  expect(adviceFor('generateUtilityClasses$63 is not defined')).toContain('Update Vite');
});

it.each([
  ['Failed to fetch `Inter` from Google\n│  Fonts with URL', 'NEXT_FONT_GOOGLE_MOCKED_RESPONSES'],
  ['Invalid PostCSS Plugin found at: plugins[0]', 'screen-factory init'],
  ["Module not found: Error: Can't resolve 'fs'", 'server-only'],
  ['Rolldown failed to resolve import "./generated"', 'generates the file'],
])('names the fix for a build that fails with %s', (log, fix) => {
  expect(adviceForBuild(log)).toContain(fix);
});
