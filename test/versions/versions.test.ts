import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { repo, run } from '../support/apps.ts';
import { launchBrowser, serveFolder, startStorybook } from '../support/storybook.ts';
import { SET_UPS } from './set-ups.ts';

const NAME = 'storybook-addon-screen-factory';
const MANAGERS = { yarn: 'yarn@1', pnpm: 'pnpm@10' };

// Outside the checkout, where nothing of this repository's node_modules can be found by accident.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'screen-factory-versions-')));
const PATH = [
  join(scratch, 'tools/node_modules/.bin'),
  dirname(process.execPath),
  ...process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules')),
].join(delimiter);
// What npm and Vitest tell this process about the repository would mislead the apps.
const inherited = Object.keys(process.env).filter((name) =>
  /^(npm_(package|lifecycle|config_(local_prefix|allow))|VITEST|NODE_(ENV|PATH))/.test(name),
);
// Yarn would install the tarball of an earlier run from its cache, since the version is the same.
const YARN_CACHE_FOLDER = join(scratch, 'yarn-cache');
const env = { ...Object.fromEntries(inherited.map((name) => [name, undefined])), PATH, YARN_CACHE_FOLDER };
let tarball, browser;

async function succeed(cwd, file, ...args) {
  const { code, stdout, stderr } = await run(file, args, { cwd, env });
  if (code !== 0) throw new Error(`${file} ${args.join(' ')} ended with ${code}:\n${stdout}\n${stderr}`);
  return stdout;
}

beforeAll(async () => {
  await succeed(repo, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  if (!process.env.KEEP_APPS) rmSync(scratch, { recursive: true, force: true });
});

async function showOnTwoDevices(url, selector) {
  const page = await browser.newPage({ viewport: { width: 1600, height: 1400 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(90_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const story = page.frameLocator('#storybook-preview-iframe').locator(`#storybook-root ${selector} main`);
  const shown = () => story.evaluate((main) => `${innerWidth} px: ${main.innerText.replace(/\s+/g, ' ')}`);
  const choose = async (device) => {
    await page
      .getByRole('button', { name: /viewport size|size of the preview/i })
      .or(page.getByTitle('Change the size of the preview'))
      .first()
      .click();
    await page.getByText(device, { exact: true }).last().click();
  };

  await page.goto(`${url}?path=/story/screens-accounts-id--empty`);
  await story.waitFor().catch(async () => {
    const text = await page.frameLocator('#storybook-preview-iframe').locator('body').innerText();
    throw new Error(`The story did not appear.\n${text}\n${errors.join('\n')}`);
  });
  await expect.poll(shown).toContain('Harbour account 1: 0');
  await page.getByText('Overdrawn', { exact: true }).first().click();
  await expect.poll(shown).toContain('account 7');
  await choose('Tablet');
  await expect.poll(shown).toBe('820 px: Harbour account 7: -20 Wide layout');
  await choose('iPhone 16');
  await expect.poll(shown).toBe('393 px: Harbour account 7: -20');
  await page.getByRole('tab', { name: /^Screen/ }).waitFor();
  // On a busy machine, Storybook's own stores time out while they wait for its server.
  expect(errors.filter((message) => !message.includes('follower with id'))).toEqual([]);
  return { page, shown };
}

describe.each(SET_UPS.map((setUp) => [setUp.name, setUp]))('%s', (_, setUp) => {
  const { manager = 'npm', folder = '.', options = [], files = {}, selector = '' } = setUp;
  const dir = join(scratch, `app-${SET_UPS.indexOf(setUp)}`, folder);
  const declaration = join(dir, 'src/Account.screen.tsx');
  const exec = (...args) =>
    succeed(dir, manager, ...{ npm: ['exec', '--'], yarn: ['--silent'], pnpm: ['exec'] }[manager], ...args);

  beforeAll(async () => {
    cpSync(join(repo, 'test/fixtures/versions-app'), dir, { recursive: true });
    const devDependencies = {
      ...setUp.packages,
      [NAME]: setUp.fromGit ? `git+${pathToFileURL(repo)}` : `file:${tarball}`,
    };
    const manifest = { name: 'app', private: true, type: 'module', devDependencies, allowScripts: { node: true } };
    for (const [path, text] of Object.entries({ ...files, 'package.json': JSON.stringify(manifest) })) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), text);
    }
    // As PowerShell writes a file, which no bundler reads by itself.
    writeFileSync(declaration, `\uFEFF${readFileSync(declaration, 'utf8')}`, 'utf16le');
    if (manager !== 'npm') await succeed(scratch, 'npm', 'install', '--prefix', 'tools', MANAGERS[manager]);
    await succeed(dir, manager, 'install');
    await exec('screen-factory', 'init', ...options);
  });

  it('builds, and shows a use case on two devices', async () => {
    const { version } = JSON.parse(readFileSync(join(dir, 'node_modules/storybook/package.json'), 'utf8'));
    expect(version.slice(0, setUp.storybook.length)).toBe(setUp.storybook);
    await succeed(dir, manager, 'run', 'build-storybook');
    const site = await serveFolder(join(dir, 'storybook-static'));
    onTestFinished(() => site.close());
    await showOnTwoDevices(site.url, selector);
    await exec('screen-factory', 'check', '--storybook', 'storybook-static');
  });

  it.runIf(setUp.comparesPictures)('takes baselines, and passes against them', async () => {
    const test = async (option) =>
      JSON.parse(await exec('screen-factory', 'test', '--storybook', 'storybook-static', '--json', option)).summary;
    const { added } = await test('--update');
    expect(added).toBeGreaterThan(0);
    expect(await test('--all')).toMatchObject({ passed: added });
  });

  it('does so in the dev server too, and follows a save', async () => {
    const server = await startStorybook(dir, { env });
    onTestFinished(() => server.stop());
    const { page, shown } = await showOnTwoDevices(server.url, selector);
    const edit = (from, to) =>
      writeFileSync(declaration, readFileSync(declaration, 'utf16le').replace(from, to), 'utf16le');
    const listed = (id) => page.locator(`#storybook-explorer-tree [data-item-id="${id}"]`);
    edit('useCases: {', "useCases: { Rich: { network: { 'GET /api/accounts/:id': { json: 900 } } },");
    await listed('screens-accounts-id--rich').click();
    await expect.poll(shown).toContain('account 1: 900');
    // Another id means one story file less, and a new one.
    edit('useCases', "id: 'moved', useCases");
    await listed('screens-accounts-id--rich').waitFor({ state: 'detached' });
    // Webpack, and Vite before 6, reload the preview for that, and Storybook drops a click that is made meanwhile.
    const pickAfresh = async () => {
      await listed('moved--rich').click();
      await page.frameLocator('#storybook-preview-iframe').getByText('account 1: 900').waitFor({ timeout: 5000 });
    };
    await expect.poll(() => listed('moved--overdrawn').click().then(pickAfresh), { timeout: 90_000 }).toBeUndefined();
    await listed('moved--overdrawn').click();
    await expect.poll(shown).toContain('account 7: -20');
  });
});
