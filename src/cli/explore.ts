import { countOf } from '../catalog/count-of.ts';
import { shareShown } from '../catalog/found.ts';
import { explore, type ExploredScreen } from '../explore/explore.ts';
import type { Finding } from '../explore/findings.ts';
import { percentageOf, type Command } from './command.ts';
import { readRunOptions, RUN_OPTIONS, RUN_OPTIONS_HELP, wholeNumber } from './run-options.ts';
import { indent } from './run-summary.ts';

const DEFAULT_BUDGET = 10;

export const command: Command = {
  help: `Usage: screen-factory explore [dir] [options]

Finds each screen's rare states, and stores those that show something new as stories.

  --dry-run            say what would be stored, and write nothing
  --budget <n>         the most found states that a screen may have; ${DEFAULT_BUDGET} by default
  --all                also explore screens whose code has not changed
  --keep-crashes       also store the states in which a screen crashes
  --min-branches <%>   fail when stories show less of the screens' rendering branches
${RUN_OPTIONS_HELP}`,
  options: {
    ...RUN_OPTIONS,
    'dry-run': { type: 'boolean' },
    budget: { type: 'string' },
    all: { type: 'boolean' },
    'keep-crashes': { type: 'boolean' },
    'min-branches': { type: 'string' },
  },
  async run(positionals, options) {
    const minimum = percentageOf(options, 'min-branches');
    const budget = options.budget === '0' ? 0 : (wholeNumber(options, 'budget') ?? DEFAULT_BUDGET);
    const { diagnostics, ...run } = await readRunOptions(positionals, options);
    const dryRun = options['dry-run'] === true;
    if (!run.settings.samples)
      console.error('Without `samples: true` in the config, only clicks, forms and failing requests are tried.\n');
    const screens = await explore({
      ...run,
      budget,
      dryRun,
      all: options.all === true,
      keepCrashes: options['keep-crashes'] === true,
    });
    const summary = summarize(screens);
    const isShort = 100 * summary.shown < minimum * summary.branches;
    if (options.json) console.log(JSON.stringify({ summary, screens, diagnostics }, null, 2));
    else console.log(`\n${[...screens.flatMap(describeScreen), describeRun(summary, dryRun)].join('\n\n')}`);
    if (isShort)
      console.error(
        `\nStories show ${summary.coverage}% of the branches, and --min-branches asks for ${minimum}%.\nDeclare use cases for those that are not shown.`,
      );
    return isShort || summary.findings + summary.failed > 0 || diagnostics.some(({ severity }) => severity === 'error')
      ? 1
      : 0;
  },
};

function summarize(screens: ExploredScreen[]) {
  const sum = (of: (screen: ExploredScreen) => number | undefined): number =>
    screens.reduce((total, screen) => total + (of(screen) ?? 0), 0);
  const [branches, shown] = [sum(({ coverage }) => coverage?.branches), sum(({ coverage }) => coverage?.shown)];
  return {
    explored: sum(({ status }) => Number(status === 'explored')),
    unchanged: sum(({ status }) => Number(status === 'unchanged')),
    failed: sum(({ status }) => Number(status === 'failed')),
    tries: sum(({ tries }) => tries),
    states: sum(({ states }) => states.length),
    snapshots: sum(({ states }) => states.reduce((total, { snapshots }) => total + snapshots, 0)),
    findings: sum(({ findings }) => findings.length),
    branches,
    shown,
    coverage: shareShown({ branches, shown }),
    coverageBefore: shareShown({ branches, shown: sum(({ coverage }) => coverage?.before) }),
  };
}

function describeScreen({ title, cause, states, coverage, findings, notes }: ExploredScreen): string[] {
  const lines = [
    ...(cause ? [cause] : []),
    ...states.map(({ name, file }) => `+ ${name}  ${file}`),
    ...findings.map(describeFinding),
    ...(coverage?.missed.length ? [`Not shown:\n${indent(coverage.missed.join('\n'))}`] : []),
    ...notes,
  ];
  const heading = coverage
    ? `${coverage.shown} of ${countOf(coverage.branches, 'branch', 'branches')}`
    : 'not explored';
  return [`${title}  ${heading}${lines.length > 0 ? `\n${indent(lines.join('\n'))}` : ''}`];
}

function describeFinding({ kind, place, value, cause }: Finding): string {
  const fix = {
    crash: 'Handle that value, or narrow its type.',
    'long-text': 'Let the text wrap or be cut off.',
    unreachable: 'Correct the file, or delete it.',
  }[kind];
  return `${place}  ${kind === 'unreachable' ? 'state-unreachable' : kind}\n${indent([value, cause, fix].filter(Boolean).join('\n'))}`;
}

function describeRun(summary: ReturnType<typeof summarize>, dryRun: boolean): string {
  const { explored, unchanged, failed, states, snapshots, findings, coverage, coverageBefore, branches } = summary;
  return [
    `Screens: ${explored} explored, ${unchanged} unchanged, ${failed} failed. ${countOf(findings, 'finding')}.`,
    `Stories show ${coverage}% of ${countOf(branches, 'rendering branch', 'rendering branches')}, and ${coverageBefore}% without found states.`,
    `${countOf(states, 'new state')} ${dryRun ? 'would add' : states === 1 ? 'adds' : 'add'} ${countOf(snapshots, 'snapshot')} to each Chromatic build and browser.`,
  ].join('\n');
}
