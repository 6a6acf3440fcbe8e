import { once } from 'node:events';
import { chmodSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { findBrowser } from '../../../src/visual/browser.ts';
import { serveFolder } from '../../../src/visual/static-server.ts';
import { cli, makeApp } from '../../support/apps.ts';

const app = makeApp({
  files: {
    'site/index.html': 'home',
    'site/a b#é.css': 'style',
    'site-private/note.txt': 'outside',
    'bin/chromium': '',
    'own/chrome': '',
    'empty/index.json': '{ "entries": {} }',
    'empty/iframe.html': '',
  },
});
afterAll(app.remove);

it('serves its folder under a sub-path on loopback, and nothing beside it', async () => {
  symlinkSync(join(app.dir, 'site-private'), join(app.dir, 'site/link'));
  const server = await serveFolder(join(app.dir, 'site'), { base: 'docs' });
  const { hostname, port } = new URL(server.url);
  // fetch would tidy the dots away before sending.
  const answer = async (path) => {
    const [response] = await once(get({ hostname, port, path }), 'response');
    return `${response.statusCode} ${(await response.toArray()).join('')}`;
  };
  expect(server.url).toBe(`http://127.0.0.1:${port}/docs/`);
  expect(await answer('/docs/?id=1')).toBe('200 home');
  expect(await answer(`/docs/${encodeURIComponent('a b#é.css')}`)).toBe('200 style');
  for (const path of [
    '/index.html',
    '/docs/../site-private/note.txt',
    '/docs/..%2Fsite-private/note.txt',
    '/docs/link/note.txt',
    '/docs/%',
  ]) {
    expect(await answer(path), path).toBe('404 Not found');
  }
  await server.close();
});

it('finds a browser by setting, then variable, then PATH, and refuses a wrong setting', () => {
  const [onPath, own] = ['bin/chromium', 'own/chrome'].map((path) => join(app.dir, path));
  for (const path of [onPath, own]) chmodSync(path, 0o755);
  const env = { PATH: join(app.dir, 'bin') };
  expect(findBrowser(app.dir, undefined, env)).toBe(onPath);
  expect(findBrowser(app.dir, undefined, { ...env, SCREEN_FACTORY_BROWSER: own })).toBe(own);
  expect(findBrowser(app.dir, 'chromium', { ...env, SCREEN_FACTORY_BROWSER: own })).toBe(onPath);
  expect(() => findBrowser(app.dir, 'site', env)).toThrow('visual.browser is "site", which is not an executable file.');
});

it.each([
  [['check'], 'Run: npx screen-factory init'],
  [['check', 'nowhere'], 'There is no folder'],
  [['check', '--storybook', 'site'], 'is not a built Storybook'],
  [['check', '--storybook', 'empty'], "has no screens.\nAdd 'storybook-addon-screen-factory' to the addons"],
  [['test', '--shard', '3/2'], '--shard is "3/2".'],
  [['test', '--workers', 'many'], '--workers is "many".'],
])('cannot run %j, and says why', async (args, message) => {
  const result = await cli([...args, '--json'], { cwd: app.dir });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(JSON.parse(result.stdout)).toEqual({ exitCode: 2, error: expect.stringContaining(message) });
});
