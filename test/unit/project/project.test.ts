import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { defaultSettings } from '../../../src/config/read-settings.ts';
import { openProject } from '../../../src/project/project.ts';
import { startGenerator } from '../../../src/project/start-generator.ts';
import { makeApp, repo, run } from '../../support/apps.ts';

const screen = (name) => `export default function ${name}() { return <h1>${name}</h1>; }`;
const namesOf = ({ catalog }) => catalog.screens.map(({ name }) => name);

function appWith(files = {}) {
  const app = makeApp({ files: { 'src/screens/Home.tsx': screen('Home'), ...files } });
  onTestFinished(app.remove);
  return app;
}

it('takes a config that holds functions and refers to itself', async () => {
  const app = appWith({
    'screen-factory.config.js': `const state = {}; state.self = state;
      export default { state, devices: [{ name: 'Kiosk', width: 800, height: 600, describe() {} }] };`,
  });
  const { catalog } = await openProject(app.dir);
  expect(catalog.diagnostics).toEqual([]);
  const text = readFileSync(join(app.dir, '.screens/project.js'), 'utf8');
  expect(text).toContain('{ state: config.default.state }');
  expect(text).toContain("name: 'Kiosk'");
});

it('follows saves, and holds the same files as the folder', async () => {
  const app = appWith();
  const project = await openProject(app.dir, { watch: true });
  app.write('src/screens/Cart.tsx', screen('Cart'));
  await expect.poll(() => namesOf(project), { timeout: 30_000 }).toEqual(['Cart', 'Home']);
  expect(project.generated.size).toBe(3);
  for (const [name, { text }] of project.generated)
    expect(text).toBe(readFileSync(join(app.dir, '.screens', name), 'utf8'));
});

it('reads the routes again after a save that it first answered without them', async () => {
  const define = "import { defineScreen } from 'storybook-addon-screen-factory';";
  const table = (path) => `${define} import { Route, Routes } from 'react-router'; import Home from './screens/Home';
    export const App = () => <Routes><Route path="${path}" element={<Home />} /></Routes>;`;
  const app = appWith({ 'src/App.tsx': table('/') });
  const project = await openProject(app.dir, { watch: true });
  app.write('src/App.tsx', table('/home'));
  await expect.poll(() => project.catalog.screens[0].routes, { timeout: 30_000 }).toEqual(['/home']);
});

it('goes on with a new process after an order that failed', async () => {
  const generate = startGenerator(appWith().dir);
  const { files } = await generate({ settings: defaultSettings(), paths: [] });
  await expect(generate({ settings: defaultSettings(), paths: null })).rejects.toThrow('not iterable');
  expect((await generate({ settings: defaultSettings(), paths: [] })).files).toEqual(files);
});

it('keeps the process alive until the stories are written, and no longer', async () => {
  const module = pathToFileURL(join(repo, 'dist/project/project.js')).href;
  const script = `import { openProject } from '${module}';
    openProject('.', { watch: true }).then(({ catalog }) => console.log(catalog.screens[0].name));`;
  const { code, stdout } = await run(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: appWith().dir,
  });
  expect({ code, stdout }).toEqual({ code: 0, stdout: 'Home\n' });
});

it('reads the config again after a save of a file that it imports through another', async () => {
  const app = appWith({
    'screen-factory.config.js': "import { devices } from './devices.js'; export default { devices };",
    'devices.js': "import name from './name.js'; export const devices = [name];",
    'name.js': "export default 'tablet';",
  });
  const project = await openProject(app.dir, { watch: true });
  app.write('name.js', "export default 'laptop';");
  await expect.poll(() => project.settings.devices[0].name, { timeout: 30_000 }).toBe('laptop');
});
