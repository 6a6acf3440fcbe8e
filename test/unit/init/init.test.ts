import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { inspectApp } from '../../../src/init/app.ts';
import { chooseStorybook } from '../../../src/init/choose-storybook.ts';
import { ownPackage } from '../../../src/init/own-package.ts';
import { choosePackageManager } from '../../../src/init/package-manager.ts';
import { planInit } from '../../../src/init/plan.ts';
import { cli } from '../../support/apps.ts';

const NAME = 'storybook-addon-screen-factory';

function folderWith(files) {
  const dir = mkdtempSync(join(tmpdir(), 'init é '));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  return dir;
}

const manifest = (packages, rest = {}) => ({
  ...rest,
  dependencies: { react: '^19.0.0' },
  devDependencies: { [NAME]: 'file:addon.tgz', ...packages },
});
const read = (dir, path) => readFileSync(join(dir, path), 'utf8');
const contents = (dir) =>
  Object.fromEntries(
    readdirSync(dir, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [join(parentPath, name), read(parentPath, name)]),
  );

describe('the choice of Storybook', () => {
  it.each([
    ['24.1.0', { vite: '8.0.0' }, {}, '11 react-vite'],
    ['20.19.0', { vite: '8.0.0' }, {}, '10 react-vite'],
    ['22.5.0', { vite: '6.0.0' }, {}, '9 react-vite'],
    ['24.1.0', { vite: '8.0.0' }, { '.nvmrc': 'v20\n' }, '10 react-vite'],
    ['24.1.0', { vite: '^6.1.0' }, {}, '11 react-vite'],
    ['24.1.0', { vite: '^6.1.0' }, { 'node_modules/vite/package.json': { version: '6.1.1' } }, '10 react-vite'],
    ['24.1.0', { vite: '7.0.0', typescript: '~5.7.2' }, {}, '10 react-vite'],
    ['24.1.0', { vite: '4.5.0' }, {}, '8 react-vite'],
    ['24.1.0', { next: '16.0.0' }, {}, '11 nextjs-vite'],
    ['24.1.0', { next: '14.2.0' }, {}, '10 nextjs-vite'],
    ['24.1.0', { next: '13.5.0' }, {}, '8 nextjs'],
    ['24.1.0', { next: '15.0.0' }, { 'next.config.js': 'module.exports = { webpack(c) {} }' }, '11 nextjs'],
    ['24.1.0', { 'react-scripts': '5.0.1' }, {}, '10 react-webpack5'],
    ['24.1.0', { webpack: '5.0.0', vite: '7.0.0' }, { 'vite.config.ts': '' }, '11 react-vite'],
  ])('on Node %s with %j and %j is %s', (node, packages, files, expected) => {
    const { major, framework } = chooseStorybook(
      inspectApp(folderWith({ 'package.json': manifest(packages), ...files }), node),
    );
    expect(`${major} ${framework}`).toBe(expected);
  });

  it('names the obstacle when none fits', () => {
    const app = inspectApp(folderWith({ 'package.json': manifest({ vite: '3.2.0' }) }), '24.0.0');
    expect(() => chooseStorybook(app)).toThrow('Storybook 8 needs Vite 4.0 to 6.x, and the app has 3.2.');
  });
});

it.each([
  [{ 'pnpm-workspace.yaml': "packages:\n  - 'tools'\n  - apps/* # web\n\ncatalog:\n  a: 1\n" }, 'pnpm', true],
  [{ 'pnpm-workspace.yaml': 'packages: ["apps/*"]' }, 'pnpm', true],
  [{ 'package.json': { workspaces: { packages: ['./apps/**'] } }, 'yarn.lock': '' }, 'yarn', true],
  [{ 'package.json': { workspaces: ['apps/*', '!apps/web'] }, 'apps/web/pnpm-lock.yaml': '' }, 'pnpm', false],
  [{ 'yarn.lock': '', 'apps/web/yarn.lock': '', 'apps/web/node_modules/.package-lock.json': '' }, 'npm', false],
])('finds the package manager and the workspace in %j', (files, manager, isWorkspace) => {
  const root = folderWith({ 'apps/web/package.json': manifest({}), ...files });
  const app = inspectApp(join(root, 'apps/web'));
  expect([choosePackageManager(app), app.root === root]).toEqual([manager, isWorkspace]);
});

it.each([
  ['^0.1.0', '^0.1.0'],
  ['git+file:///repo', 'git+file:///repo'],
  ['file:../addon.tgz', 'file:../../addon.tgz'],
])('gets the addon as npx did, from %s', (range, expected) => {
  const root = folderWith({ 'cache/package.json': { dependencies: { [NAME]: range } } });
  const home = join(root, 'cache/node_modules', NAME);
  expect(ownPackage(join(root, 'apps/web'), '.storybook', home)).toEqual({ range: expected });
});

describe('screen-factory init', () => {
  it('changes nothing in a dry run, sets the app up, and changes nothing the second time', async () => {
    const tabbed = `${JSON.stringify(manifest({ vite: '^8.0.0' }), null, '\t')}\n`.replaceAll('\n', '\r\n');
    const dir = folderWith({ 'package.json': tabbed, 'tsconfig.json': '{}', '.gitignore': 'dist', '.env.example': '' });
    const before = contents(dir);
    const dry = await cli(['init', dir, '--dry-run', '--ci']);
    expect(dry.stdout).toContain('add @storybook/react-vite');
    expect(contents(dir)).toEqual(before);

    const { code, stdout } = await cli(['init', dir, '--no-install', '--ci']);
    expect(code).toBe(0);
    expect(stdout).toContain('cp .env.example .env');
    expect(read(dir, '.gitignore')).toBe('dist\nstorybook-static\n');
    expect(read(dir, '.storybook/main.ts')).toContain(`addons: ['${NAME}']`);
    expect(read(dir, 'package.json')).toContain('\r\n\t\t"storybook": "storybook dev -p 6006",\r\n');
    expect(JSON.parse(read(dir, 'package.json')).devDependencies[NAME]).toBe('file:addon.tgz');
    const workflow = read(dir, '.github/workflows/screens.yml');
    expect(workflow).toMatch(
      /fetch-depth: 0.*--stats-json.*== 'true'.*onlyChanged: true.*!= 'true'.*screen-factory test/s,
    );

    const after = contents(dir);
    expect((await cli(['init', dir, '--no-install', '--ci'])).stdout).toContain('No file needs a change.');
    expect(contents(dir)).toEqual(after);
  });

  it('keeps an existing Storybook, its folder and its scripts, and raises 8.2 to 8.6', async () => {
    const scripts = { sb: 'storybook dev -p 9009 -c config/sb' };
    const packages = { storybook: '8.2.9', '@storybook/addon-a11y': '^8.0.1', '@storybook/icons': '^1.0.0' };
    const dir = folderWith({
      'package.json': manifest(packages, { scripts }),
      'config/sb/main.js': "module.exports = { addons: ['a11y'] };",
    });
    expect((await cli(['init', dir, '--no-install', '--package-manager', 'npm'])).stdout).toContain('npm run sb');
    expect(read(dir, 'config/sb/main.js')).toBe(`module.exports = { addons: ['a11y', '${NAME}'] };`);
    const written = JSON.parse(read(dir, 'package.json'));
    expect(written.scripts).toEqual(scripts);
    expect(written.devDependencies).toMatchObject({
      ...packages,
      storybook: '^8.6.14',
      '@storybook/addon-a11y': '^8.6.14',
    });
  });

  it('says what to add to a config that it cannot edit', async () => {
    const main = 'export default build();';
    const dir = folderWith({ 'package.json': manifest({ storybook: '^10.0.0' }), '.storybook/main.ts': main });
    const { code, stdout } = await cli(['init', dir, '--no-install']);
    expect([code, read(dir, '.storybook/main.ts')]).toEqual([1, main]);
    expect(stdout).toContain(`Add '${NAME}' to them.`);
  });

  it.skipIf(process.platform === 'win32')('installs in the workspace root, and explains a failure', async () => {
    const root = folderWith({
      'package.json': { workspaces: ['web'], packageManager: 'yarn@4.0.0' },
      'web/package.json': manifest({}),
      'bin/yarn': '#!/bin/sh\necho "$@" > ran\ntest "$1" = --version',
    });
    chmodSync(join(root, 'bin/yarn'), 0o755);
    const env = { PATH: join(root, 'bin') + delimiter + process.env.PATH };
    const { code, stderr } = await cli(['init', join(root, 'web')], { env });
    expect([code, read(root, 'ran')]).toEqual([2, 'install\n']);
    expect(stderr).toContain('The files are written, but yarn install failed.');
  });

  it.each([
    [{}, 'There is no package.json'],
    [{ 'package.json': '{ "name": ' }, 'is not valid JSON'],
    [{ 'package.json': {} }, 'does not depend on React'],
    [
      { 'package.json': { dependencies: { react: '17.0.2' } } },
      'This app has React 17.0, and the addon needs 18 or 19.',
    ],
    [{ 'package.json': manifest({ storybook: '^7.6.0' }) }, 'npx storybook@8.6 upgrade'],
  ])('refuses %j and changes nothing', async (files, message) => {
    const dir = folderWith(files);
    const before = contents(dir);
    expect(await cli(['init', dir])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(contents(dir)).toEqual(before);
  });
});

describe('the config', () => {
  const main = (addons) => `export default { addons: ${JSON.stringify(addons)} };`;
  it.each([
    ['a TypeScript app', { 'tsconfig.json': {} }, 'screen-factory.config.ts'],
    ['a JavaScript app with a Storybook', { '.storybook/main.js': main([]) }, 'screen-factory.config.mjs'],
    ['an app that has the addon', { '.storybook/main.js': main([NAME]) }, undefined],
    ['an app that has a config', { 'screen-factory.config.json': {} }, undefined],
  ])('turns samples on only where the addon is new: %s', (_, files, expected) => {
    const dir = folderWith({ 'package.json': manifest({ vite: '8.0.0' }), ...files });
    const written = planInit(inspectApp(dir, '24.1.0'), { manager: { name: 'npm' } }).files;
    expect(written.find(({ text }) => text.includes('samples: true'))?.path).toBe(expected && join(dir, expected));
  });
});
