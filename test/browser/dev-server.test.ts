import { readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { cli, makeApp } from '../support/apps.ts';
import { launchBrowser, startStorybook } from '../support/storybook.ts';

let app, storybook, browser, page;

const screen = (name, body = `<h1>${name} in {useTone()}</h1>`) =>
  `import { useTone } from '../tone';\nexport default function ${name}() { return ${body}; }`;
const routes = (...names) => `import { Outlet, Route, Routes } from 'react-router';
  ${names.map((name) => `import ${name} from './pages/${name}';`).join('\n')}
  export const App = () => (
    <Routes>
      <Route element={<><nav>Menu</nav><Outlet /></>}>
        ${names.map((name) => `<Route path="/${name.toLowerCase()}" element={<${name} />} />`).join('\n')}
      </Route>
    </Routes>
  );`;
const declaration = (useCases) => `import { defineScreen } from 'storybook-addon-screen-factory';
  import Home from './Home';
  export default defineScreen(Home, { useCases: ${useCases} });`;

beforeAll(async () => {
  app = makeApp({
    files: {
      '.storybook/main.ts': `export default { framework: '@storybook/react-vite', stories: [], addons: ['storybook-addon-screen-factory'] };`,
      '.storybook/preview.tsx': `export default { decorators: [(Story) => <section aria-label="Decorated"><Story /></section>] };`,
      'vite.config.ts': `import react from '@vitejs/plugin-react'; export default { plugins: [react()] };`,
      'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
      'src/main.tsx': `import { createRoot } from 'react-dom/client';
        import { BrowserRouter } from 'react-router';
        import { App } from './App';
        import { Tone } from './tone';
        createRoot(document.getElementById('root')).render(<Tone.Provider value="blue"><BrowserRouter><App /></BrowserRouter></Tone.Provider>);`,
      'src/tone.ts': `import { createContext, useContext } from 'react';
        export const Tone = createContext('grey');
        export const useTone = () => useContext(Tone);`,
      'src/App.tsx': routes('Home', 'Cards'),
      'src/pages/Home.tsx': screen('Home'),
      'src/pages/Cards.tsx': screen('Cards'),
    },
  });
  storybook = await startStorybook(app.dir);
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.goto(`${storybook.url}?path=/story/screens-home--default`);
  await preview().getByText('Home in blue').waitFor({ timeout: 150_000 });
  await page.evaluate(() => (window.neverReloaded = true));
});

afterAll(async () => {
  await browser?.close();
  await storybook?.stop();
  app?.remove();
});

const preview = () => page.frameLocator('#storybook-preview-iframe');

/** Storybook reloads its preview when it overtakes a render under way, and drops a click that is made meanwhile. */
async function repeatLostClick() {
  const storyId = new URL(page.url()).searchParams.get('path').replace('/story/', '');
  const isLost = await page
    .frameLocator('#storybook-preview-iframe')
    .locator('body')
    .evaluate((_, id) => window.__STORYBOOK_PREVIEW__.selectionStore.selection?.storyId !== id, storyId);
  if (!isLost) return;
  await page.evaluate(
    (id) => window.__STORYBOOK_ADDONS_CHANNEL__.emit('setCurrentStory', { storyId: id, viewMode: 'story' }),
    storyId,
  );
}

async function shown() {
  try {
    await repeatLostClick();
    return (await preview().getByLabel('Decorated').locator('nav, h1, [role=alert]').allTextContents()).join(' ');
  } catch {
    return '';
  }
}

const indexed = async () => Object.keys((await (await fetch(`${storybook.url}index.json`)).json()).entries).sort();
const written = () =>
  readdirSync(join(app.dir, '.screens')).map((name) => `${name} ${statSync(join(app.dir, '.screens', name)).mtimeMs}`);

async function open(storyId) {
  const item = (id) => page.locator(`#storybook-explorer-tree [data-item-id="${id}"]`);
  const clickThrough = async () => {
    if (!(await item(storyId).isVisible())) await item(storyId.split('--')[0]).click({ timeout: 2000 });
    await item(storyId).click({ timeout: 2000 });
    return page.url();
  };
  await expect.poll(indexed).toContain(storyId);
  await expect.poll(clickThrough).toContain(storyId);
}

it('goes on showing a story when Storybook cleans up, and then unmounts, after an overtaken render of it', async () => {
  await preview()
    .locator('body')
    .evaluate(() => {
      const { storyStoreValue, currentRender } = window.__STORYBOOK_PREVIEW__;
      return storyStoreValue.cleanupStory(currentRender.story);
    });
  expect(await shown()).toBe('Menu Home in blue');
  await preview()
    .locator('body')
    .evaluate(() => window.__STORYBOOK_PREVIEW__.currentRender.teardownRender());
  await expect.poll(shown).toBe('Menu Home in blue');
});

it('shows a use case that is added, renamed and deleted, and rewrites only its file', async () => {
  const before = written();
  app.write('src/pages/Home.screen.tsx', declaration(`{ Plain: {}, Built: { render: () => <h1>Built</h1> } }`));
  await open('screens-home--built');
  await expect.poll(shown).toBe('Menu Built');
  expect(written().filter((entry) => !before.includes(entry))).toEqual([
    expect.stringMatching(/^screens-home\.stories\.js/),
  ]);

  app.write('src/pages/Home.screen.tsx', declaration(`{ Renamed: { render: () => <h1>Renamed</h1> } }`));
  await expect.poll(indexed).toEqual(['screens-cards--default', 'screens-home--renamed']);
  await open('screens-home--renamed');
  await expect.poll(shown).toBe('Menu Renamed');

  rmSync(join(app.dir, 'src/pages/Home.screen.tsx'));
  await open('screens-home--default');
  await expect.poll(shown).toBe('Menu Home in blue');
});

it('shows a screen that is added, renamed and deleted', async () => {
  app.write('src/pages/Loans.tsx', screen('Loans'));
  app.write('src/App.tsx', routes('Home', 'Cards', 'Loans'));
  await open('screens-loans--default');
  await expect.poll(shown).toBe('Menu Loans in blue');

  renameSync(join(app.dir, 'src/pages/Loans.tsx'), join(app.dir, 'src/pages/Credit.tsx'));
  app.write('src/App.tsx', routes('Home', 'Cards', 'Credit'));
  await open('screens-credit--default');
  await expect.poll(shown).toBe('Menu Loans in blue');

  app.write('src/App.tsx', routes('Home', 'Cards'));
  rmSync(join(app.dir, 'src/pages/Credit.tsx'));
  await expect.poll(indexed).toEqual(['screens-cards--default', 'screens-home--default']);
  await open('screens-cards--default');
  await expect.poll(shown).toBe('Menu Cards in blue');
  expect(storybook.output()).not.toMatch(/page reload.*\.screens/);
});

it.each([
  ['a syntax error', screen('Cards', '<h1>half saved'), 'src/pages/Cards.tsx:2'],
  ['a screen that throws', screen('Cards', 'undefined.balance'), 'balance'],
])('confines %s to its own stories, and recovers', async (_, broken, message) => {
  await open('screens-cards--default');
  await expect.poll(shown).toBe('Menu Cards in blue');
  app.write('src/pages/Cards.tsx', broken);
  await expect.poll(shown).toContain(message);
  await open('screens-home--default');
  await expect.poll(shown).toBe('Menu Home in blue');
  expect(await preview().locator('vite-error-overlay').count()).toBe(0);
  await open('screens-cards--default');
  await expect.poll(shown).toContain(message);
  app.write('src/pages/Cards.tsx', screen('Cards'));
  await expect.poll(shown).toBe('Menu Cards in blue');
});

it('uses an ejected shell around the routes, with the state of the config, and with a router of its own', async () => {
  await open('screens-cards--default');
  expect((await cli(['eject', app.dir])).code).toBe(0);
  const shell = readFileSync(join(app.dir, 'src/screen-shell.tsx'), 'utf8');
  app.write('src/screen-shell.tsx', shell.replace('"blue"', '"green"'));
  await expect.poll(shown).toBe('Menu Cards in green');

  app.write('screen-factory.config.ts', `export default { shell: './src/screen-shell.tsx', state: { tone: 'gold' } };`);
  app.write(
    'src/screen-shell.tsx',
    `import { MemoryRouter } from 'react-router';
    import { Tone } from './tone';
    export default ({ children, state }) => <MemoryRouter><Tone.Provider value={state?.tone}>{children}</Tone.Provider></MemoryRouter>;`,
  );
  await expect.poll(shown).toBe('Menu Cards in gold');
  expect(await page.evaluate(() => window.neverReloaded)).toBe(true);
});
