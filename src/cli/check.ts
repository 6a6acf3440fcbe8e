import { resolve } from 'node:path';
import { type CheckedStory, checkStories } from '../visual/check.ts';
import { Lookout } from '../visual/lookout.ts';
import { STATUS_LABELS } from '../visual/verdict.ts';
import type { Command } from './command.ts';
import { describeMissing, missingFromCatalog } from './missing-screens.ts';
import { readRunOptions, RUN_OPTIONS, RUN_OPTIONS_HELP } from './run-options.ts';
import { countBy, describeCounts, groupByText, indent } from './run-summary.ts';

export const command: Command = {
  help: `Usage: screen-factory check [dir] [options]

Renders every story in a browser, on its first device, and says which fail and why.
It also names the addresses of the running app that have no screen.

  --screenshots <dir>  also save a picture of each story there
${RUN_OPTIONS_HELP}`,
  options: { ...RUN_OPTIONS, screenshots: { type: 'string' } },
  async run(positionals, options) {
    const { diagnostics, screens, ...run } = await readRunOptions(positionals, options);
    const screenshots = typeof options.screenshots === 'string' ? resolve(options.screenshots) : undefined;
    const lookout = new Lookout(screens.flatMap(({ routes }) => routes));
    const stories = await checkStories({ ...run, screenshots, lookout });
    const missingScreens = missingFromCatalog(lookout.sightings, screens, run);
    const summary = countBy(Object.keys(STATUS_LABELS) as CheckedStory['status'][], stories);
    if (options.json) console.log(JSON.stringify({ summary, stories, missingScreens, diagnostics }, null, 2));
    else {
      const total = `Stories: ${describeCounts(summary, STATUS_LABELS)}.`;
      console.log(`\n${[...describeMissing(missingScreens), ...describe(stories), total].join('\n\n')}`);
    }
    return summary.fine < stories.length || diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

function describe(stories: CheckedStory[]): string[] {
  const placeOf = ({ title, useCase, device }: CheckedStory): string =>
    `${title} › ${useCase}${device ? ` (${device})` : ''}`;
  const notes = stories.flatMap((story) =>
    story.notes.map((note) => ({ text: `Note: ${note}`, place: placeOf(story) })),
  );
  const failures = stories
    .filter(({ status }) => status !== 'fine')
    .map(
      (story) => `${placeOf(story)}  ${STATUS_LABELS[story.status]}\n${indent(`${story.cause}\n${story.nextStep}`)}`,
    );
  return [...groupByText(notes), ...failures];
}
