import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { findBrowser, QUIET_ARGUMENTS } from '../../dist/visual/browser.js';
import { BRIEF_PAGES, RENDERING_ARGUMENTS } from '../../dist/visual/emulation.js';

const dir = process.env.RECIPE_APP;

// The same browser, switches and baselines as ours, with no tolerance: passing proves that the pictures are the same.
export default defineConfig({
  testMatch: 'recipe.ts',
  outputDir: join(dir, 'recipe-results'),
  snapshotPathTemplate: join(dir, '__screens__/{arg}{ext}'),
  updateSnapshots: 'none',
  fullyParallel: true,
  workers: Math.min(availableParallelism(), 8),
  reporter: 'json',
  timeout: 120_000,
  expect: { timeout: 60_000, toHaveScreenshot: { threshold: 0 } },
  use: {
    locale: 'en-US',
    timezoneId: 'UTC',
    launchOptions: {
      executablePath: findBrowser(dir),
      args: [...QUIET_ARGUMENTS, ...RENDERING_ARGUMENTS, ...BRIEF_PAGES],
    },
  },
});
