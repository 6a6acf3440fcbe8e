import { flushSync } from 'react-dom';
import type { Variant } from '../catalog/modes.ts';
import { enterStory, loadUnderConditions, reevaluateAppModules } from './app-modules.ts';
import { applyClock, restartRandom } from './conditions/clock.ts';
import { startNetwork, type StoryNetwork } from './conditions/network.ts';
import { endShelter } from './shelter.ts';
import { applyStorage } from './conditions/storage.ts';
import type { Network } from './conditions/types.ts';
import { comeToRest, startApp } from './run-app.tsx';
import type { UseCaseDefinition } from './define-screen.ts';
import { layersOf, mergeLayers } from './fields.ts';
import { keepBroadcastsInStory } from './page/broadcasts.ts';
import { applyDocument } from './page/document.ts';
import { watchGestures } from './page/gestures.ts';
import { keepLinksInStory } from './page/links.ts';
import { applyVariant } from './page/variant.ts';
import { watchLoggedErrors } from './settle/inspect.ts';
import { watchShortTimers } from './settle/timers.ts';
import type { Subject } from './spec.ts';
import { Stage } from './stage.ts';
import type { CleanUp } from './use-case.ts';

export interface OpenStage {
  stage: Stage;
  /** Resolves once the view may be rendered. It never rejects: failures are in the report, and the view shows them. */
  ready: Promise<void>;
  /** Waits for the rendered view to come to rest, and completes the report. */
  settle(): Promise<void>;
  close(): Promise<void>;
}

export interface StageOptions {
  variant?: Variant;
  /** Handlers from outside the declaration, which answer after all of its own. */
  network?: Network;
}

let shown: OpenStage | undefined;

/** For code that an app calls from outside React. */
export function shownStage(): Stage | undefined {
  return shown?.stage.stopped ? undefined : shown?.stage;
}

/** Puts the page in the use case's conditions and starts the app. They are global, so an earlier stage is closed. */
export function openStage(subject: Subject, options: StageOptions = {}): OpenStage {
  const stage = new Stage(subject, options.variant);
  const cleanUps: CleanUp[] = [];
  const prepared: CleanUp[] = [];
  let network: StoryNetwork | undefined;
  let closing: Promise<void> | undefined;

  async function runCleanUps(list: CleanUp[]): Promise<void> {
    for (const cleanUp of list.splice(0).toReversed()) {
      try {
        await cleanUp();
      } catch (error) {
        console.error(`${stage.spec.file}  clean-up-failed\nA clean-up of "${subject.useCase.name}" threw.`, error);
      }
    }
  }

  async function start(earlier: OpenStage | undefined): Promise<void> {
    await earlier?.close();
    if (stage.stopped) return;
    // Vite's report of a syntax error in one screen would go on covering all the others.
    if (earlier && earlier.stage.spec.id !== stage.spec.id) document.querySelector('vite-error-overlay')?.remove();
    stage.publish();
    if (stage.spec.problem) throw new Error(stage.spec.problem);
    const conditions = layersOf(subject);
    endShelter();
    cleanUps.push(enterStory());
    cleanUps.push(applyStorage(conditions.flatMap((layer) => layer.storage ?? [])));
    cleanUps.push(applyClock(mergeLayers(conditions).now));
    const onChange = (): void => stage.publish();
    network = startNetwork({
      layers: networkOf(conditions, options),
      unanswered: subject.project.unanswered,
      onChange,
    });
    stage.report.requests = network.requests;
    cleanUps.push(network.stop, watchGestures(), keepLinksInStory(stage));
    cleanUps.push(applyDocument(subject.project), applyVariant(stage.variant));
    cleanUps.push(keepBroadcastsInStory(), watchShortTimers(), watchLoggedErrors());
    await boot();
  }

  /** Starts the app from nothing, under conditions that are in place. */
  async function boot(): Promise<void> {
    await runCleanUps(prepared);
    await subject.project.reset?.();
    reevaluateAppModules();
    const layers = layersOf(subject);
    // Re-evaluation has made new handlers, with their `once` and their data unspent.
    network?.replaceLayers(networkOf(layers, options));
    stage.fields = mergeLayers(layers);
    stage.screenModule = await loadUnderConditions(stage.spec.load);
    restartRandom();
    const context = { useCase: subject.useCase.name, state: stage.fields.state, variant: stage.variant };
    for (const { prepare } of layers) {
      const cleanUp = stage.stopped ? undefined : await prepare?.(context);
      if (typeof cleanUp === 'function') prepared.push(cleanUp);
    }
    // Closed meanwhile: what was prepared since then is still to undo.
    if (stage.stopped) await runCleanUps(prepared);
    else startApp(stage);
  }

  const ready = start(shown).catch((error: unknown) => stage.crash(error));

  shown = {
    stage,
    ready,
    async settle() {
      if (network) await comeToRest({ stage, network, boot });
      stage.started = true;
      stage.report.settled = true;
      stage.publish();
    },
    close() {
      closing ??= Promise.resolve().then(() => {
        stage.stopped = true;
        // Unmounts now, so that the app's own clean-ups still write to this story's storage.
        flushSync(() => stage.changed());
        return runCleanUps([...cleanUps, ...prepared.splice(0)]);
      });
      return closing;
    },
  };
  return shown;
}

function networkOf(layers: UseCaseDefinition[], options: StageOptions): Network[] {
  return [options.network, ...layers.map((layer) => layer.network)].filter((layer) => layer !== undefined);
}
