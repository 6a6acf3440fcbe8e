import { chromium } from 'playwright-core';
import { expect, it } from 'vitest';
import { withoutSteps } from '../../src/visual/runner/without-steps.ts';

it.each([
  ['this Playwright', chromium],
  ['one that has no wrapper', {}],
])('does work without steps once, and hands on its result or its very error, with %s', async (_, browserType) => {
  let calls = 0;
  expect(await withoutSteps(browserType, async () => ++calls)).toBe(1);
  const error = new Error('As thrown');
  await expect(withoutSteps(browserType, () => Promise.reject(error))).rejects.toBe(error);
  expect([calls, error.message]).toEqual([1, 'As thrown']);
});
