import { expect, test } from 'vitest';
import { findVariant } from '../../../src/catalog/modes.ts';
import { linkedScreen, searchScreens } from '../../../src/catalog/search.ts';

const screen = (name, routes, useCases = ['Default'], app = '.') => ({
  name,
  routes,
  app,
  file: `src/${name}.tsx`,
  useCases: useCases.map((useCase) => ({ name: useCase, tags: useCase === 'Locked' ? ['security'] : [] })),
});

const screens = [
  screen('Step10', ['/steps/10']),
  screen('Step2', ['/steps/:step'], ['Café closed', 'Locked', '支払い失敗']),
  screen('about', ['/about']),
  screen('Admin', ['/admin'], ['Default'], 'apps/admin'),
];

test.each([
  ['', ['about: Default', 'Admin: Default', 'Step2: Café closed,Locked,支払い失敗', 'Step10: Default']],
  [':step', ['Step2: Café closed,Locked,支払い失敗']],
  ['CAFE  step', ['Step2: Café closed']],
  ['security', ['Step2: Locked']],
  ['失敗', ['Step2: 支払い失敗']],
  ['.*', []],
])('searching for "%s" gives sorted screens with the use cases that match', (query, expected) => {
  const found = searchScreens(screens, query).map(
    (match) => `${match.screen.name}: ${match.useCases.map(({ name }) => name)}`,
  );
  expect(found).toEqual(expected);
});

test.each([
  ['/about?from=steps#top', 'about'],
  ['10', 'Step10'],
  ['/steps/3', undefined],
  ['/admin', undefined],
  ['https://example.com/about', undefined],
  ['mailto:help@example.com', undefined],
  ['http://', undefined],
])('the link %s on Step2 leads to %s', (url, name) => {
  expect(linkedScreen(screens, screens[1], url)?.name).toBe(name);
});

test('a locale needs no variant in the config, but has to be one', () => {
  expect(findVariant('locale-zh-Hant-TW')).toEqual({ name: 'locale-zh-Hant-TW', locale: 'zh-Hant-TW' });
  expect(findVariant('locale-not a locale')).toBeUndefined();
});
