import type { BrowserType } from 'playwright-core';

interface CallWrapper {
  _wrapApiCall?(call: () => Promise<void>, options: { internal: true }): Promise<void>;
}

/**
 * Playwright Test takes a stack and reports a step for each call to the browser, some fifty a story, which say nothing
 * to a reader. It leaves out those made within a call of its own. That is not public API: without it we are just slower.
 */
export async function withoutSteps<Result>(chromium: BrowserType, work: () => Promise<Result>): Promise<Result> {
  let working: Promise<Result> | undefined;
  // The wrapper would rewrite an error that passed through it.
  await (chromium as CallWrapper)._wrapApiCall?.(async () => void (await Promise.allSettled([(working = work())])), {
    internal: true,
  });
  return working ?? work();
}
