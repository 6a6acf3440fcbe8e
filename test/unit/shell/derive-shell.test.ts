import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync } from 'oxc-parser';
import { expect, it, onTestFinished } from 'vitest';
import { defaultSettings } from '../../../src/config/read-settings.ts';
import { discover } from '../../../src/discover/discover.ts';
import { deriveShell } from '../../../src/shell/derive-shell.ts';
import { openSources } from '../../../src/source/sources.ts';
import { cli, makeApp, repo } from '../../support/apps.ts';

function shellOf(dir, part) {
  const sources = openSources(dir);
  const { apps, screens } = discover(dir, defaultSettings(), sources);
  return deriveShell({ dir, sources, app: apps[0], screens, outDir: join(dir, '.screens'), part });
}

function derive(dir, part) {
  const { code = '' } = shellOf(dir, part);
  expect(parseSync('shell.tsx', code, { showSemanticErrors: true }).errors).toEqual([]);
  return code;
}

const cases = [
  ...['jsx', 'data', 'v5', 'tanstack-file'].flatMap((app) => ['routes', 'providers'].map((part) => [app, part])),
  ['plain', 'app'],
  ['plain', 'providers'],
];

it.each(cases)('derives from %s the checked %s part', async (app, part) => {
  await expect(derive(join(repo, 'test/fixtures/shells', app), part)).toMatchFileSnapshot(`checked/${app}.${part}.txt`);
});

function appWith(files) {
  const page = (name) => `export default function ${name}() { return <h1>${name}</h1>; }`;
  const app = makeApp({
    files: {
      'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
      'src/main.tsx': `import { createRoot } from 'react-dom/client'; import { BrowserRouter } from 'react-router'; import App from './App';
        createRoot(document.getElementById('root')).render(<BrowserRouter><App /></BrowserRouter>);`,
      'src/pages/One.tsx': page('One'),
      'src/pages/Two.tsx': page('Two'),
      ...files,
    },
  });
  onTestFinished(app.remove);
  return app;
}

it('gives names that two files share a name each, and spares globals', () => {
  const { dir } = appWith({
    'src/table.tsx': `import One from './pages/One'; const history = 1, label = 'a'; export const table = [{ path: '/', element: <One {...{ label, history }} /> }];`,
    'src/App.tsx': `import { useRoutes } from 'react-router'; import { table } from './table'; const label = history.length;
      export default () => useRoutes(table, label);`,
  });
  const code = derive(dir, 'routes');
  expect(code).toContain('const label$2 = history.length');
  expect(code).toContain('{ label, history: history$2 }');
});

it('copies nothing of a routed app, and tells the imports that only route from those that all stories need', () => {
  const { dir } = appWith({
    'src/pages/Three.tsx': 'export const PATH = "/three"; export default function Three() { return <h1 />; }',
    'src/App.tsx': `import { lazy } from 'react'; import { useRoutes } from 'react-router';
      import One from './pages/One'; import Three, { PATH } from './pages/Three';
      const Two = lazy(() => import('./pages/Two'));
      export default () => useRoutes([{ path: '/', element: <One /> }, { path: '/two', element: <Two /> }, { path: PATH, element: <Three /> }]);`,
  });
  const { code, runsEntry, wiring } = shellOf(dir, 'app');
  expect([code, runsEntry, Object.keys(wiring.edits)]).toEqual([undefined, true, ['src/main.tsx']]);
  expect(wiring.routed).toEqual({ 'src/pages/One.tsx': true, 'src/pages/Two.tsx': false });
});

it('ejects once, and does not overwrite what the user then edits', async () => {
  const app = appWith({
    'src/App.tsx': `import { useRoutes } from 'react-router'; import One from './pages/One'; export default () => useRoutes([{ path: '/', element: <One /> }]);`,
  });
  expect(await cli(['eject', app.dir])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Wrote src/screen-shell.tsx'),
  });
  app.write('src/screen-shell.tsx', 'export default ({ children }) => children;');
  expect(await cli(['eject', app.dir])).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
  expect(readFileSync(join(app.dir, 'src/screen-shell.tsx'), 'utf8')).toBe(
    'export default ({ children }) => children;',
  );
});
