import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { REPORT_GLOBAL } from '../../src/catalog/report.ts';
import { launchBrowser as launch } from '../../src/visual/browser.ts';
import { findPackage } from '../../src/visual/packages.ts';
import { repo, run } from './apps.ts';

export { serveFolder } from '../../src/visual/static-server.ts';

async function storybookBin(dir) {
  const folder = findPackage('storybook', dir);
  const { bin } = (await import(join(folder, 'package.json'), { with: { type: 'json' } })).default;
  return join(folder, bin.storybook ?? bin);
}

/** Builds the Storybook of the app in `dir` and returns the built folder. Throws the build's output if it fails. */
export async function buildStorybook(dir, { out = join(dir, 'storybook-static'), args = [], env = {} } = {}) {
  const command = [await storybookBin(dir), 'build', '--output-dir', out, '--quiet', ...args];
  // Vitest sets NODE_ENV to "test", which would bundle React's development build.
  const result = await run(process.execPath, command, {
    cwd: dir,
    env: { NODE_ENV: 'production', VITEST: '', ...env },
  });
  if (result.code !== 0) throw new Error(`storybook build failed:\n${result.stdout}\n${result.stderr}`);
  return out;
}

/** Starts `storybook dev` on a free port and waits for its index. `url` ends with a slash. */
export async function startStorybook(dir, { args = [], env = {} } = {}) {
  const port = await freePort();
  const command = [await storybookBin(dir), 'dev', '--ci', '--host', '127.0.0.1', '--port', `${port}`, ...args];
  const child = spawn(process.execPath, [...command, '--no-version-updates', '--exact-port'], {
    cwd: dir,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, STORYBOOK_DISABLE_TELEMETRY: '1', NODE_ENV: 'development', VITEST: '', ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const exited = once(child, 'exit');
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const kill = () => isRunning() && process.kill(-child.pid, 'SIGKILL');
  process.once('exit', kill);
  const url = `http://127.0.0.1:${port}/`;
  while (!(await fetch(`${url}index.json`).catch(() => undefined))?.ok) {
    if (!isRunning()) throw new Error(`storybook dev stopped:\n${output}`);
    await sleep(20);
  }
  return {
    url,
    output: () => output,
    async stop() {
      kill();
      await exited;
      process.off('exit', kill);
    },
  };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export function launchBrowser(options = {}) {
  return launch({ dir: repo, ...options });
}

/**
 * Loads one story in `page` and waits until Storybook has finished with it, play function included.
 * Returns Storybook's `status` (`success`, `error` or `missing`) and the runtime's `report`.
 */
export async function openStory(page, url, storyId, { globals = '' } = {}) {
  await page.addInitScript(listenToStorybook);
  await page.goto(`${url}iframe.html?${new URLSearchParams({ id: storyId, viewMode: 'story', globals })}`);
  return finished(page);
}

/** Shows another story in a page that `openStory` loaded, with no page load. */
export async function switchStory(page, storyId) {
  await page.evaluate((id) => {
    window.storyStatus = undefined;
    window.__STORYBOOK_ADDONS_CHANNEL__.emit('setCurrentStory', { storyId: id, viewMode: 'story' });
  }, storyId);
  return finished(page);
}

async function finished(page) {
  await page.waitForFunction(() => window.storyStatus, undefined, { timeout: 120_000, polling: 50 });
  return page.evaluate((name) => ({ status: window.storyStatus, report: window[name] }), REPORT_GLOBAL);
}

/** Runs in the page before Storybook does, so that no event is missed. */
function listenToStorybook() {
  let channel;
  Object.defineProperty(window, '__STORYBOOK_ADDONS_CHANNEL__', {
    configurable: true,
    get: () => channel,
    set(value) {
      if (value === channel) return;
      channel = value;
      channel?.on('storyFinished', ({ status }) => (window.storyStatus = status));
      channel?.on('storyMissing', () => (window.storyStatus = 'missing'));
    },
  });
}
