import { join } from 'node:path';
import { ownVersion } from '../files/own-package.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { BASELINES_FOLDER, FORMAT_VERSION, otherPlatform, readManifest, writeManifest } from './baselines/manifest.ts';
import { findStale, removeBaselines } from './baselines/stale.ts';
import type { Stamp } from './baselines/stamp.ts';
import { browserVersion } from './browser-version.ts';
import { findBrowser } from './browser.ts';
import type { RunOptions } from './check.ts';
import { picturePath } from './file-names.ts';
import type { Picture, StoryResult } from './results.ts';
import type { Plan } from './runner/plan.ts';
import type { Runner } from './runner/run.ts';
import { admitsMode, noSuchDevice, selectShard, selectStories, type Shard } from './selection.ts';
import { openPassedStories } from './skipping/passed-stories.ts';
import { openStorybook, screenIdOf, type Story } from './storybook.ts';

const REPORT_FOLDER = 'screen-factory-report';

export interface TestOptions extends RunOptions {
  update: boolean;
  removeStale: boolean;
  /** Turns skipping off. */
  all: boolean;
  /** A missing baseline fails, in place of being written. */
  ci: boolean;
  shard: Shard | undefined;
}

/** Paths are relative to the project folder. */
export interface TestRun {
  pictures: Picture[];
  /** Baselines that no story has any more: still there, or removed. */
  stale: string[];
  removed: string[];
  report: string;
}

/** Photographs each chosen story in each of its modes, and compares with the baselines. */
export async function testStories(runner: Runner, options: TestOptions): Promise<TestRun> {
  const { dir, settings, filters, update, removeStale, shard, progress } = options;
  const browser = findBrowser(dir, settings.visual.browser);
  const manifest = {
    formatVersion: FORMAT_VERSION,
    platform: process.platform,
    browser: await browserVersion(browser),
  };
  const recorded = readManifest(dir);
  const updatesAll =
    update && [filters.screens, filters.useCases, filters.devices].every((texts) => texts.length === 0);
  if (recorded && recorded.platform !== manifest.platform && !updatesAll) throw otherPlatform(recorded, manifest);

  const shardName = shard && `shard-${shard.index}-of-${shard.count}`;
  const storybook = await openStorybook(options, `storybook-${shardName ?? 'test'}`);
  try {
    const stories = selectShard(selectStories(storybook.stories, filters), shard);
    const { threshold = 0, layout = 'warn' } = settings.visual;
    const rules = { threshold, layout, manifest, reload: settings.isolation === 'reload' };
    const passed = storybook.folder ? openPassedStories(dir, storybook.folder, [rules, ownVersion()]) : undefined;
    const results = new Map<string, StoryResult>();
    for (const story of options.all ? [] : stories) {
      const result = passed?.recall(story, filters.devices);
      if (result) results.set(story.id, result);
    }
    if (results.size > 0)
      progress(`Skipping ${results.size} of ${stories.length} stories, unchanged since they passed.`);

    const plan: Plan = {
      ...rules,
      dir,
      browser,
      stories,
      url: storybook.url,
      timeout: options.timeout,
      workers: options.workers,
      playwright: runner.entry,
      skipped: [...results.keys()],
      devices: filters.devices,
      write: update ? 'all' : options.ci ? 'none' : 'missing',
      report: shardName ? `${REPORT_FOLDER}/${shardName}` : REPORT_FOLDER,
      ...(shardName && { blob: `${REPORT_FOLDER}/blobs/${shardName}.zip` }),
    };
    writeAtomically(join(dir, REPORT_FOLDER, '.gitignore'), '*\n');
    if (!recorded && plan.write !== 'none') writeManifest(dir, manifest);
    const byId = new Map(stories.map((story) => [story.id, story]));
    await runner.run(plan, (result) => {
      const story = byId.get(result.storyId);
      if (!story) return;
      results.set(story.id, result);
      passed?.remember(story, result);
      const statuses = [...new Set(result.pictures.map(({ status }) => status))].join(', ');
      progress(
        `[${results.size}/${stories.length}] ${story.title} › ${story.name}: ${statuses || 'not on this device'}`,
      );
    });

    const pictures = stories.flatMap((story) => results.get(story.id)?.pictures ?? []);
    if (pictures.length === 0 && !shard) throw noSuchDevice(filters.devices);
    if (updatesAll) writeManifest(dir, manifest);
    const screens = filters.screens.length > 0 || shard ? stories : undefined;
    const stale = staleBaselines(options, storybook.stories, screens, results);
    if (removeStale) removeBaselines(join(dir, BASELINES_FOLDER), stale);
    const paths = stale.map((path) => `${BASELINES_FOLDER}/${path}`);
    return { pictures, stale: removeStale ? [] : paths, removed: removeStale ? paths : [], report: plan.report };
  } finally {
    await storybook.close();
  }
}

/** Only within the filters and the shard. `within` holds stories of the screens that those leave, if they limit any. */
function staleBaselines(
  { dir, filters }: TestOptions,
  all: Story[],
  within: Story[] | undefined,
  results: Map<string, StoryResult>,
): string[] {
  const existing = new Set(all.map(({ id }) => id));
  const screenIds = within && new Set(within.map(({ screenId }) => screenId));
  const current = [...results.values()].flatMap(({ storyId, modes = [] }) =>
    modes.map((mode) => picturePath(storyId, mode.name)),
  );
  const isStale = ({ storyId, mode, device }: Stamp): boolean => {
    if (!admitsMode(filters.devices, { name: mode, device: { name: device } })) return false;
    // A story whose file did not load has not said which modes it has.
    if (existing.has(storyId)) return results.get(storyId)?.modes !== undefined;
    return filters.useCases.length === 0 && (screenIds?.has(screenIdOf(storyId)) ?? true);
  };
  return findStale(join(dir, BASELINES_FOLDER), new Set(current), isStale);
}
