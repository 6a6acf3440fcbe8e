import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { makeApp } from '../support/apps.ts';
import { buildStorybook, launchBrowser, serveFolder, startStorybook } from '../support/storybook.ts';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const windows1252 = (text) => Buffer.from(text, 'latin1');
const recording = (name, dish) =>
  JSON.stringify({ formatVersion: 1, name, screen: 'screens-menu', network: { 'GET /api/dish': { json: dish } } });

let app, browser;

beforeAll(async () => {
  app = makeApp({
    files: {
      '.storybook/main.ts': `export default { framework: '@storybook/react-vite', stories: [], addons: ['storybook-addon-screen-factory'] };`,
      'screen-factory.config.ts': utf16(`export default {
        prepare: () => void (document.title = 'Préparé'),
      };`),
      'index.html': windows1252(
        '<!-- café --><div id="root"></div><script type="module" src="/src/main.tsx"></script>',
      ),
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx" } }',
      'src/main.tsx': windows1252(`// Le café
        import { createRoot } from 'react-dom/client';
        import { BrowserRouter, Route, Routes } from 'react-router';
        import { Menu } from './Menu';
        createRoot(document.getElementById('root')).render(
          <BrowserRouter><Routes><Route path="/menu" element={<Menu />} /></Routes></BrowserRouter>);`),
      'src/Menu.tsx': windows1252(`// Le café
        import { useEffect, useState } from 'react';
        export function Menu() {
          const [dish, setDish] = useState();
          useEffect(() => {
            window.mounts = (window.mounts ?? 0) + 1;
            fetch('/api/dish').then((response) => response.json()).then(setDish);
          }, []);
          return dish && <h1>Entrée: {dish}, mount {window.mounts}</h1>;
        }`),
      'src/Menu.screen.tsx': utf16(`import { defineScreen } from 'storybook-addon-screen-factory';
        import { Menu } from './Menu';
        export default defineScreen(Menu, { useCases: { Declared: { network: { 'GET /api/dish': { json: '寿司' } } } } });`),
      'recordings/wide.recording.json': utf16(recording('Wide', 'crêpe')),
      'recordings/marked.recording.json': `\uFEFF${recording('Marked', 'pâté')}`,
    },
  });
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  app?.remove();
});

describe.each([
  ['a build', async () => serveFolder(await buildStorybook(app.dir))],
  ['the dev server', () => startStorybook(app.dir).then(({ url, stop }) => ({ url, close: stop }))],
])('%s', (_, start) => {
  it('shows files of any encoding, each use case in a page of its own', async () => {
    const server = await start();
    onTestFinished(() => server.close());
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const preview = page.frameLocator('#storybook-preview-iframe');
    const heading = () => preview.locator('#storybook-root h1').textContent({ timeout: 5000 });
    await page.goto(`${server.url}?path=/story/screens-menu--declared`);
    await expect.poll(heading, { timeout: 60_000 }).toBe('Entrée: 寿司, mount 1');
    expect(await preview.locator('body').evaluate(() => document.title)).toBe('Préparé');
    await page.locator('[data-item-id="screens-menu--wide"]').click();
    await expect.poll(heading).toBe('Entrée: crêpe, mount 1');
    await page.locator('[data-item-id="screens-menu--marked"]').click();
    await expect.poll(heading).toBe('Entrée: pâté, mount 1');
  });
});
