import { expect, it } from 'vitest';
import { catalogOf, importPages, page, pages } from '../../support/discovery.ts';

const APP = {
  ...pages('Home', 'Debug'),
  'src/App.tsx': `import { useRoutes } from 'react-router'; ${importPages('Home', 'Debug')} export default () => useRoutes([{ path: '/admin/home', Component: Home }, { path: '*', Component: Debug }]);`,
  'src/dialogs/Pay.tsx': page('Pay'),
  'src/legacy/broken.ts': 'export const a = (;',
  'src/sum.ts': 'export const sum = 1;',
  'dist/app.js': '',
};

function diagnosticsOf(key, pattern) {
  const file = 'screen-factory.config.json';
  const config = JSON.stringify({ [key]: [pattern] }, null, 2);
  return catalogOf({ ...APP, [file]: config }, { file, [key]: [pattern] }).diagnostics;
}

it.each([
  ['exclude', 'debug', 'Did you mean "Debug"?'],
  ['exclude', 'Debug ', 'Did you mean "Debug"?'],
  ['exclude', ' /admin/**', 'Did you mean "/admin/**"?'],
  ['exclude', '/admin', 'Did you mean "/admin/**"?'],
  ['exclude', '/src/legacy', 'Did you mean "src/legacy"?'],
  ['exclude', 'src/Legacy', 'Did you mean "src/legacy"?'],
  ['exclude', 'Checkout', 'Remove it, or copy a name, route or file from `screen-factory list`.'],
  ['include', 'src/dialogs', 'Did you mean "src/dialogs/**"?'],
  ['include', 'src/dialogs/pay.tsx', 'Did you mean "src/dialogs/Pay.tsx"?'],
  ['include', 'src/sum.ts', 'matches no file that exports a component.'],
  ['include', 'lib/**', 'matches no file of the app.'],
])('warns that the %s pattern %j matches nothing', (key, pattern, text) => {
  const warning = { code: 'pattern-unmatched', severity: 'warning', file: 'screen-factory.config.json', line: 3 };
  expect(diagnosticsOf(key, pattern)).toEqual([{ ...warning, message: expect.stringContaining(text) }]);
});

it.each([
  ...['Debug', 'Deb*', '*', '/admin/**', 'src/legacy', '**/broken.ts', 'src/pages/Home.tsx', 'dist/**'].map(
    (pattern) => ['exclude', pattern],
  ),
  ['include', 'src/dialogs/*.tsx'],
])('says nothing of the %s pattern %j', (key, pattern) => {
  expect(diagnosticsOf(key, pattern)).toEqual([]);
});
