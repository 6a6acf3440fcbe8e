import { CannotRunError } from '../catalog/diagnostic.ts';
import { STATE_FORMAT } from '../catalog/found.ts';
import { storyId } from '../catalog/ids.ts';
import type { Catalog, Screen } from '../catalog/model.ts';
import { statePath } from '../catalog/recording-path.ts';
import { PROBES_MARK, PROBES_VARIABLE } from '../catalog/trial.ts';
import type { Sources } from '../source/sources.ts';
import type { RunOptions } from '../visual/check.ts';
import { selectStories } from '../visual/selection.ts';
import { openStorybook, type Story, type Storybook } from '../visual/storybook.ts';
import { judge } from '../visual/verdict.ts';
import { StoryFailure } from '../visual/viewer.ts';
import { exploreScreen, ScreenFailure, type Exploration } from './explore-screen.ts';
import { openFingerprints } from './fingerprint.ts';
import { readScreenCode } from './screen-code.ts';
import { dismissedIn, readExplored, writeExplored, writeState, type Explored } from './store.ts';
import { openTries, type Tries } from './tries.ts';
import { openUnits } from './units.ts';

export interface ExploreOptions extends RunOptions {
  catalog: Catalog;
  sources: Sources;
  /** The most found states that a screen may have. */
  budget: number;
  dryRun: boolean;
  /** Also screens whose code has not changed. */
  all: boolean;
  keepCrashes: boolean;
}

/** A screen in the output of `explore --json`. A field may be added, but never changed. */
export interface ExploredScreen
  extends Pick<Screen, 'id' | 'name' | 'title'>, Omit<Exploration, 'states' | 'coverage'> {
  status: 'explored' | 'unchanged' | 'failed';
  /** Why it failed, then on a new line the fix. */
  cause?: string;
  tries: number;
  /** The states that this run found. */
  states: { name: string; storyId: string; file: string; snapshots: number }[];
  dismissed: string[];
  coverage?: Exploration['coverage'];
}

const PROGRESS_EVERY = 25;

export async function explore(options: ExploreOptions): Promise<ExploredScreen[]> {
  const { dir, catalog, sources, settings, filters, budget, keepCrashes, progress } = options;
  const listed = catalog.screens.flatMap(({ id, title, useCases }) =>
    useCases.map(({ name, storyId: story }): Story => ({ id: story, screenId: id, title, name })),
  );
  const chosen = selectStories(listed, filters);
  const screens = catalog.screens.filter(({ id }) => chosen.some(({ screenId }) => screenId === id));
  const fingerprintOf = openFingerprints(dir, sources, settings, catalog, [
    budget,
    keepCrashes,
    filters.useCases,
    filters.devices,
  ]);
  const unitsOf = openUnits(dir, sources, catalog.screens);
  const results = new Map<Screen, ExploredScreen>();
  let opening: Promise<[Storybook, Tries]> | undefined;

  async function run(screen: Screen, result: ExploredScreen): Promise<void> {
    const earlier = readExplored(dir, screen);
    const dismissed = dismissedIn(dir, screen, earlier);
    result.dismissed = dismissed.map(({ name }) => name);
    if (!options.all && earlier?.hash === fingerprintOf(screen)) {
      const { coverage, findings, notes } = earlier;
      return void Object.assign(result, { status: 'unchanged', coverage, findings, notes });
    }
    const [{ stories }, { show, parametersOf }] = await (opening ??= open(options));
    const counting: Tries['show'] = (...args) =>
      show(...args).finally(
        () => ++result.tries % PROGRESS_EVERY === 0 && progress(`  ${screen.title}: ${result.tries} tries so far`),
      );
    const { states, ...rest } = await exploreScreen({
      screen,
      settings,
      stories,
      dismissed,
      budget,
      keepCrashes,
      code: readScreenCode(dir, unitsOf(screen)),
      chosen: new Set(chosen.map(({ id }) => id)),
      devices: filters.devices,
      tries: { show: counting, parametersOf },
    });
    const stored = options.dryRun ? states : states.filter((state) => writeState(dir, screen, state));
    result.states = stored.map(({ name, snapshots }) => ({
      name,
      storyId: storyId(screen.id, name),
      file: statePath(screen, name),
      snapshots,
    }));
    Object.assign(result, rest);
    if (options.dryRun) return;
    const written = [...(earlier?.written ?? []), ...stored.map(({ name, hash }) => ({ name, hash }))];
    const hash = fingerprintOf(
      screen,
      result.states.map(({ file }) => file),
    );
    writeExplored(dir, screen, {
      formatVersion: STATE_FORMAT,
      screen: screen.id,
      hash,
      written,
      ...rest,
    } satisfies Explored);
  }

  const queue = screens.values();
  async function work(): Promise<void> {
    for (const screen of queue) {
      const { id, name, title } = screen;
      const result: ExploredScreen = {
        id,
        name,
        title,
        status: 'explored',
        tries: 0,
        states: [],
        dismissed: [],
        findings: [],
        notes: [],
      };
      await run(screen, result).catch((error: unknown) =>
        Object.assign(result, { status: 'failed', cause: causeOf(error) }),
      );
      results.set(screen, result);
      const outcome =
        result.status === 'explored' ? `${result.tries} tries, ${result.states.length} kept` : result.status;
      progress(`[${results.size}/${screens.length}] ${title}: ${outcome}`);
    }
  }
  try {
    // One screen more than browsers, since a screen leaves some idle at the end of each round.
    await Promise.all(Array.from({ length: options.workers + 1 }, work));
    return screens.flatMap((screen) => results.get(screen) ?? []);
  } finally {
    const [storybook, tries] = (await opening?.catch(() => undefined)) ?? [];
    await tries?.close();
    await storybook?.close();
  }
}

function causeOf(error: unknown): string {
  if (error instanceof ScreenFailure) return error.message;
  if (!(error instanceof StoryFailure)) throw error;
  const { cause, nextStep } = judge(error.observation);
  return `${cause}\n${nextStep}`;
}

async function open(options: ExploreOptions): Promise<[Storybook, Tries]> {
  const { dir, timeout, settings, workers } = options;
  process.env[PROBES_VARIABLE] = '1';
  const storybook = await openStorybook(options, 'storybook-explore');
  const { url } = storybook;
  if (!(await (await fetch(`${url}iframe.html`)).text()).includes(PROBES_MARK)) {
    await storybook.close();
    throw new CannotRunError(
      `That Storybook does not tell which branches a story shows.\nLeave --storybook out, or build it with ${PROBES_VARIABLE}=1.`,
    );
  }
  return [storybook, openTries({ dir, url, timeout, browser: settings.visual.browser }, workers)];
}
