import type { Device } from '../catalog/devices.ts';
import type { StateCoverage, StateFields } from '../catalog/found.ts';
import type { Screen, UseCase } from '../catalog/model.ts';
import { modesOf, type Mode } from '../catalog/modes.ts';
import type { Settings } from '../catalog/settings.ts';
import type { Look } from '../catalog/trial.ts';
import { admitsMode } from '../visual/selection.ts';
import type { Story } from '../visual/storybook.ts';
import { choose, hashOf, type Choice, type Written } from './choose.ts';
import { crashFindings, longTextFindings, type Finding } from './findings.ts';
import { stateOf } from './moves.ts';
import type { ScreenCode } from './screen-code.ts';
import { search } from './search.ts';
import { signsOf, type Base } from './sighting.ts';
import type { Outcome, Tries } from './tries.ts';

export interface ScreenOptions {
  screen: Screen;
  code: ScreenCode;
  settings: Settings;
  stories: Story[];
  /** The ids of the stories that the filters let states be built on. */
  chosen: Set<string>;
  devices: string[];
  dismissed: Written[];
  budget: number;
  keepCrashes: boolean;
  tries: Pick<Tries, 'show' | 'parametersOf'>;
}

export interface NewState extends Written {
  fields: StateFields;
  snapshots: number;
}

export interface Exploration {
  states: NewState[];
  /** `before` counts what the screen's stories show without found states. */
  coverage: StateCoverage & { before: number };
  findings: Finding[];
  notes: string[];
}

/** A screen that cannot be explored. The message has the cause and the fix. */
export class ScreenFailure extends Error {}

interface Shown {
  useCase: UseCase;
  story: Story;
  /** The device to explore on comes first, and the narrowest second. */
  modes: [Mode, ...Mode[]];
  outcomes: Outcome[];
}

export async function exploreScreen(options: ScreenOptions): Promise<Exploration> {
  const { screen, code, settings, chosen, dismissed, budget, tries } = options;
  const shown = await Promise.all(screen.useCases.map((useCase) => showStory(options, useCase)));
  const [found, given] = [
    shown.filter(({ useCase }) => useCase.kind === 'found'),
    shown.filter(({ useCase }) => useCase.kind !== 'found'),
  ];
  const starts = given.filter(
    ({ useCase, story, modes }) =>
      /default|declared/.test(useCase.kind) && chosen.has(story.id) && admitsMode(options.devices, modes[0]),
  );
  const bases = starts.flatMap(({ useCase, story, modes, outcomes: [first] }): Base[] =>
    first?.look && first.verdict.status === 'fine'
      ? [{ story, modes, look: first.look, basedOn: useCase.kind === 'declared' ? useCase.name : undefined }]
      : [],
  );
  const [base] = bases;
  if (!base) {
    const { cause = '--use-case and --device leave it no declared or default story.', nextStep = '' } =
      starts[0]?.outcomes[0]?.verdict ?? {};
    throw new ScreenFailure(`It has no story that works to start from. ${cause}\n${nextStep}`.trim());
  }

  const isOwnBranch = (id: string): boolean => code.branches.has(id);
  const branchesOf = (looks: Look[]): Set<string> =>
    new Set(looks.flatMap(({ branches }) => Object.keys(branches)).filter(isOwnBranch));
  const before = branchesOf(looksOf(given));
  // Found states play no part in the search, so that it goes the same way with them as it did without.
  const { sightings, crashes, cutShort } = await search({
    code,
    routes: screen.routes,
    bases,
    shown: before,
    hasSession: settings.samples === true,
    show: tries.show,
  });
  const taken = screen.useCases.map(({ name }) => name);

  const { kept, overBudget } = choose(sightings, {
    code,
    looks: looksOf(shown),
    taken,
    dismissed,
    room: budget - found.length,
  });
  const tested = await Promise.all(kept.map((choice) => onEveryDevice(options, choice)));

  const faults = crashFindings(crashes, code.hints, `${screen.file}:${screen.line}`);
  const { modes, outcomes } = starts.find(({ story }) => story === base.story) as Shown;
  const narrow = [modes[1] ?? modes[0], outcomes.at(-1)] as [Mode, Outcome];
  const all = branchesOf([...looksOf(shown), ...tested.flatMap(({ looks }) => looks)]);
  const crashing = crashes.flatMap((crash): NewState[] => {
    const [name, fields] = [
      `Crash with ${crash.moves.at(-1)?.label.toLowerCase()}`,
      stateOf(crash.base.basedOn, crash.moves),
    ];
    if (!options.keepCrashes || [...taken, ...dismissed.map((one) => one.name)].includes(name)) return [];
    taken.push(name);
    return [{ name, hash: hashOf(crash), fields, snapshots: snapshotsOf(crash.base.modes, settings) }];
  });
  return {
    states: [...tested.map(({ state }) => state), ...crashing],
    coverage: {
      branches: code.branches.size,
      shown: all.size,
      before: before.size,
      missed: [...code.branches].flatMap(([id, { place }]) => (all.has(id) ? [] : place)),
    },
    findings: [
      ...faults,
      ...(await longTextFindings(base, narrow, code.hints, tries.show)),
      ...found.flatMap((one) => lossOf(one, given)),
    ],
    notes: [
      ...(overBudget > 0
        ? [`${overBudget} more would show something new. To keep them, raise --budget above ${budget}.`]
        : []),
      ...(cutShort ? [`Not everything was tried: ${cutShort}.`] : []),
    ],
  };
}

async function showStory({ tries, devices, stories }: ScreenOptions, useCase: UseCase): Promise<Shown> {
  const story = stories.find(({ id }) => id === useCase.storyId);
  if (!story)
    throw new ScreenFailure(`The Storybook has no story "${useCase.name}".\nBuild it again, or leave --storybook out.`);
  const all = modesOf((await tries.parametersOf(story)).devices, []).sort((a, b) => a.device.width - b.device.width);
  // The widest has most controls on show.
  const first = all.findLast((mode) => admitsMode(devices, mode)) ?? (all.at(-1) as Mode);
  const modes: Shown['modes'] = [first, ...all.filter((mode) => mode !== first)];
  return {
    useCase,
    story,
    modes,
    outcomes: await Promise.all(modes.slice(0, 2).map((mode) => tries.show(story, mode))),
  };
}

function looksOf(shown: Shown[]): Look[] {
  return shown.flatMap(({ outcomes }) =>
    outcomes.flatMap(({ look, verdict }) => (verdict.status === 'fine' && look) || []),
  );
}

function snapshotsOf(modes: Mode[], { variants }: Settings): number {
  return modesOf(
    modes.map(({ device }) => device),
    variants,
  ).length;
}

/** A phone may lack the button that a step clicks, or a branch. Such a state is stored without that device. */
async function onEveryDevice(
  { tries, settings }: ScreenOptions,
  { name, sighting, claims }: Choice,
): Promise<{ state: NewState; looks: Look[] }> {
  const { base, moves } = sighting;
  const fields = stateOf(base.basedOn, moves);
  const [own, ...others] = base.modes;
  const outcomes = await Promise.all(others.map((mode) => tries.show(base.story, mode, fields)));
  const looks = outcomes.map(({ look, verdict, leaves }) =>
    look && verdict.status === 'fine' && !leaves && signsOf(look).some((sign) => claims.includes(sign))
      ? look
      : undefined,
  );
  const modes = [...others.filter((_, index) => looks[index]), own];
  const spelled = ({ device }: Mode): string | Device =>
    settings.devices.some((known) => known.name === device.name) ? device.name : device;
  const devices = modes.length < base.modes.length ? { devices: modes.map(spelled) } : {};
  return {
    state: { name, hash: hashOf(sighting), fields: { ...fields, ...devices }, snapshots: snapshotsOf(modes, settings) },
    // As many as a stored state is shown on, so that the next run counts the same.
    looks: [sighting.look, ...looks.filter((look) => look !== undefined).slice(0, 1)],
  };
}

function lossOf({ useCase, outcomes }: Shown, given: Shown[]): Finding[] {
  const failed = outcomes.find(({ verdict }) => verdict.status !== 'fine');

  const twin = given.find((other) => looksOf([other]).some(({ outline }) => outline === outcomes[0]?.look?.outline));
  const cause = failed
    ? failed.verdict.cause?.split('\n')[0]
    : twin && `It now shows the same as "${twin.useCase.name}".`;
  return cause ? [{ kind: 'unreachable', place: useCase.recording ?? '', cause }] : [];
}
