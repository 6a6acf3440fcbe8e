import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildStorybook, launchBrowser, startStorybook } from '../test/support/storybook.ts';
import { generateApp, storyCount } from './generated-app.ts';
import { alsoShow, compare, holds, inTurns } from './measure.ts';

/** Screens, and how often each rival builds and starts. */
const SIZES = [
  { screens: 150, builds: 3, starts: 7 },
  { screens: 1500, builds: 1, starts: 7 },
];

const browser = await launchBrowser();

async function build(dir: string, screens: number): Promise<number> {
  const started = performance.now();
  const out = await buildStorybook(dir);
  const seconds = (performance.now() - started) / 1000;
  assert.equal(
    Object.keys(JSON.parse(readFileSync(join(out, 'index.json'), 'utf8')).entries).length,
    storyCount(screens),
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

async function compareAt({ screens, builds, starts }: (typeof SIZES)[number]): Promise<void> {
  const apps = [generateApp(screens), generateApp(screens, { plain: true })];
  const rivals = <Result>(run: (dir: string) => Result) => apps.map((app) => () => run(app.dir));
  try {
    const labelOf = (what: string): string => `${what}, ${screens} screens, against plain story files`;
    const hold = (what: string, [ratio, detail]: [number, string]) => holds(labelOf(what), ratio, 1.1, 'x', detail);
    const buildOnce = (dir: string) => build(dir, screens);
    hold('storybook build', compare(await inTurns(builds, rivals(buildOnce))));
    const times = await inTurns(starts, rivals(start));
    hold('dev start-up', compare(times.map((runs) => runs.map(({ index }) => index))));
    // The two do not do the same here: only our story runs the app's route table.
    alsoShow(labelOf('on to the first story'), ...compare(times.map((runs) => runs.map(({ story }) => story))));
  } finally {
    for (const app of apps) app.remove();
  }
}

try {
  for (const size of SIZES) await compareAt(size);
} finally {
  await browser.close();
}
