import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { withStamp, splitStamp } from '../../src/visual/baselines/stamp.ts';
import { findBrowser } from '../../src/visual/browser.ts';
import { picturePath } from '../../src/visual/file-names.ts';
import { openStorybook } from '../../src/visual/storybook.ts';
import { Viewer } from '../../src/visual/viewer.ts';
import { cli, makeApp, repo } from '../support/apps.ts';
import { picturesIn, readPicture } from '../support/pictures.ts';
import { serveFolder } from '../support/storybook.ts';

const app = makeApp({ fixture: 'visual' });
const build = join(app.dir, 'built');
const baselines = join(app.dir, '__screens__');
const read = (path) => readFileSync(join(app.dir, path), 'utf8');
const edit = (path, from, to) => app.write(path, read(path).replace(from, to));

// Notes the id of each browser process that opens, so that tests can count them and look for survivors.
app.write('browser', `#!/bin/sh\n[ "$1" = --version ] || echo $$ >> "$0.log"\nexec "${findBrowser(repo)}" "$@"\n`);
chmodSync(join(app.dir, 'browser'), 0o755);
const env = { CI: '', SCREEN_FACTORY_BROWSER: join(app.dir, 'browser') };
const browsersOpened = () => read('browser.log').split('\n').filter(Boolean);

async function command(args, extraEnv = {}) {
  app.write('browser.log', '');
  const result = await cli([...args, '--json'], { cwd: app.dir, env: { ...env, ...extraEnv } });
  return { ...result, ...JSON.parse(result.stdout) };
}

let firstCheck;
beforeAll(async () => {
  firstCheck = await command(['check', '--screen', 'Faults/Kinds', '--screen', 'Form', '--screenshots', 'shots']);
  expect(firstCheck.code, firstCheck.stderr).toBe(1);
  cpSync(join(app.dir, 'node_modules/.cache/screen-factory/storybook-check'), build, { recursive: true });
});
afterAll(() => app.remove());

describe('check', () => {
  it('builds Storybook, and gives each kind of failure its status, cause and next step', () => {
    const byName = Object.fromEntries(firstCheck.stories.map((story) => [story.useCase, story]));
    const failure = (status, cause, nextStep) => ({
      status,
      cause: expect.stringContaining(cause),
      nextStep: expect.stringContaining(nextStep),
    });
    expect(byName).toMatchObject({
      // Its play function fails if a disabled button keeps the focus, which would be a matter of timing.
      Default: { status: 'fine', device: 'phone', notes: [] },
      Crashed: failure('crashed', 'No QueryClient set', 'needs a QueryClientProvider: add it to the shell'),
      Blank: failure('blank', 'drew nothing visible', '`props`'),
      Redirected: failure('redirected', 'The app went to /login.', 'wants a session'),
      Waiting: failure('loading', 'GET /api/orders', "'GET /api/orders'"),
      Caught: failure('error-boundary', 'useBasket must be used', 'needs <BasketProvider> around it'),
      Play: failure('crashed', 'The play function failed: No such button', 'Interactions panel'),
      Reloads: failure('redirected', 'The app went to /.', 'before it stays'),
      'Will not leave': { status: 'fine' },
      Beacon: { status: 'fine', notes: [expect.stringContaining('POST /api/visits has no answer')] },
    });
    expect(firstCheck.summary).toEqual({
      fine: 3,
      crashed: 2,
      blank: 1,
      redirected: 2,
      loading: 1,
      'error-boundary': 1,
    });
    expect(firstCheck.stderr).toMatch(/^Building Storybook…\n(.*\n)*\[10\/10\] /);
    expect(readPicture(app.dir, 'shots/form/default.phone.png')).toMatchObject({ width: 320, height: 400 });
  });

  it('calls nothing fine that the eye would not, and names the links that have no screen', async () => {
    const run = await command(['check', '--storybook', build, '--screen', 'Looks/', '--screenshots', 'shots']);
    const results = run.stories.map(({ storyId, status, cause }) => [storyId, cause ? `${status}: ${cause}` : status]);
    expect(Object.fromEntries(results)).toEqual({
      'import--default': expect.stringMatching(/^crashed: Cannot destructure/),
      'looks--slow': 'fine',
      'looks--locked': 'fine',
      'looks--sliced': 'fine',
      'looks--stuck': 'loading: The screen shows a spinner or a skeleton in place of its content.',
      'looks--still-loading': 'fine',
      'looks--tagged': 'fine',
      'looks--flagged': 'fine',
      'looks--header': 'blank: The page shows a header or a menu, and nothing under it.',
      'looks--layout': 'crashed: The layout app/layout.jsx crashed, and the screen is shown without it: No cart',
      'looks--object': expect.stringMatching(
        /^crashed: An object was rendered as a child \(found: object with keys \{name\}/,
      ),
      'looks--links': 'fine',
      'looks--declined': 'fine',
      'sorry--default': 'error-boundary: The screen shows an error in place of its content: "Something went wrong"',
    });
    const failedImport = readPicture(app.dir, 'shots/import/default.phone.png');
    expect([failedImport.width, failedImport.colourAt(5, 5) === '#ffffff']).toEqual([320, false]);
    expect(run.missingScreens).toEqual([
      {
        route: '/reports/:id',
        url: '/reports/7',
        foundIn: 'link',
        storyId: 'looks--links',
        declaration: "export default defineScreen({ url: '/reports/7' });",
      },
    ]);
    const { code, stdout } = await cli(['check', '--storybook', build, '--use-case', 'Links'], { cwd: app.dir, env });
    expect([code, stdout]).toEqual([0, expect.stringContaining('/reports/:id  a link in looks--links')]);
  });

  const desk = { name: 'desk', device: { name: 'desk', width: 600, height: 400 } };

  async function openViewer(storyId, options) {
    const storybook = await openStorybook({ dir: app.dir, storybook: build, progress() {} }, 'unused');
    const viewer = new Viewer({ dir: app.dir, url: storybook.url, timeout: 30_000, ...options });
    onTestFinished(() => Promise.all([viewer.close(), storybook.close()]));
    return { viewer, story: storybook.stories.find(({ id }) => id === storyId) };
  }

  it("skips Storybook's wait for animations, and leaves the page's timers alone", async () => {
    const { viewer, story } = await openViewer('looks--links', { reload: true });
    await viewer.parametersOf(story, desk);
    await viewer.use(({ page }) =>
      page.evaluate(() => {
        let timer;
        window.steps = [];
        window.__STORYBOOK_ADDONS_CHANNEL__.on('storyRenderPhaseChanged', ({ newPhase }) => {
          if (newPhase === 'played') timer = setTimeout;
          if (newPhase === 'completed') window.steps.push('completed');
          if (newPhase !== 'completing') return;
          window.steps.push(timer === setTimeout ? 'same timer' : 'other timer');
          setTimeout(() => window.steps.push('next task'));
        });
      }),
    );
    await viewer.show(story, desk);
    const steps = await viewer.use(({ page }) => page.evaluate(() => [...window.steps, 'getAnimations' in document]));
    expect(steps).toEqual(['same timer', 'completed', 'next task', true]);
  });

  describe('a page', () => {
    const facts = () => [
      innerWidth,
      matchMedia('(pointer: fine)').matches,
      'ontouchstart' in HTMLElement.prototype,
      navigator.language,
    ];
    const phone = { name: 'phone', device: { name: 'phone', width: 320, height: 600, touch: true } };
    const german = { ...phone, name: 'phone german', variant: { name: 'german', locale: 'de-DE' } };

    async function open({ reload, rewrite = '' }) {
      const browser = join(app.dir, 'other-browser');
      const loop = `for a; do shift; case $a in ${rewrite} esac; set -- "$@" "$a"; done`;
      app.write('other-browser', `#!/bin/sh\n${loop}\nexec "${findBrowser(repo)}" "$@"\n`);
      chmodSync(browser, 0o755);
      const { viewer, story } = await openViewer('probe--default', { browser, reload });
      await viewer.use(({ page }) => page.addInitScript(`window.atStart = (${facts})()`));
      return { viewer, story, ask: (text) => viewer.use(({ page }) => page.evaluate(text)) };
    }

    // Some Playwrights turn RenderDocument off, and a later Chromium may not let us limit it.
    it.each([
      ['as we set it', ''],
      ['off', '--disable-features=*) a=$a,RenderDocument;;'],
      ['on', '--enable-features=*) a=${a%,RenderDocument*};;'],
    ])("starts in its picture's mode, whichever came before, with RenderDocument %s", async (_, rewrite) => {
      const { viewer, story, ask } = await open({ reload: true, rewrite });
      for (const [mode, expected] of [
        [phone, [320, false, true, 'en-US']],
        [german, [320, false, true, 'de-DE']],
        [desk, [600, true, false, 'en-US']],
        [phone, [320, false, true, 'en-US']],
      ]) {
        await viewer.parametersOf(story);
        await viewer.show(story, mode);
        expect(await ask(`[atStart, (${facts})(), FEATURES.highlight]`)).toEqual([expected, expected, false]);
      }
      expect(viewer.inTurn([desk, german, phone])).toEqual([phone, german, desk]);
    });

    it('that devices share starts in the mode of none of them, and takes them in their own order', async () => {
      const { viewer, story, ask } = await open({ reload: false });
      await viewer.show(story, phone);
      expect(await ask(`[atStart, innerWidth, 'ontouchstart' in window]`)).toEqual([
        [1280, true, false, 'en-US'],
        320,
        true,
      ]);
      expect(viewer.inTurn([phone, desk])).toEqual([phone, desk]);
    });
  });

  it('lets a story that hangs spoil only itself, in a Storybook named by its URL', async () => {
    const server = await serveFolder(build, { base: 'docs' });
    const args = [
      '--storybook',
      server.url,
      '--screen',
      'Hangs',
      '--timeout',
      '8',
      '--workers',
      '3',
      '--screenshots',
      'shots',
    ];
    const { stories } = await command(['check', ...args]).finally(server.close);
    expect(stories.map(({ storyId, status, cause }) => [storyId, status, cause])).toEqual([
      ['frozen--loop', 'crashed', 'The page froze, and had not answered after 8 s.'],
      ['frozen--next', 'fine', undefined],
      ['hung--never', 'loading', 'The play function had not finished after 8 s.'],
      ['hung--next', 'fine', undefined],
      ['late--default', 'crashed', 'The page froze, and had not answered after 8 s.'],
    ]);
  });
});

// Each test goes on from the baselines that the last one left.
describe('test', () => {
  const FILLED = picturePath(
    JSON.parse(execFileSync(process.execPath, [join(repo, 'dist/cli/bin.js'), 'list', app.dir, '--json']))
      .screens.flatMap(({ useCases }) => useCases)
      .find(({ name }) => name === '../Filled').storyId,
    'phone',
  );
  const ALL = [
    'about/exact.desk.png',
    'about/tolerant.desk.png',
    'brand/default.desk.png',
    'brand/default.phone.png',
    'cart/empty.desk.png',
    'cart/empty.phone.png',
    FILLED,
    'cart/sale.desk.png',
    'probe/default.desk.png',
    'probe/default.phone.png',
  ];
  const test = (args, extraEnv) => command(['test', '--storybook', build, ...args], extraEnv);
  const SHOP = ['--screen', 'Shop/'];
  const withStatus = ({ pictures }, wanted) =>
    pictures
      .flatMap(({ status, baseline }) => (status === wanted ? baseline.replace('__screens__/', '') : []))
      .toSorted();

  it('fails on a missing baseline in CI, and writes none', async () => {
    const run = await test(['--screen', 'Brand', '--device', 'desk'], { CI: 'true' });
    expect(run.code).toBe(1);
    expect(run.pictures).toMatchObject([{ status: 'missing', failure: expect.stringContaining('--update') }]);
    expect(existsSync(baselines)).toBe(false);
  });

  it.skipIf(process.platform !== 'linux')('leaves whole baselines and no browser when --update is killed', async () => {
    const args = [join(repo, 'dist/cli/bin.js'), 'test', '--update', '--storybook', build, '--workers', '1', ...SHOP];
    const child = spawn(process.execPath, args, { cwd: app.dir, env: { ...process.env, ...env } });
    child.stderr.on('data', (text) => String(text).includes('[1/') && child.kill('SIGKILL'));
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);

    // A browser leads a process group of its own. A dead process that nobody has collected is in state Z.
    const survivors = () =>
      execFileSync('ps', ['-eo', 'pgid=,stat='], { encoding: 'utf8' })
        .split('\n')
        .map((line) => line.trim().split(/\s+/))
        .filter(([group, state]) => browsersOpened().includes(group) && !state.startsWith('Z'));
    expect(browsersOpened()).not.toEqual([]);
    await expect.poll(survivors, { interval: 250 }).toEqual([]);
    const written = picturesIn(baselines);
    expect(written.length).toBeGreaterThan(0);
    expect(written.length).toBeLessThan(ALL.length);
    for (const path of written) expect(readPicture(baselines, path).width).toBe(path.includes('desk') ? 600 : 320);
    rmSync(baselines, { recursive: true });
  });

  it.skipIf(process.platform !== 'linux').each([
    ['gives up', '', 2],
    ['is killed', "process.kill(process.ppid, 'SIGKILL')", null],
  ])('leaves no runner waiting when it %s before there is a plan', async (_, atStart, code) => {
    app.write(
      'runner.cjs',
      `if (process.send) { require('fs').writeFileSync('runner.pid', \`\${process.pid}\`); ${atStart} }`,
    );
    app.write('runner.pid', '');
    const run = await cli(['test', '--storybook', 'nowhere'], {
      cwd: app.dir,
      env: { NODE_OPTIONS: '-r ./runner.cjs' },
    });
    expect(run.code).toBe(code);
    await expect.poll(() => read('runner.pid')).not.toBe('');
    const state = () => spawnSync('ps', ['-o', 'stat=', '-p', read('runner.pid')], { encoding: 'utf8' }).stdout;
    await expect.poll(state, { interval: 250 }).toMatch(/^(Z|$)/);
  });

  it('takes each picture once in two shards, whose reports merge', async () => {
    const shards = await Promise.all(
      ['1/2', '2/2'].map((shard) => test([...SHOP, '--shard', shard, '--workers', '1'])),
    );
    expect(shards.map(({ code }) => code)).toEqual([0, 0]);
    expect(shards.map(({ pictures }) => pictures.length > 0)).toEqual([true, true]);
    expect(shards.flatMap((shard) => withStatus(shard, 'added')).toSorted()).toEqual(ALL);
    expect(picturesIn(baselines)).toEqual(ALL);
    expect(JSON.parse(read('__screens__/manifest.json'))).toEqual({
      formatVersion: 1,
      platform: process.platform,
      browser: expect.stringMatching(/\d+\.\d+\.\d+\.\d+$/),
    });
    const merge = [join(repo, 'node_modules/playwright/cli.js'), 'merge-reports', '--reporter=junit'];
    const junit = execFileSync(process.execPath, [...merge, 'screen-factory-report/blobs'], { cwd: app.dir });
    expect(String(junit)).toMatch(/<testsuites .*tests="7" failures="0"/);
  });

  it('reports no step for its calls to the browser', () => {
    app.write('steps.cjs', 'module.exports = class { onStepBegin(_, __, step) { console.log(step.title) } }');
    const merge = [join(repo, 'node_modules/playwright/cli.js'), 'merge-reports', '--reporter=./steps.cjs'];
    const steps = String(execFileSync(process.execPath, [...merge, 'screen-factory-report/blobs'], { cwd: app.dir }));
    expect(steps).toContain('Before Hooks');
    expect(steps).not.toMatch(/Evaluate|Navigate/);
  });

  it('photographs the whole height, with touch and insets, at rest and masked', () => {
    const stripes = (picture) =>
      [10, 30, 50, 70, 90, 110, 130, picture.height - 10].map((y) => picture.colourAt(300, y));
    const [phone, desk] = ['phone', 'desk'].map((device) => readPicture(baselines, `probe/default.${device}.png`));
    const still = ['#0000ff', '#000000', '#0000ff', '#ff00ff'];
    expect(stripes(phone)).toEqual(['#ff0000', '#ff0000', ...still, '#ffff00', '#ff0000']);
    expect(stripes(desk)).toEqual(['#00ff00', '#00ff00', ...still, '#ffffff', '#00ff00']);
    expect(desk.height).toBeGreaterThan(1000);
    expect(phone.height - desk.height).toBe(40);
  });

  it("keeps one use case's lazy style sheet out of the next", () => {
    expect(readPicture(baselines, 'cart/sale.desk.png').colourAt(300, 40)).toBe('#ff0000');
    expect(readPicture(baselines, 'cart/empty.phone.png').colourAt(300, 40)).toBe('#ffffff');
  });

  it('opens no browser when nothing has changed, and still warns of the layout', async () => {
    const run = await test(SHOP);
    expect([run.code, withStatus(run, 'skipped'), browsersOpened()]).toEqual([0, ALL, []]);
    expect(run.pictures.flatMap(({ baseline, layout }) => layout.map((finding) => [baseline, finding]))).toEqual([
      ['__screens__/brand/default.phone.png', { kind: 'under-home-bar', element: 'button#buy "Buy"', pixels: 24 }],
    ]);
  });

  it('takes the same pictures with --all in the opposite order', async () => {
    const index = JSON.parse(read('built/index.json'));
    const entries = Object.fromEntries(Object.entries(index.entries).toReversed());
    app.write('built/index.json', JSON.stringify({ ...index, entries }));
    const run = await test([...SHOP, '--all']);
    expect([run.code, withStatus(run, 'passed')]).toEqual([0, ALL]);
  });

  it('after a rebuild retakes only what an edit or a public image reaches, and honours thresholds', async () => {
    edit('src/Sale.jsx', '>Sale<', '>Sold<');
    edit('public/dot.svg', '#2563eb', '#2563f0');
    const run = await command(['test', ...SHOP, '--workers', '1']);
    expect([run.code, browsersOpened().length]).toEqual([1, 1]);
    expect(withStatus(run, 'changed')).toEqual(['about/exact.desk.png', 'cart/sale.desk.png']);
    expect(withStatus(run, 'passed')).toContain('about/tolerant.desk.png');
    expect(withStatus(run, 'skipped')).toEqual(expect.arrayContaining(ALL.filter((path) => /brand|probe/.test(path))));

    const exact = run.pictures.find(({ storyId }) => storyId === 'about--exact');
    expect(exact.failure).toBe('16 pixels differ (0.0067%).\nIf that is meant, accept it with --update.');
    expect(readPicture(app.dir, exact.diff).width).toBe(600);
    const junit = read('screen-factory-report/junit.xml');
    expect(junit).toMatch(/tests="7" failures="2"/);
    expect(junit).toContain('16 pixels differ');
    expect(picturesIn(join(app.dir, 'screen-factory-report/html/data'))).toHaveLength(6);
  });

  it('accepts changes and removes stale baselines, but none outside the filter and none of the user', async () => {
    const { png, stamp } = splitStamp(readFileSync(join(baselines, 'brand/default.desk.png')));
    const plant = (storyId, mode) =>
      app.write(`__screens__/${picturePath(storyId, mode)}`, withStamp(png, { ...stamp, storyId, mode, device: mode }));
    plant('brand--deleted', 'desk');
    plant('brand--default', 'watch');
    plant('about--deleted', 'desk');
    plant('gone--default', 'desk');
    app.write('__screens__/brand/sketch.png', png);
    cpSync(join(baselines, 'brand/default.desk.png'), join(baselines, 'brand/copy.desk.png'));
    const untouched = statSync(join(baselines, 'about/exact.desk.png')).mtimeMs;
    edit('built/logo.svg', '#2563eb', '#000');

    const run = await test(['--update', '--screen', 'Brand']);
    expect([run.code, withStatus(run, 'updated')]).toEqual([0, ['brand/default.desk.png', 'brand/default.phone.png']]);
    expect(run.removed).toEqual(['__screens__/brand/default.watch.png', '__screens__/brand/deleted.desk.png']);
    const kept = ['about/deleted.desk.png', 'brand/copy.desk.png', 'brand/sketch.png', 'gone/default.desk.png'];
    expect(picturesIn(baselines)).toEqual([...ALL, ...kept].toSorted());
    expect(statSync(join(baselines, 'about/exact.desk.png')).mtimeMs).toBe(untouched);
  });

  it('makes no baseline of a crashed, empty or restless story, and fails layout faults when told to', async () => {
    edit('screen-factory.config.json', '{', '{ "visual": { "layout": "fail" },');
    const stories = ['faults--crashed', 'faults--blank', 'looks--stuck', 'restless--default', 'brand--default'];
    const run = await test(['--update', ...stories.flatMap((id) => ['--use-case', id])]);
    expect(run.code).toBe(1);
    const failures = run.pictures.filter(({ failure }) => failure);
    expect(
      failures.map(({ storyId, status, failure }) => [storyId, status, failure.split('\n')[0]]).toSorted(),
    ).toEqual([
      ['brand--default', 'passed', 'button#buy "Buy" lies 24 px under the home bar.'],
      ['faults--blank', 'broken', 'blank: The screen drew nothing visible.'],
      ['faults--crashed', 'broken', expect.stringMatching(/^crashed: No QueryClient set/)],
      ['looks--stuck', 'broken', expect.stringMatching(/^still loading: The screen shows a spinner/)],
      ['restless--default', 'unstable', 'The screen never stops changing.'],
    ]);
    expect(picturesIn(baselines).filter((path) => /faults|looks|restless/.test(path))).toEqual([]);
  });

  it('explains baselines from another platform, and will not mix in some of its own', async () => {
    edit('__screens__/manifest.json', process.platform, 'aix');
    for (const args of [[], ['--update', '--screen', 'Brand']]) {
      const run = await test(args);
      expect([run.code, run.error, browsersOpened()]).toEqual([2, run.stderr.trim(), []]);
      expect(run.stderr).toMatch(/were taken on aix .*\n.*nearly every picture would differ/);
    }
  });
});
