// What samples cost: against the same app without them, and at ten times the types.
import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { cli, repo } from '../test/support/apps.ts';
import { buildStorybook, launchBrowser, openStory, serveFolder, startStorybook } from '../test/support/storybook.ts';
import { generateDataApp } from './data-app.ts';
import { compare, holds, inTurns, median } from './measure.ts';

const SCREENS = 150;
const STORY = 'screens-area0--default';

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

async function untilIndex(dir: string): Promise<number> {
  rmSync(join(dir, '.screens'), { recursive: true, force: true });
  let server;
  const seconds = await secondsOf(async () => (server = await startStorybook(dir)));
  await server.stop();
  return seconds;
}

/** From the start of the navigation to the fifth row. */
async function untilFull(page, url: string): Promise<number> {
  await page.goto('about:blank');
  await openStory(page, url, STORY);
  const seconds = await page.evaluate(() => window.fullAfter / 1000);
  assert.ok(seconds > 0, 'The story has no rows.');
  return seconds;
}

function watchRows() {
  const now = performance.now.bind(performance);
  const look = () => document.querySelector('#root li:nth-child(5)') && (window.fullAfter ??= now());
  new MutationObserver(look).observe(document, { childList: true, subtree: true });
}

async function compareWithout(): Promise<void> {
  const apps = [true, false].map((samples) => generateDataApp(SCREENS, { samples }));
  const [filled, written] = apps;
  const rivals = <Result>(run: (dir: string) => Result) => apps.map((app) => () => run(app.dir));
  const hold = (label: string, limit: number, times: number[][]) => {
    const [ratio, detail] = compare(times);
    holds(label, ratio, limit, 'x', detail);
  };
  const browser = await launchBrowser();
  try {
    hold('dev start-up, against no samples', 1.1, await inTurns(7, rivals(untilIndex)));
    const build = (dir: string) => secondsOf(() => buildStorybook(dir));
    hold('storybook build, against no samples', 1.25, await inTurns(3, rivals(build)));

    const page = await browser.newPage();
    await page.addInitScript(watchRows);
    const servers = [await serveFolder(join(filled.dir, 'storybook-static'))];
    const [{ sample }] = (await openStory(page, servers[0].url, STORY)).report.requests;
    written.write(
      'src/area0/Orders0.screen.tsx',
      `import { defineScreen } from 'storybook-addon-screen-factory';
import Orders0 from './Orders0';
export default defineScreen(Orders0, { useCases: { Default: { network: ${JSON.stringify({ [sample.key]: { json: sample.json } })} } } });`,
    );
    servers.push(await serveFolder(await buildStorybook(written.dir)));
    const loads = servers.map((server) => () => untilFull(page, server.url));
    hold('a filled story, against written answers and no samples', 1.5, await inTurns(15, loads));
    await Promise.all(servers.map((server) => server.close()));
  } finally {
    await browser.close();
    for (const app of apps) app.remove();
  }
}

/** One process that reads the shapes. Its memory is added to that of the checker, which it starts. */
async function readShapes(order): Promise<{ seconds: number; megabytes: number }> {
  const child = fork(join(repo, 'dist/project/samples-process.js'), { serialization: 'advanced', detached: true });
  let megabytes = 0;
  const timer = setInterval(() => {
    const { stdout } = spawnSync('ps', ['-A', '-o', 'pgid=,rss='], { encoding: 'utf8' });
    const sizes = [...stdout.matchAll(new RegExp(`^ *${child.pid} +(\\d+)`, 'gm'))].map(([, size]) => size / 1024);
    megabytes = Math.max(
      megabytes,
      sizes.reduce((a, b) => a + b, 0),
    );
  }, 100);
  const seconds = await secondsOf(async () => {
    const file = join(order.dir, 'samples.bin');
    child.send({ order, file });
    await once(child, 'exit');
    const { modules, diagnostics } = deserialize(readFileSync(file));
    assert.deepEqual(diagnostics, []);
    assert.equal([...modules.values()].filter((code) => code.includes('avatarUrl')).length, order.screens.length);
  }).finally(() => clearInterval(timer));
  return { seconds, megabytes };
}

async function compareSizes(): Promise<void> {
  const apps = [SCREENS * 10, SCREENS].map((screens) => generateDataApp(screens, { samples: true }));
  try {
    const readers = [];
    for (const { dir } of apps) {
      const { screens } = JSON.parse((await cli(['list', dir, '--json'])).stdout);
      readers.push(() =>
        readShapes({ dir, apps: [{ root: '.', entry: 'src/main.tsx' }], screens, tables: ['src/router.tsx'] }),
      );
    }
    const runs = await inTurns(3, readers);
    for (const [key, unit] of [
      ['seconds', 's'],
      ['megabytes', 'MB'],
    ]) {
      const [large, small] = runs.map((results) => median(results.map((result) => result[key])));
      const detail = `${large.toFixed(1)} ${unit} against ${small.toFixed(1)} ${unit}`;
      holds(`reading shapes at ten times the types, in ${key}`, large / small, 11, 'x', detail);
    }
  } finally {
    for (const app of apps) app.remove();
  }
}

await compareSizes();
await compareWithout();
