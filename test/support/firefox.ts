import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFirefox } from '../../.ci/programs.mjs';

/** Remote control turns most of Firefox's own traffic off. These close what it leaves open. */
const PREFERENCES = {
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'dom.push.connection.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'browser.region.network.url': '',
  'browser.startup.page': 0,
  'fission.autostart': false,
  'dom.ipc.processPrelaunch.enabled': false,
};

/**
 * The installed Firefox with one tab, which has the few methods of Playwright's page that the tests use. Playwright
 * itself drives only a build of its own, so this speaks WebDriver BiDi.
 */
export async function openFirefox(onConsole) {
  const executable = findFirefox();
  if (!executable) throw new Error('Firefox was not found.\nInstall it, or set FIREFOX to its path.');
  const profile = mkdtempSync(join(tmpdir(), 'firefox-'));
  const lines = Object.entries(PREFERENCES).map((entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const args = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0', 'about:blank'];
  const env = { ...process.env, TZ: 'UTC', MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };
  const child = spawn(executable, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  process.once('exit', () => child.kill());
  const address = await new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk) => {
      const found = /listening on (ws:\S+)\s/.exec((output += chunk));
      if (found) resolve(found[1]);
    });
    void exited.then(() => reject(new Error(`Firefox stopped:\n${output}`)));
  });

  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  const replies = [];
  socket.addEventListener('message', ({ data }) => {
    const message = JSON.parse(data);
    if (message.method === 'log.entryAdded') onConsole(message.params.text ?? '');
    else replies[message.id]?.(message);
  });
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      const reply = ({ error, message, result }) => (error ? reject(new Error(message)) : resolve(result));
      socket.send(JSON.stringify({ id: replies.push(reply) - 1, method, params }));
    });
  await send('session.new', { capabilities: {} });
  await send('session.subscribe', { events: ['log.entryAdded'] });
  const [{ context }] = (await send('browsingContext.getTree', {})).contexts;

  return {
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async evaluate(action, argument = undefined) {
      const expression = `(${action})(${JSON.stringify(argument)})`;
      const reply = await send('script.evaluate', { expression, target: { context }, awaitPromise: true });
      if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.text);
      return revive(reply.result, new Map());
    },
    async close() {
      await send('browser.close', {}).catch(() => child.kill());
      await exited;
      rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** An object that stands twice in a result has its value only the first time. */
function revive({ type, value, internalId }, seen) {
  if (seen.has(internalId)) return seen.get(internalId);
  const revivers = {
    null: () => null,
    number: () => Number(value),
    date: () => new Date(value),
    array: () => value.map((item) => revive(item, seen)),
    object: () => Object.fromEntries(value.map(([key, field]) => [key, revive(field, seen)])),
  };
  const revived = revivers[type] ? revivers[type]() : value;
  if (internalId) seen.set(internalId, revived);
  return revived;
}
