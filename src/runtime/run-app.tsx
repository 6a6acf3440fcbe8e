import React from 'react';
import { flushSync } from 'react-dom';
import type { FreeUseCase } from '../catalog/model.ts';
import type { StoryNetwork } from './conditions/network.ts';
import { inspectScreen } from './settle/inspect.ts';
import { settle } from './settle/settle.ts';
import { nextFrame } from './settle/timers.ts';
import type { Stage } from './stage.ts';

/** How long a screen that nothing visibly holds back may still take to appear. */
const PATIENCE_MS = 1200;

interface RunningApp {
  stage: Stage;
  network: StoryNetwork;
  boot(): Promise<void>;
}

/** Not awaited: an entry file may wait for a request that is never answered, and the report should say so. */
export function startApp(stage: Stage): void {
  const { start = (story: Stage) => story.render(<story.Screen />) } = stage.subject.project;
  const fail = (error: unknown): void => {
    stage.crash(error);
    stage.changed();
  };
  stage.busy.clear();
  stage.busy.set("the app's entry file to render", () => stage.element === null);
  // An entry such as `setUp().then(render)` hands its promise to nobody.
  const starting = new AbortController();
  addEventListener('unhandledrejection', ({ reason }) => fail(reason), { signal: starting.signal });
  stage.subscribe(() => (stage.stopped || stage.element !== null) && starting.abort());
  new Promise((resolve) => resolve(start(stage))).catch(fail);
}

/** Waits for the app, lets a free use case fail its requests, and goes around routes that do not show the screen. */
export async function comeToRest(app: RunningApp): Promise<void> {
  const { stage, network } = app;
  const { report, spec } = stage;
  const isMissing = (): boolean => {
    const waitsForAnswer = report.requests.some(({ outcome }) => outcome === 'held' || outcome === 'unanswered');
    const isExplained = report.error ?? report.redirectedTo ?? (waitsForAnswer || report.waitingFor.length > 0);
    return !(stage.stopped || stage.started || stage.direct || report.screenMounted || isExplained);
  };
  if (stage.screenHeldBack) {
    // A first start with no screen shows which requests are the shell's, and those go on succeeding.
    await settle(stage, network);
    network.degrade(stage.subject.useCase.name as FreeUseCase);
    await restart(app, { screenHeldBack: false });
  } else await observe(app);
  for (const begun = performance.now(); isMissing() && performance.now() - begun < PATIENCE_MS;) {
    await nextFrame();
    await observe(app);
  }
  if (!isMissing()) return;

  await restart(app, { direct: true });
  // What the app shows in the screen's place, such as a notice of a missing key, says more than this failure.
  if (report.error || report.blank || report.redirectedTo) return restart(app, { direct: false });
  report.withoutLayouts = true;
  console.warn(
    `${spec.file}  route-not-reached\nThe app's routes did not show ${spec.name} at ${stage.url}, so it is shown without its layouts.\nGive the use case the url, storage or state under which the app shows it.`,
  );
}

async function observe({ stage, network }: RunningApp): Promise<void> {
  stage.report.waitingFor = await settle(stage, network);
  inspectScreen(stage);
}

async function restart(app: RunningApp, change: Partial<Pick<Stage, 'direct' | 'screenHeldBack'>>): Promise<void> {
  const { stage } = app;
  if (stage.stopped) return;
  Object.assign(stage, change, { element: null, starts: stage.starts + 1 });
  delete stage.report.error;
  delete stage.report.redirectedTo;
  flushSync(() => stage.changed());
  await app.boot().catch((error: unknown) => stage.crash(error));
  stage.changed();
  await observe(app);
}
