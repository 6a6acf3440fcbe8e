import { join, relative, resolve } from 'node:path';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { adviceForFinding, describeFinding, isFailure, type Picture, PICTURE_STATUSES } from '../visual/results.ts';
import { type Runner, startRunner } from '../visual/runner/run.ts';
import type { Shard } from '../visual/selection.ts';
import type { TestRun } from '../visual/test.ts';
import type { Command, Options } from './command.ts';
import { projectFolder, readRunOptions, RUN_OPTIONS, RUN_OPTIONS_HELP } from './run-options.ts';
import { countBy, describeCounts, groupByText, indent } from './run-summary.ts';

export const command: Command = {
  help: `Usage: screen-factory test [dir] [options]

Photographs every use case on every device, and compares with the baselines in __screens__/.

  --update             accept changes, and remove baselines that no story has any more
  --all                also retake stories that have not changed since they passed
  --shard <i/n>        take only part i of n, such as 1/4
${RUN_OPTIONS_HELP}`,
  options: {
    ...RUN_OPTIONS,
    update: { type: 'boolean', short: 'u' },
    all: { type: 'boolean' },
    shard: { type: 'string' },
  },
  async run(positionals, options) {
    const shard = typeof options.shard === 'string' ? readShard(options.shard) : undefined;
    const runner = startRunner(projectFolder(positionals));
    return test(runner, positionals, options, shard).finally(runner.dismiss);
  },
};

async function test(runner: Runner, positionals: string[], options: Options, shard: Shard | undefined): Promise<0 | 1> {
  const { diagnostics, ...run } = await readRunOptions(positionals, options);
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error');
  const { testStories } = await import('../visual/test.ts');
  const result = await testStories(runner, {
    ...run,
    shard,
    update: options.update === true,
    // An error may have hidden screens or devices, whose baselines are not stale.
    removeStale: options.update === true && !hasErrors,
    all: options.all === true,
    ci: !['', '0', 'false'].includes(process.env.CI ?? ''),
  });
  const summary = countBy(PICTURE_STATUSES, result.pictures);
  if (options.json) console.log(JSON.stringify({ summary, ...result, diagnostics }, null, 2));
  else console.log(`\n${[...describe(result, run.dir), `Pictures: ${describeCounts(summary)}.`].join('\n\n')}`);
  return hasErrors || result.pictures.some(isFailure) ? 1 : 0;
}

function readShard(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new CannotRunError(`--shard is "${text}".\nWrite this machine's number, from 1, and the total: --shard 1/4.`);
}

function describe({ pictures, stale, removed, report }: TestRun, dir: string): string[] {
  const shown = (path: string): string => relative('.', resolve(dir, path));
  const placeOf = ({ title, useCase, mode }: Picture): string => `${title} › ${useCase}${mode ? ` (${mode})` : ''}`;
  const warnings = pictures.flatMap((picture) => {
    const findings = picture.layout.filter((finding) => !picture.failure?.includes(describeFinding(finding)));
    const texts = [
      ...findings.map((finding) => `${describeFinding(finding)} ${adviceForFinding(finding)}`),
      ...picture.notes,
    ];
    return texts.map((text) => ({ text: `Warning: ${text}`, place: placeOf(picture) }));
  });
  const failed = pictures.filter(isFailure);
  const failures = failed.flatMap((picture) => {
    const file = picture.diff ?? picture.actual;
    const alike = file
      ? [picture]
      : failed.filter((other) => other.storyId === picture.storyId && other.failure === picture.failure);
    if (alike[0] !== picture) return [];
    const place = placeOf({ ...picture, mode: alike.flatMap(({ mode }) => mode ?? []).join(', ') });
    return `${place}\n${indent(`${picture.failure}${file ? `\n${shown(file)}` : ''}`)}`;
  });
  const listing = (heading: string, paths: string[]): string[] =>
    paths.length > 0 ? [`${heading}\n${indent(paths.map(shown).join('\n'))}`] : [];
  return [
    ...groupByText(warnings),
    ...listing('No story has these baselines any more; --update removes them:', stale),
    ...listing('Removed:', removed),
    ...failures,
    ...listing('Before and after, side by side:', failures.length > 0 ? [join(report, 'html', 'index.html')] : []),
  ];
}
