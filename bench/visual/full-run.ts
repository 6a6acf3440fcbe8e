// A full run over the example against the usual recipe, on one built Storybook and as many workers.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildStorybook } from '../../test/support/storybook.ts';
import { changedIn, conclude, copyExample, runOurs, runRecipe, takeBaselines } from './runs.ts';

const app = copyExample();
try {
  const build = await buildStorybook(app.dir);
  const pictures = await takeBaselines(app, build);
  const forwards = await runOurs(app, build, '--all');
  const recipe = await runRecipe(app, build, pictures);

  const index = JSON.parse(readFileSync(join(build, 'index.json'), 'utf8'));
  index.entries = Object.fromEntries(Object.entries(index.entries).toReversed());
  writeFileSync(join(build, 'index.json'), JSON.stringify(index));
  const backwards = await runOurs(app, build, '--all');

  // One of our runs lies on each side of the recipe's, so a machine that slows down favours neither.
  const seconds = (forwards.seconds + backwards.seconds) / 2;
  const ratio = recipe.seconds / seconds;
  conclude(
    ratio >= 3,
    `Full run, ${pictures.length} pictures: ${seconds.toFixed(1)} s, recipe ${recipe.seconds.toFixed(1)} s, ${ratio.toFixed(2)}× as fast (target 3×)`,
  );
  const different = [...changedIn(forwards), ...changedIn(backwards), ...recipe.different];
  conclude(
    different.length === 0,
    `Pictures that differ between the two orders and the recipe: ${different.join(', ') || 'none'}`,
  );
} finally {
  app.remove();
}
