import React from 'react';
import { flushSync } from 'react-dom';
import type { FreeUseCase } from '../catalog/model.ts';
import type { StoryNetwork } from './conditions/network.ts';
import { inspectScreen } from './settle/inspect.ts';
import { settle } from './settle/settle.ts';
import type { Stage } from './stage.ts';

/** Not awaited: an entry file may wait for a request that is never answered, and the report should say so. */
export function startApp(stage: Stage): void {
  const { start = (story: Stage) => story.render(<story.Screen />) } = stage.subject.project;
  stage.busy.set("the app's entry file to render", () => stage.element === null);
  new Promise((resolve) => resolve(start(stage))).catch((error: unknown) => {
    stage.crash(error);
    stage.changed();
  });
}

/** Waits for the app, lets a free use case fail its requests, and goes around routes that do not show the screen. */
export async function comeToRest(stage: Stage, network: StoryNetwork): Promise<void> {
  const { report, spec } = stage;
  if (stage.screenHeldBack) {
    await settle(stage, network);
    network.degrade(stage.subject.useCase.name as FreeUseCase);
    stage.screenHeldBack = false;
    stage.changed();
  }
  await observe(stage, network);
  const waitsForAnswer = report.requests.some(({ outcome }) => outcome === 'held' || outcome === 'unanswered');
  const isExplained = report.error ?? report.redirectedTo ?? (waitsForAnswer || report.waitingFor.length > 0);
  if (stage.stopped || stage.started || stage.direct || report.screenMounted || isExplained) return;

  await restart(stage, network, true);
  // What the app shows in the screen's place, such as a notice of a missing key, says more than this failure.
  if (report.error || report.blank || report.redirectedTo) return restart(stage, network, false);
  report.withoutLayouts = true;
  console.warn(
    `${spec.file}  route-not-reached\nThe app's routes did not show ${spec.name} at ${stage.url}, so it is shown without its layouts.\nGive the use case the url, storage or state under which the app shows it.`,
  );
}

async function observe(stage: Stage, network: StoryNetwork): Promise<void> {
  stage.report.waitingFor = await settle(stage, network);
  inspectScreen(stage);
}

async function restart(stage: Stage, network: StoryNetwork, direct: boolean): Promise<void> {
  if (stage.stopped) return;
  Object.assign(stage, { direct, element: null });
  delete stage.report.error;
  delete stage.report.redirectedTo;
  flushSync(() => stage.changed());
  startApp(stage);
  await observe(stage, network);
}
