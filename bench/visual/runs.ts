import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { DEVICE_PRESETS } from '../../dist/catalog/devices.js';
import { cli, makeApp, repo, run } from '../../test/support/apps.ts';
import { serveFolder } from '../../test/support/storybook.ts';

// The recipe is at its quickest in this browser, so both sides use it.
process.env.SCREEN_FACTORY_BROWSER ??= 'chromium-headless-shell';

/** A copy of the example that can be edited. */
export function copyExample() {
  const app = makeApp();
  for (const path of ['example', '.storybook', 'screen-factory.config.ts']) {
    cpSync(join(repo, path), join(app.dir, path), { recursive: true });
  }
  return app;
}

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

/** One whole `screen-factory test` process on a built Storybook. */
export async function runOurs(app, build, ...args) {
  const { code, stdout, stderr, seconds } = await timed(() =>
    cli(['test', app.dir, '--storybook', build, '--json', ...args]),
  );
  if (code > 1) throw new Error(stderr);
  return { ...JSON.parse(stdout), code, seconds };
}

export async function takeBaselines(app, build) {
  const { pictures } = await runOurs(app, build, '--update');
  const failed = pictures.find(({ failure }) => failure);
  if (failed) throw new Error(`${failed.storyId} has no baseline: ${failed.failure}`);
  return pictures;
}

/** One whole Playwright Test process that takes `pictures` the usual way. `different` names those unlike our baselines. */
export async function runRecipe(app, build, pictures) {
  const server = await serveFolder(build);
  const withDevices = pictures.map((picture) => ({
    ...picture,
    device: { name: picture.mode, ...DEVICE_PRESETS[picture.mode] },
  }));
  app.write('recipe.json', JSON.stringify({ url: server.url, pictures: withDevices }));
  const args = [
    join(repo, 'node_modules/playwright/cli.js'),
    'test',
    '--config',
    join(import.meta.dirname, 'recipe.config.ts'),
  ];
  const { stdout, seconds } = await timed(() => run(process.execPath, args, { env: { RECIPE_APP: app.dir } }));
  await server.close();
  const { suites, stats } = JSON.parse(stdout);
  if (stats.expected + stats.unexpected !== pictures.length) throw new Error(`The recipe did not run:\n${stdout}`);
  const different = suites[0].suites.flatMap(({ title, specs }) =>
    specs.filter(({ ok }) => !ok).map((spec) => `${spec.title} ${title}`),
  );
  return { seconds, different };
}

export function changedIn({ pictures }) {
  return pictures
    .filter(({ failure }) => failure)
    .map(({ storyId, mode }) => `${storyId} ${mode}`)
    .toSorted();
}

/** Prints one result, and makes the process fail if it does not hold. */
export function conclude(holds, text) {
  console.log(`${holds ? 'ok  ' : 'MISS'}  ${text}`);
  if (!holds) process.exitCode = 1;
}
