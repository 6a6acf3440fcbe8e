import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as PlaywrightTest from '@playwright/test';
import { photographStory } from '../photograph.ts';
import { describeFinding, isFailure, type Picture } from '../results.ts';
import { byScreen } from '../selection.ts';
import { Viewer } from '../viewer.ts';
import { readPlan, RESULT_ATTACHMENT } from './plan.ts';
import { withoutSteps } from './without-steps.ts';

const plan = readPlan();
const skipped = new Set(plan.skipped);

const playwright = createRequire(import.meta.url)(plan.playwright) as typeof PlaywrightTest;
const test = playwright.test.extend<object, { viewer: Viewer }>({
  viewer: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      // Playwright takes a stack at each of its calls, and would look for source maps that our files do not have.
      Reflect.deleteProperty(Error, 'prepareStackTrace');
      const viewer = new Viewer(plan);
      await use(viewer);
      await viewer.close();
    },
    { scope: 'worker', box: true },
  ],
});

/** Playwright's HTML report shows its slider for attachments that are named like this. */
function attach({ mode, baseline, actual, diff, layout, notes }: Picture, info: PlaywrightTest.TestInfo): void {
  for (const [role, path] of Object.entries({ expected: diff && baseline, actual, diff })) {
    if (path)
      info.attachments.push({ name: `${mode}-${role}.png`, contentType: 'image/png', path: join(plan.dir, path) });
  }
  for (const text of [...layout.map(describeFinding), ...notes]) {
    info.annotations.push({ type: 'warning', description: `${mode}: ${text}` });
  }
}

const titles = new Set<string>();
for (const stories of byScreen(plan.stories)) {
  const { title = '', screenId } = stories[0] ?? {};
  test.describe(titles.has(title) ? `${title} (${screenId})` : title, () => {
    // One worker takes all of a screen, so they share a page load.
    if (!plan.reload) test.describe.configure({ mode: 'default' });
    for (const story of stories) {
      const annotation = { type: 'story', description: story.id };
      if (skipped.has(story.id)) {
        const reason = { type: 'skip', description: 'Unchanged since it last passed' };
        test.skip(story.name, { annotation: [annotation, reason] }, () => {});
        continue;
      }
      test(story.name, { annotation }, async ({ viewer }, info) => {
        const result = await withoutSteps(playwright.chromium, () => photographStory(viewer, story, plan));
        for (const picture of result.pictures) attach(picture, info);
        const body = Buffer.from(JSON.stringify(result));
        info.attachments.push({ name: RESULT_ATTACHMENT, contentType: 'application/json', body });
        const failures = result.pictures
          .filter(isFailure)
          .map(({ mode, failure }) => `${mode ?? story.name}: ${failure}`);
        if (failures.length === 0) return;
        // After an unexpected failure Playwright starts a new worker and browser, which takes longer than the story did.
        // The viewer needs neither, so the worker is told to expect this one, and our reporter takes that back.
        info.expectedStatus = 'failed';
        // JUnit calls it a failure, not an error, only if it names a matcher. With no stack, reports leave this file out.
        throw Object.assign(new Error([...failures, 'expect(story).toMatchBaselines()'].join('\n\n')), { stack: '' });
      });
    }
  });
  titles.add(title);
}
