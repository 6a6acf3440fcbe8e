import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildStorybook, launchBrowser, startStorybook } from '../test/support/storybook.ts';
import { generateApp, storyCount } from './generated-app.ts';
import { holds, inTurns, median } from './measure.ts';

const SCREENS = 150;
const BUILDS = 3;
const STARTS = 7;

const apps = [generateApp(SCREENS), generateApp(SCREENS, { plain: true })];
const browser = await launchBrowser();

async function build(dir: string): Promise<number> {
  const started = performance.now();
  const out = await buildStorybook(dir);
  const seconds = (performance.now() - started) / 1000;
  assert.equal(
    Object.keys(JSON.parse(readFileSync(join(out, 'index.json'), 'utf8')).entries).length,
    storyCount(SCREENS),
  );
  return seconds;
}

/** From the command to the index, and on to the first story on the page. No generated file is there yet. */
async function start(dir: string): Promise<{ index: number; story: number }> {
  const page = await browser.newPage();
  rmSync(join(dir, '.screens'), { recursive: true, force: true });
  const started = performance.now();
  const server = await startStorybook(dir);
  try {
    const index = (performance.now() - started) / 1000;
    await page.goto(`${server.url}iframe.html?id=screens-area0-id--empty`, { timeout: 120_000 });
    await page.getByRole('heading', { name: 'Area 0' }).waitFor({ timeout: 120_000 });
    return { index, story: (performance.now() - started) / 1000 };
  } finally {
    await page.close();
    await server.stop();
  }
}

function compare(label: string, [own = [], plain = []]: number[][]): void {
  const detail = `${median(own).toFixed(1)} s against ${median(plain).toFixed(1)} s`;
  holds(`${label}, against plain story files`, median(own) / median(plain), 1.1, 'x', detail);
}

try {
  compare(
    'storybook build',
    await inTurns(
      BUILDS,
      apps.map(
        ({ dir }) =>
          () =>
            build(dir),
      ),
    ),
  );
  const starts = await inTurns(
    STARTS,
    apps.map(
      ({ dir }) =>
        () =>
          start(dir),
    ),
  );
  compare(
    'dev start-up to the index',
    starts.map((runs) => runs.map(({ index }) => index)),
  );
  compare(
    'dev start-up to the first story',
    starts.map((runs) => runs.map(({ story }) => story)),
  );
} finally {
  await browser.close();
  for (const app of apps) app.remove();
}
