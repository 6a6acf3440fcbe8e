import { flushSync } from 'react-dom';
import type { FreeUseCase } from '../../catalog/model.ts';
import type { StoryNetwork } from '../conditions/network.ts';
import { inspectScreen, isInline } from '../settle/inspect.ts';
import { settle } from '../settle/settle.ts';
import { nextFrame } from '../settle/timers.ts';
import { crash } from './report.ts';
import type { Attempt, Showing } from './showing.ts';

/** How long a screen that nothing visibly holds back may still take to appear. */
const PATIENCE_MS = 1200;

interface RunningApp {
  showing: Showing;
  network: StoryNetwork;
  startAgain(): Promise<void>;
}

/** Waits for the app. If it does not show the screen, it is started again with as few departures as it takes. */
export async function comeToRest(app: RunningApp): Promise<void> {
  const { showing, network } = app;
  const { report, spec } = showing;
  if (showing.screenHeldBack) {
    // A first start with no screen shows which requests are the shell's, and those go on succeeding.
    await observe(app);
    await overruleIfTurnedAway(app);
    network.degrade(showing.subject.useCase.name as FreeUseCase);
    await restart(app, { screenHeldBack: false });
  } else await observe(app);
  await overruleIfTurnedAway(app);
  for (const begun = performance.now(); isMissing(showing) && performance.now() - begun < PATIENCE_MS;) {
    await nextFrame();
    await observe(app);
  }
  if (!isMissing(showing)) return;

  await restart(app, { direct: true });
  await overruleIfTurnedAway(app);
  // What the app shows in the screen's place, such as a notice of a missing key, says more than this failure.
  if (report.error || report.blank || report.redirectedTo) return restart(app, { direct: false });
  report.withoutLayouts = true;
  console.warn(
    `${spec.file}  route-not-reached\nThe app's routes did not show ${spec.name} at ${showing.url}, so it is shown without its layouts.\nGive the use case the url, storage or state under which the app shows it.`,
  );
}

function isMissing({ report, stopped, started, direct }: Showing): boolean {
  const waitsForAnswer = report.requests.some(({ outcome }) => outcome === 'held' || outcome === 'unanswered');
  const isExplained = report.error ?? report.redirectedTo ?? (waitsForAnswer || report.waitingFor.length > 0);
  return !(stopped || started || direct || report.screenMounted || isExplained);
}

async function overruleIfTurnedAway(app: RunningApp): Promise<void> {
  const { showing } = app;
  const isShown = showing.report.screenMounted && !isInline(showing);
  if (showing.wasTurnedAway && !showing.overrules && !showing.started && !isShown) {
    await restart(app, { overrules: true });
  }
}

async function observe({ showing, network }: RunningApp): Promise<void> {
  showing.report.waitingFor = await settle(showing, network);
  inspectScreen(showing);
}

async function restart(app: RunningApp, change: Partial<Attempt>): Promise<void> {
  const { showing } = app;
  if (showing.stopped) return;
  Object.assign(showing, change, { element: null, runsEntry: false, starts: showing.starts + 1 });
  delete showing.report.error;
  delete showing.report.redirectedTo;
  showing.report.navigations.length = 0;
  flushSync(() => showing.changed());
  await app.startAgain().catch((error: unknown) => crash(showing, error));
  await observe(app);
}
