import { expect, it, onTestFinished } from 'vitest';
import { cli, makeApp } from '../../support/apps.ts';

async function documentOf(args, files = {}) {
  const app = makeApp({ files });
  onTestFinished(app.remove);
  const { code, stdout } = await cli(args, { cwd: app.dir });
  return [code, JSON.parse(stdout)];
}

const failure = (cause) => [2, { exitCode: 2, error: expect.stringContaining(cause) }];
const ENTRY = {
  'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
  'src/main.jsx': `import { createRoot } from 'react-dom/client';
import { Home } from './Home.jsx';
createRoot(document.getElementById('root')).render(<Home />);`,
  'src/Home.jsx': 'export const Home = () => <h1>Home</h1>;',
};

it.each([
  [['list', 'nowhere', '--json'], 'nowhere is not a folder.'],
  [['list', '--jsn', '--json'], "Unknown option '--jsn'"],
  [['--json', 'lst'], 'There is no command "lst".'],
  [['record', '--json'], 'record needs the address'],
  [['eject', '--json'], 'has no entry file'],
])('prints the cause as a document when %j cannot run', async (args, cause) => {
  expect(await documentOf(args)).toEqual(failure(cause));
});

it("prints a failed build's output as the cause", async () => {
  const files = {
    '.storybook/main.js': '',
    'node_modules/storybook/package.json': '{ "name": "storybook", "bin": "bin.cjs" }',
    'node_modules/storybook/bin.cjs': 'console.log("Could not resolve ./Gone"); process.exitCode = 1;',
  };
  expect(await documentOf(['check', '--json'], files)).toEqual(failure('did not build:\n\nCould not resolve ./Gone'));
});

it.each([
  ['exits', 'process.exit(2);', 'stopped before it had finished'],
  ['throws later', 'await new Promise(() => setTimeout(() => { throw new Error("Late"); }));', 'Late\nThis is a fault'],
])('prints a document when the config %s', async (_, code, cause) => {
  const files = { 'screen-factory.config.mjs': `console.log('noise'); ${code} export default {};` };
  expect(await documentOf(['list', '--json'], files)).toEqual(failure(cause));
});

it("wraps the text of a command that has no document, and leaves another's as it is", async () => {
  expect(await documentOf(['eject', '--json'], ENTRY)).toEqual([
    0,
    { exitCode: 0, output: expect.stringContaining('Wrote src/screen-shell.jsx.') },
  ]);
  expect(await documentOf(['check', '--help', '--json'])).toMatchObject([
    0,
    { output: expect.stringMatching(/^Usage/) },
  ]);
  const [code, listing] = await documentOf(['list', '--json'], ENTRY);
  expect([code, listing.exitCode, Array.isArray(listing.screens)]).toEqual([0, undefined, true]);
});
