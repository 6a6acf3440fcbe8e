import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cli } from '../../support/apps.ts';
import { catalogOf, openApp, page } from '../../support/discovery.ts';

const manifest = (...names) => ({
  'package.json': JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '^19.0.0'])) }, null, 2),
});

it.each([
  [['react', 'react-native'], 'React Native is not supported'],
  [['react', 'react-dom', 'react-native', 'react-native-web', 'expo', 'expo-router'], 'Expo Router is not supported'],
  [['vue', 'vite'], 'Vue is not supported'],
  [['react', 'react-dom', 'gatsby'], 'Gatsby starts the app in a build of its own'],
])('list warns of an app with %j, and still lists', (names, start) => {
  const { screens, diagnostics } = catalogOf({ ...manifest(...names), 'src/screens/Home.tsx': page('Home') });
  expect(screens).toHaveLength(1);
  expect(diagnostics).toMatchObject([
    { code: 'app-not-supported', file: 'package.json', message: expect.stringContaining(start) },
  ]);
});

it('says nothing of React Native components in an app that is built for the web', () => {
  expect(catalogOf(manifest('react', 'react-dom', 'react-native', 'react-native-web', 'vite')).diagnostics).toEqual([]);
});

it("says nothing of a framework that only builds a web app's docs", () => {
  expect(catalogOf({ ...manifest('react', 'react-dom', 'astro'), 'index.html': '' }).diagnostics).toEqual([]);
});

it('list warns of a React that is too old', () => {
  const { diagnostics } = catalogOf({ 'package.json': '{ "dependencies": { "react": "^17.0.2" } }' });
  expect(diagnostics).toMatchObject([
    { message: 'This app has React 17, and stories need 18 or 19.\nUpgrade react and react-dom.' },
  ]);
});

it('init refuses a native app, and writes nothing', async () => {
  const { dir } = openApp(manifest('react', 'react-native', 'expo'));
  const { code, stderr } = await cli(['init', dir, '--no-install']);
  expect([code, stderr.trim()]).toEqual([
    2,
    'Expo is not supported: stories run in a browser, with react-dom and a web bundler.\nIf the project also has a web app, name that folder.\nNothing was changed.',
  ]);
  expect(readdirSync(dir)).toEqual(['node_modules', 'package.json']);
});

it('init says what will not run in an app with a build of its own', async () => {
  const { dir } = openApp(manifest('react', 'react-dom', 'umi'));
  const { stdout } = await cli(['init', dir, '--dry-run']);
  expect(stdout).toContain('umi starts the app in a build of its own, which stories cannot run.');
});
