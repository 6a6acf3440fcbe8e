import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Mode, modesOf } from '../catalog/modes.ts';
import type { StoryParameters } from '../catalog/report.ts';
import { decodePath } from '../catalog/routes.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { compare } from './baselines/compare.ts';
import { BASELINES_FOLDER } from './baselines/manifest.ts';
import { splitStamp, withStamp } from './baselines/stamp.ts';
import { captureStill, type Still, TALLEST_PICTURE } from './capture.ts';
import { picturePath } from './file-names.ts';
import { adviceForFinding, describeFinding, type Picture, type StoryResult } from './results.ts';
import type { Plan } from './runner/plan.ts';
import { admitsMode } from './selection.ts';
import { observationOf, type Viewer } from './viewer.ts';
import type { Story } from './storybook.ts';
import { judge, STATUS_LABELS, type Verdict } from './verdict.ts';

type Outcome = Omit<Picture, 'storyId' | 'title' | 'useCase' | 'mode'>;

interface Subject {
  story: Story;
  mode: Mode;
  parameters: StoryParameters;
  /** Gathers the URLs that the story's pictures depend on. */
  requested: Set<string>;
}

/** Stands among a story's URLs for an answer from a real server, which may differ next time. */
const REAL_SERVER = 'real server';

/** Takes the story's pictures and holds each against its baseline. */
export async function photographStory(viewer: Viewer, story: Story, plan: Plan): Promise<StoryResult> {
  const names = { storyId: story.id, title: story.title, useCase: story.name };
  const parameters = await viewer.parametersOf(story).catch(observationOf);
  if (!('devices' in parameters)) {
    return { storyId: story.id, pictures: [{ ...names, ...broken(judge(parameters)) }] };
  }
  const modes = modesOf(parameters.devices, parameters.variants);
  const requested = new Set<string>();
  const wanted = modes.filter((mode) => admitsMode(plan.devices, mode));
  const pictures: Picture[] = [];
  for (const mode of viewer.inTurn(wanted)) {
    const outcome = await photograph(viewer, { story, mode, parameters, requested }, plan).catch((error: unknown) =>
      broken(judge(observationOf(error))),
    );
    pictures[wanted.indexOf(mode)] = { ...names, mode: mode.name, ...outcome };
  }
  const loaded = [...requested].filter((url) => url.startsWith(plan.url)).map((url) => fileOf(url, plan.url));
  return { storyId: story.id, modes, pictures, ...(!requested.has(REAL_SERVER) && { loaded }) };
}

async function photograph(viewer: Viewer, subject: Subject, plan: Plan): Promise<Outcome> {
  const { story, mode, parameters, requested } = subject;
  const baseline = `${BASELINES_FOLDER}/${picturePath(story.id, mode.name)}`;
  const path = join(plan.dir, baseline);
  const expected = existsSync(path) ? splitStamp(readFileSync(path)) : undefined;
  const threshold = parameters.threshold ?? plan.threshold;

  const { layout, size, ...observation } = await viewer.show(story, mode, { checksLayout: plan.layout !== 'off' });
  const verdict = judge(observation);
  if (verdict.status !== 'fine') return broken(verdict);
  if (observation.report?.requests.some(({ outcome }) => outcome === 'sent')) requested.add(REAL_SERVER);
  const still = await viewer.use(async (tab) => {
    const taken = await captureStill(tab, { mask: parameters.mask ?? [], size, expected: expected?.png, threshold });
    for (const url of tab.requested) requested.add(url);
    return taken;
  });

  const outcome = { ...settle(still, expected, threshold, subject, plan), baseline, layout, notes: verdict.notes };
  if (still.isCut) outcome.notes.push(`The picture shows only the first ${TALLEST_PICTURE} px of the page.`);
  if (plan.layout === 'fail' && layout.length > 0) {
    const findings = layout.map((finding) => `${describeFinding(finding)}\n${adviceForFinding(finding)}`);
    outcome.failure = [...(outcome.failure ? [outcome.failure] : []), ...findings].join('\n');
  }
  return outcome;
}

/** Decides between the picture and its baseline, and writes whichever files follow from that. */
function settle(
  { png, isStable }: Still,
  expected: ReturnType<typeof splitStamp> | undefined,
  threshold: number,
  { story, mode }: Subject,
  { dir, report, write, manifest }: Plan,
): Pick<Picture, 'status' | 'failure' | 'actual' | 'diff'> {
  const path = picturePath(story.id, mode.name);
  const keep = (role: string, content: Buffer): string => {
    const file = `${report}/pictures/${path.replace(/png$/, `${role}.png`)}`;
    writeAtomically(join(dir, file), content);
    return file;
  };
  if (!isStable) {
    const failure = 'The screen never stops changing.\nFix the clock with `now`, or cover what moves with `mask`.';
    return { status: 'unstable', failure, actual: keep('actual', png) };
  }
  const difference = expected && compare(expected.png, png, threshold);
  if (expected && !difference) return { status: 'passed' };
  if (write === 'all' || (write === 'missing' && !expected)) {
    const stamp = { ...manifest, storyId: story.id, mode: mode.name, device: mode.device.name };
    writeAtomically(join(dir, BASELINES_FOLDER, path), withStamp(png, stamp));
    return { status: expected ? 'updated' : 'added' };
  }
  if (!difference) {
    const failure = `There is no baseline, and none is written in CI.\nRun "screen-factory test --update" and commit ${BASELINES_FOLDER}.`;
    return { status: 'missing', failure, actual: keep('actual', png) };
  }
  const { browser = manifest.browser, platform = manifest.platform } = expected.stamp ?? {};
  const isFromHere = browser === manifest.browser && platform === manifest.platform;
  const origin = isFromHere ? '' : ` The baseline is from ${browser} on ${platform}, and this is ${manifest.browser}.`;
  return {
    status: 'changed',
    failure: `${difference.description}.${origin}\nIf that is meant, accept it with --update.`,
    actual: keep('actual', png),
    ...(difference.draw && { diff: keep('diff', difference.draw()) }),
  };
}

function broken({ status, cause, nextStep, notes }: Verdict): Outcome {
  return { status: 'broken', failure: `${STATUS_LABELS[status]}: ${cause}\n${nextStep}`, layout: [], notes };
}

function fileOf(url: string, base: string): string {
  const path = url
    .slice(base.length)
    .replace(/[?#].*/, '')
    .replace(/(^|\/)$/, '$1index.html');
  return decodePath(path);
}
