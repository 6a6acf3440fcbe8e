import type { StateFields } from '../catalog/found.ts';
import type { Mode } from '../catalog/modes.ts';
import type { StoryParameters } from '../catalog/report.ts';
import { TRIAL_GLOBAL, type Look, type Trial } from '../catalog/trial.ts';
import type { LayoutFinding } from '../visual/page/layout.ts';
import type { Story } from '../visual/storybook.ts';
import { judge, type Verdict } from '../visual/verdict.ts';
import { observationOf, Viewer, type ViewerOptions } from '../visual/viewer.ts';

/** What came of one showing. */
export interface Outcome {
  verdict: Verdict;
  /** Absent when the page hung or the story did not start. */
  look?: Look;
  /** The app's own error, as against a step that found no control. */
  error?: string;
  /** The app would have gone to another screen. */
  leaves: boolean;
  hangs: boolean;
  tooWide: LayoutFinding[];
}

export interface Tries {
  /** Throws what `observationOf` takes when the story's file does not load. */
  parametersOf(story: Story): Promise<StoryParameters>;
  /** Shows a story in a fresh page, as it is or in a state. */
  show(story: Story, mode: Mode, state?: StateFields): Promise<Outcome>;
  close(): Promise<void>;
}

/** Shares some browsers among all who ask, first come first served. */
export function openTries(options: Omit<ViewerOptions, 'reload'>, workers: number): Tries {
  const viewers = Array.from({ length: workers }, () => new Viewer({ ...options, reload: true }));
  const idle = [...viewers];
  const waiting: ((viewer: Viewer) => void)[] = [];
  const running = new Set<Promise<unknown>>();
  let isClosed = false;

  async function withViewer<Result>(work: (viewer: Viewer) => Promise<Result>): Promise<Result> {
    const viewer = idle.pop() ?? (await new Promise<Viewer>((resolve) => waiting.push(resolve)));
    // A viewer that is used after its end would start another browser.
    const result = isClosed ? Promise.reject(new Error('The run has ended.')) : work(viewer);
    running.add(result);
    try {
      return await result;
    } finally {
      running.delete(result);
      (waiting.shift() ?? ((free) => idle.push(free)))(viewer);
    }
  }

  return {
    parametersOf: (story) => withViewer((viewer) => viewer.parametersOf(story)),
    show: (story, mode, state) =>
      withViewer((viewer) =>
        show(viewer, story, mode, state).catch((error: unknown) => {
          const observation = observationOf(error);
          return { verdict: judge(observation), leaves: false, hangs: Boolean(observation.timedOut), tooWide: [] };
        }),
      ),
    async close() {
      isClosed = true;
      await Promise.allSettled(running);
      await Promise.all(viewers.map((viewer) => viewer.close()));
    },
  };
}

async function show(viewer: Viewer, story: Story, mode: Mode, state: StateFields | undefined): Promise<Outcome> {
  await viewer.parametersOf(story, mode);
  const trial = [TRIAL_GLOBAL, JSON.stringify({ state })] as const;
  await viewer.use(({ page }) =>
    page.evaluate(([name, text]) => void Reflect.set(window, name, JSON.parse(text)), trial),
  );
  const observation = await viewer.show(story, mode);
  const [text, faults] = await viewer.use(({ page }) =>
    Promise.all([
      page.evaluate(
        async (name) => JSON.stringify(await (Reflect.get(window, name) as Trial | undefined)?.look?.()),
        TRIAL_GLOBAL,
      ),
      page.evaluate(() => window.screenFactoryReaders.findLayoutFaults({})),
    ]),
  );
  const { report } = observation;
  return {
    verdict: judge(observation),
    look: text ? (JSON.parse(text) as Look) : undefined,
    error: report?.error?.message,
    leaves: Boolean(report?.navigations.length),
    hangs: false,
    tooWide: faults,
  };
}
