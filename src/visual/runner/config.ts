import { join } from 'node:path';
import type { PlaywrightTestConfig, ReporterDescription } from '@playwright/test';
import { readPlan, waitForPlan } from './plan.ts';

await waitForPlan();
const { dir, report, blob, workers } = readPlan();

const reporter: ReporterDescription[] = [
  [join(import.meta.dirname, 'reporter.js')],
  ['html', { outputFolder: join(dir, report, 'html'), open: 'never' }],
  ['junit', { outputFile: join(dir, report, 'junit.xml'), stripANSIControlSequences: true }],
];

export default {
  testDir: import.meta.dirname,
  testMatch: 'screens.js',
  outputDir: join(dir, report, 'pictures'),
  fullyParallel: true,
  workers,
  // The viewer limits each step, and can say what hung.
  timeout: 0,
  reportSlowTests: null,
  captureGitInfo: { commit: false, diff: false },
  // These files are compiled already, and functions that are sent to the page must stay as they are.
  build: { external: ['**/*'] },
  reporter: blob ? [...reporter, ['blob', { outputFile: join(dir, blob) }]] : reporter,
} satisfies PlaywrightTestConfig;
