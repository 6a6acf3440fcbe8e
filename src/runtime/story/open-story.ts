import { flushSync } from 'react-dom';
import type { Variant } from '../../catalog/modes.ts';
import { reevaluateAppModules } from '../app/modules.ts';
import { loadDeferred, startApp } from '../app/start-app.tsx';
import { applyClock, restartRandom } from '../conditions/clock.ts';
import { applyDatabases } from '../conditions/databases.ts';
import { startNetwork, type StoryNetwork } from '../conditions/network.ts';
import { applyStorage } from '../conditions/storage.ts';
import type { Network } from '../conditions/types.ts';
import type { UseCaseDefinition } from '../declare/define-screen.ts';
import { layersOf, mergeLayers } from '../declare/fields.ts';
import type { Subject } from '../declare/spec.ts';
import type { CleanUp } from '../declare/use-case.ts';
import { lendAddress } from '../page/address.ts';
import { keepBroadcastsInStory } from '../page/broadcasts.ts';
import { applyDocument } from '../page/document.ts';
import { watchGestures } from '../page/gestures.ts';
import { findPublicImages } from '../page/public-files.ts';
import { runScripts } from '../page/scripts.ts';
import { applyVariant } from '../page/variant.ts';
import { fillGlobals } from '../samples/globals.ts';
import { storySamples } from '../samples/story-samples.ts';
import { SAMPLE_NOW } from '../samples/spot.ts';
import { noteIdleKeys } from '../server/idle-keys.ts';
import { applySession } from '../session/apply-session.ts';
import { storySession } from '../session/story-session.ts';
import { watchLoggedErrors } from '../settle/inspect.ts';
import { watchShortTimers } from '../settle/timers.ts';
import { endShelter } from '../host/shelter.ts';
import { comeToRest } from './come-to-rest.ts';
import { keepLinksInStory } from './links.ts';
import { goToUseCase, mayOpen } from './navigation.ts';
import { crash, note, publish } from './report.ts';
import { show, Showing } from './showing.ts';

export interface OpenStory {
  showing: Showing;
  /** Resolves once the view may be rendered. It never rejects: failures are in the report, and the view shows them. */
  ready: Promise<void>;
  /** Starts the app, the first time that it is called. */
  start(): void;
  /** Waits for the rendered view to come to rest, and completes the report. */
  settle(): Promise<void>;
  close(): Promise<void>;
}

export interface OpenOptions {
  variant?: Variant;
  /** Handlers from outside the declaration, which answer after all of its own. */
  network?: Network;
}

let open: OpenStory | undefined;

/** Puts the page in the use case's conditions. They are global, so an earlier story is closed. */
export function openStory(subject: Subject, options: OpenOptions = {}): OpenStory {
  const { project, useCase } = subject;
  const showing = new Showing(subject, options.variant);
  const cleanUps: CleanUp[] = [];
  const prepared: CleanUp[] = [];
  const beneath = options.network ? [options.network] : [];
  let network: StoryNetwork | undefined;
  let isPrepared = false;
  let closing: Promise<void> | undefined;

  async function runCleanUps(list: CleanUp[]): Promise<void> {
    for (const cleanUp of list.splice(0).toReversed()) {
      try {
        await cleanUp();
      } catch (error) {
        console.error(`${showing.spec.file}  clean-up-failed\nA clean-up of "${useCase.name}" threw.`, error);
      }
    }
  }

  async function applyConditions(earlier: OpenStory | undefined): Promise<void> {
    await earlier?.close();
    if (showing.stopped) return;
    // Vite's report of a syntax error in one screen would go on covering all the others.
    if (earlier && earlier.showing.spec.id !== showing.spec.id) document.querySelector('vite-error-overlay')?.remove();
    publish(showing);
    if (showing.spec.problem) throw new Error(showing.spec.problem);
    const conditions = layersOf(subject);
    showing.fields = mergeLayers(conditions);
    endShelter();
    show(showing);
    const storage = conditions.flatMap((layer) => layer.storage ?? []);
    // Sample dates are fixed, so "2 days ago" stays true only if today is too. Tokens are dated by this clock.
    cleanUps.push(applyClock(showing.fields.now ?? (project.samples ? SAMPLE_NOW : undefined)));
    const samples = storySamples(subject, storage);
    cleanUps.push(applyStorage([samples?.storage ?? {}, ...storage]), applyDatabases());
    if (samples) cleanUps.push(samples.start());
    // After the samples, which would take a library's key for one of the app's.
    const session = applySession(storySession(subject));
    cleanUps.push(session.stop);
    beneath.unshift(...session.network);
    showing.report.stored = samples?.stored;
    network = startNetwork({
      layers: networkOf(conditions, beneath),
      unanswered: project.unanswered,
      sampling: samples?.sampling,
      onChange: () => publish(showing),
    });
    showing.report.requests = network.requests;
    cleanUps.push(network.stop, watchGestures(), keepLinksInStory(showing), findPublicImages());
    cleanUps.push(lendAddress((url) => mayOpen(showing, url)));
    goToUseCase(showing, project.address);
    cleanUps.push(applyDocument(project, showing.page), applyVariant(showing.variant));
    // A page that is left keeps its conditions to the end, so that no late request gets out.
    const onLeaving = (): void => void runCleanUps(prepared);
    addEventListener('pagehide', onLeaving);
    cleanUps.push(() => removeEventListener('pagehide', onLeaving));
    cleanUps.push(keepBroadcastsInStory(), watchShortTimers(), watchLoggedErrors());
    await runScripts(project, (message) => note(showing, message, 'page-script-failed'));
    if (samples) cleanUps.push(fillGlobals(samples.sampling));
    if (earlier) await project.reset?.();
    if (!showing.stopped) await prepare();
  }

  /** All that comes before the app starts from nothing. */
  async function prepare(): Promise<void> {
    reevaluateAppModules();
    await loadDeferred(showing, 'early');
    const layers = layersOf(subject);
    // Re-evaluation has made new handlers, with their `once` and their data unspent.
    network?.replaceLayers(networkOf(layers, beneath));
    showing.fields = mergeLayers(layers);
    goToUseCase(showing, project.address);
    restartRandom();
    const context = { useCase: useCase.name, state: showing.fields.state, variant: showing.variant };
    for (const layer of layers) {
      const cleanUp = showing.stopped ? undefined : await layer.prepare?.(context);
      if (typeof cleanUp === 'function') prepared.push(cleanUp);
    }
    // Closed meanwhile: what was prepared since then is still to undo.
    if (showing.stopped) await runCleanUps(prepared);
    else isPrepared = true;
  }

  function start(): void {
    if (isPrepared) startApp(showing);
    isPrepared = false;
  }

  async function startAgain(): Promise<void> {
    await runCleanUps(prepared);
    await project.reset?.();
    await prepare();
    start();
  }

  open = {
    showing,
    ready: applyConditions(open).catch((error: unknown) => crash(showing, error)),
    start,
    async settle() {
      if (network) await comeToRest({ showing, network, startAgain });
      noteIdleKeys(showing);
      showing.started = true;
      showing.report.settled = true;
      showing.changed();
      publish(showing);
    },
    close() {
      closing ??= Promise.resolve().then(() => {
        showing.stopped = true;
        // Unmounts now, so that the app's own clean-ups still write to this story's storage.
        flushSync(() => showing.changed());
        return runCleanUps([...cleanUps, ...prepared.splice(0)]);
      });
      return closing;
    },
  };
  return open;
}

function networkOf(layers: UseCaseDefinition[], beneath: Network[]): Network[] {
  return [...beneath, ...layers.map((layer) => layer.network)].filter((layer) => layer !== undefined);
}
