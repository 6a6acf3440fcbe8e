import { join } from 'node:path';
import { expect as see } from '@playwright/test';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { transformModule } from '../../src/transform/transform-module.ts';
import { launchBrowser } from '../../src/visual/browser.ts';
import { serveFolder } from '../../src/visual/static-server.ts';
import { makeApp, repo } from '../support/apps.ts';

const out = makeApp();
const root = join(repo, 'test/fixtures/sign-in');
let browser, site, page, strayed;

beforeAll(async () => {
  const transform = (code, id) => (id.includes('/sign-in/apps/') ? transformModule(code, id)?.code : undefined);
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [{ name: 'app-modules', transform }],
    build: { outDir: out.dir, minify: false },
  });
  [site, browser] = await Promise.all([serveFolder(out.dir), launchBrowser({ dir: repo })]);
  page = await browser.newPage();
  page.on('pageerror', (error) => strayed.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(site.url),
    (route) => (strayed.push(route.request().url()), route.abort()),
  );
});
beforeEach(async () => {
  strayed = [];
  await page.goto(site.url);
});
afterEach(() => expect(strayed).toEqual([]));
afterAll(async () => {
  await Promise.all([browser?.close(), site?.close()]);
  out.remove();
});

const open = (name, session, layers = []) =>
  page.evaluate(async (args) => void (await start(...args)), [name, session, layers]);
const heading = () => see.configure({ timeout: 30_000 })(page.getByRole('heading'));
const payloadOf = (token) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString());

describe.each(['auth0', 'clerk', 'firebase', 'keycloak', 'next-auth', 'oidc', 'supabase', 'supabase-ssr'])(
  'the real %s',
  (name) => {
    it('is signed in as the user, hands out and renews a token, and signs out', async () => {
      await open(name, { user: { name: 'Zoë Baptiste', plan: 'gold' } });
      await heading().toHaveText('Zoë Baptiste');
      const tokens = await page.evaluate(async () => [await app.token(), await app.renew()]);
      for (const token of tokens) expect(payloadOf(token)).toMatchObject({ sub: '1', plan: 'gold' });
      await page.evaluate(() => app.signOut());
      await heading().toHaveText('Signed out');
      expect(await page.evaluate(() => requests.filter(({ outcome }) => outcome === 'unanswered'))).toEqual([]);
      expect(await page.evaluate(() => indexedDB.databases())).not.toContainEqual(
        expect.objectContaining({ name: 'firebaseLocalStorageDb' }),
      );
    });

    it('comes to rest when signed out', async () => {
      await open(name, false);
      await heading().toHaveText('Signed out');
    });
  },
);

it.each(['auth0', 'next-auth', 'oidc', 'supabase'])('leaves %s to itself in a story with no session', async (name) => {
  await open(name, undefined);
  await heading().toHaveText('Signed out');
});

it('lets a library refuse its missing key in a story with no session', async () => {
  await expect(open('firebase', undefined)).rejects.toThrow('auth/invalid-api-key');
});

it("lets the story's own network win, and answers no path of a library that the app does not use", async () => {
  await open('next-auth', true, [{ 'GET /api/auth/session': { json: { user: { name: 'Written' } } } }]);
  await heading().toHaveText('Written');
  expect(await page.evaluate(() => fetch('/oauth/token', { method: 'POST' }).catch(String))).toContain('Failed');
});

it('signs in through a form in a story that starts signed out', async () => {
  await open('supabase', false);
  await page.evaluate(() => app.auth.signInWithPassword({ email: 'a@example.com', password: 'x' }));
  await heading().toHaveText('Alex Morgan');
});

it.each([
  [true, true],
  [{ user: { role: 'viewer' } }, false],
])('with the session %j, grants rights that only the app knows: %s', async (session, granted) => {
  await open('keycloak', session);
  expect(await page.evaluate(() => app.keycloak.hasRealmRole('billing'))).toBe(granted);
  await page.goto(site.url);
  await open('clerk', session);
  await page.getByRole('img', { name: 'Alex Morgan' }).waitFor();
  expect(await page.getByText('Delete invoices of Northwind').count()).toBe(Number(granted));
});
