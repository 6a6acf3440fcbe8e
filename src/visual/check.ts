import { join } from 'node:path';
import { type Mode, modesOf } from '../catalog/modes.ts';
import type { Settings } from '../catalog/settings.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { capture } from './capture.ts';
import { picturePath } from './file-names.ts';
import type { Lookout } from './lookout.ts';
import { admitsMode, byScreen, type Filters, noSuchDevice, selectStories } from './selection.ts';
import { observationOf, Viewer } from './viewer.ts';
import { openStorybook, type Story, type StorybookSource } from './storybook.ts';
import { judge, STATUS_LABELS, type Verdict } from './verdict.ts';

export interface RunOptions extends StorybookSource {
  settings: Settings;
  filters: Filters;
  workers: number;
  /** Milliseconds that one story may take. */
  timeout: number;
}

export interface CheckOptions extends RunOptions {
  /** A folder for a picture of each story, failed ones included. */
  screenshots?: string | undefined;
  /** Gathers the routes and links of each story. */
  lookout?: Lookout;
}

export interface CheckedStory extends Verdict {
  storyId: string;
  title: string;
  useCase: string;
  device?: string;
  screenshot?: string;
}

/** Renders each chosen story: on its first device, or on those that the filter names. */
export async function checkStories(options: CheckOptions): Promise<CheckedStory[]> {
  const { dir, settings, filters, timeout, progress } = options;
  const storybook = await openStorybook(options, 'storybook-check');
  const { url } = storybook;
  const viewerOptions = {
    dir,
    url,
    timeout,
    browser: settings.visual.browser,
    reload: settings.isolation === 'reload',
  };
  const viewers = Array.from({ length: options.workers }, () => new Viewer(viewerOptions));
  try {
    const stories = selectStories(storybook.stories, filters);
    const queue = byScreen(stories).values();
    const results = new Map<Story, CheckedStory[]>();
    const work = async (viewer: Viewer): Promise<void> => {
      for (const screen of queue) {
        for (const story of screen) {
          const checked = await checkStory(viewer, story, options);
          results.set(story, checked);
          const status = checked.find((result) => result.status !== 'fine')?.status ?? 'fine';
          const label = checked.length > 0 ? STATUS_LABELS[status] : 'not on this device';
          progress(`[${results.size}/${stories.length}] ${story.title} › ${story.name}: ${label}`);
        }
      }
    };
    // Every worker comes to its end before the browsers close, or it would start another.
    const outcomes = await Promise.allSettled(viewers.map(work));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    const checked = stories.flatMap((story) => results.get(story) ?? []);
    if (checked.length === 0) throw noSuchDevice(filters.devices);
    return checked;
  } finally {
    await Promise.all([...viewers.map((viewer) => viewer.close()), storybook.close()]);
  }
}

async function checkStory(viewer: Viewer, story: Story, options: CheckOptions): Promise<CheckedStory[]> {
  const { filters, screenshots, settings, lookout } = options;
  const names = { storyId: story.id, title: story.title, useCase: story.name };
  const admitted = (modes: Mode[]): Mode[] => modes.filter((mode) => admitsMode(filters.devices, mode));
  const photograph = async (mode: Mode): Promise<{ screenshot?: string }> => {
    if (!screenshots) return {};
    const { png } = await viewer.use(capture);
    const screenshot = join(screenshots, picturePath(story.id, mode.name));
    writeAtomically(screenshot, png);
    return { screenshot };
  };

  const parameters = await viewer.parametersOf(story).catch(observationOf);
  if (!('devices' in parameters)) {
    const result: CheckedStory = { ...names, ...judge(parameters) };
    // The story's own devices are in the file that failed.
    const modes = modesOf(settings.devices, settings.variants);
    const [mode] = [...admitted(modes), ...modes];
    if (!screenshots || !parameters.thrown || !mode) return [result];
    const taking = viewer.showLoadFailure(story, mode).then(() => photograph(mode));
    return [{ ...result, ...(await taking.catch((error: unknown) => void observationOf(error))) }];
  }

  const modes = admitted(modesOf(parameters.devices, parameters.variants));
  const results: CheckedStory[] = [];
  for (const mode of filters.devices.length > 0 ? modes : modes.slice(0, 1)) {
    const observation = await viewer.show(story, mode).catch(observationOf);
    const result: CheckedStory = { ...names, device: mode.name, ...judge(observation) };
    results.push(result);
    if (!observation.content) continue;
    try {
      Object.assign(result, await photograph(mode));
      await lookout?.look(viewer, story.id);
    } catch (error) {
      const late = judge({ ...observation, ...observationOf(error) });
      if (result.status === 'fine') Object.assign(result, late);
      else result.notes.push(`After that: ${late.cause}`);
    }
  }
  return results;
}
