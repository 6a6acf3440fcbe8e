import { storybookTest } from '@storybook/addon-vitest/vitest-plugin';
import { playwright } from '@vitest/browser-playwright';
import { screenCatalog } from 'storybook-addon-screen-factory/vite';
import { defineConfig } from 'vitest/config';
import { findBrowser, QUIET_ARGUMENTS } from './src/visual/browser.ts';

function inChromium() {
  const launchOptions = { executablePath: findBrowser(import.meta.dirname), args: QUIET_ARGUMENTS };
  const instances = [{ browser: 'chromium' as const }];
  // One page for all files is quicker, and stories must not mind it.
  const browser = {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    provider: playwright({ launchOptions }),
    instances,
  };
  // Projects that run together must agree on their workers, so these come after the others.
  return { browser, isolate: false, fileParallelism: false, sequence: { groupOrder: 1 }, testTimeout: 60_000 };
}

export default defineConfig({
  test: {
    // Most of a browser test is waiting, so two at once pay off even on two cores.
    maxWorkers: 2,
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.{ts,tsx}'], testTimeout: 60_000 } },
      {
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          testTimeout: 180_000,
          hookTimeout: 400_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
      { plugins: [storybookTest()], test: { name: 'stories', ...inChromium() } },
      {
        plugins: [screenCatalog()],
        publicDir: 'example/public',
        test: { name: 'mounting', include: ['test/mounting/*.test.ts'], ...inChromium() },
      },
    ],
  },
});
