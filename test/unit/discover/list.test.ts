import { expect, it } from 'vitest';
import { cli } from '../../support/apps.ts';
import { DEFINE, importPages, openApp, pages } from '../../support/discovery.ts';

const APP = {
  ...pages('Home', 'User'),
  'screen-factory.config.json': '{ "variants": ["dark"] }',
  'src/App.tsx': `import { useRoutes } from 'react-router'; ${importPages('Home', 'User')} export default () => useRoutes([{ path: '/', Component: Home }, { path: '/users/:id', Component: User }]);`,
  'src/User.screen.ts': `${DEFINE}import User from './pages/User';\nexport default defineScreen(User, { useCases: { Member: {}, Locked: { devices: ['tablet'] } } });`,
};

it('prints the screens, and the snapshots of one build', async () => {
  expect(await cli(['list'], { cwd: openApp(APP).dir })).toEqual({
    code: 0,
    stderr: '',
    stdout: `Home  /           src/pages/Home.tsx
User  /users/:id  src/pages/User.tsx
  - Member
  - Locked

2 screens, 3 stories, 14 snapshots per build and browser. 50% of the screens declare use cases.
The snapshots leave out hand-written stories and the preview's own modes, and include those that \`disable\` or \`disableSnapshot\` turns off.
`,
  });
});

it('prints one JSON document, also with findings and a config that logs', async () => {
  const { dir } = openApp({
    ...APP,
    'screen-factory.config.js': "console.log('hello'); export default { devices: ['laptop'], rots: [] };",
  });
  const { code, stdout } = await cli(['list', dir, '--json']);
  const { screens, diagnostics, summary } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(screens[1]).toEqual({
    id: 'screens-users-id',
    name: 'User',
    title: 'Screens/Users/:id',
    file: 'src/pages/User.tsx',
    export: 'default',
    line: 1,
    routes: ['/users/:id'],
    router: 'react-router',
    declaration: { file: 'src/User.screen.ts', line: 3 },
    useCases: [
      { name: 'Member', storyId: 'screens-users-id--member', kind: 'declared', modes: ['laptop'] },
      { name: 'Locked', storyId: 'screens-users-id--locked', kind: 'declared', modes: ['tablet'] },
    ],
  });
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual(['config-ignored', 'config-unknown-key']);
  expect(summary).toEqual({ screens: 2, stories: 3, snapshots: 3, coverage: 50 });
});

it('fails below --min-coverage, and names the screens', async () => {
  const { dir } = openApp(APP);
  const [met, missed] = await Promise.all(['50', '51'].map((minimum) => cli(['list', dir, '--min-coverage', minimum])));
  expect([met.code, missed.code]).toEqual([0, 1]);
  expect(missed.stdout).toContain(
    'asks for 51%.\nAdd defineScreen(Screen, { useCases }) for:\n  Home  src/pages/Home.tsx:1\n',
  );
});

it.each([
  [['no-such-folder'], 'no-such-folder is not a folder.'],
  [['--min-coverage', 'most'], '--min-coverage cannot be "most".'],
])('cannot run with %j', async (args, cause) => {
  expect(await cli(['list', ...args])).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
