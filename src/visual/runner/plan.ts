import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import type { Manifest } from '../baselines/manifest.ts';
import type { StoryResult } from '../results.ts';
import type { ViewerOptions } from '../viewer.ts';
import type { Story } from '../storybook.ts';

/** Names the file through which the command instructs Playwright Test's processes. */
export const PLAN_VARIABLE = 'SCREEN_FACTORY_PLAN';

/** Playwright's reports hide an attachment whose name starts with an underscore. */
export const RESULT_ATTACHMENT = '_screen-factory';

export interface Plan extends ViewerOptions {
  /** The entry of the Playwright Test that runs, since tests must be declared through that very copy. */
  playwright: string;
  stories: Story[];
  skipped: string[];
  devices: string[];
  /** Which baselines may be written. */
  write: 'none' | 'missing' | 'all';
  threshold: number;
  layout: 'warn' | 'fail' | 'off';
  manifest: Manifest;
  workers: number;
  /** The folder of this run's reports, relative to `dir`. */
  report: string;
  /** Where a shard leaves its blob for `playwright merge-reports`, relative to `dir`. */
  blob?: string;
}

export type RunnerMessage = { result: StoryResult } | { error: string };

/** Resolves once the plan is written, and ends this process if the command gives up before that. */
export async function waitForPlan(): Promise<void> {
  if (existsSync(process.env[PLAN_VARIABLE] ?? '')) return;
  if (!process.connected) process.exit(1);
  process.once('disconnect', () => process.exit(1));
  await once(process, 'message');
}

export function readPlan(): Plan {
  return JSON.parse(readFileSync(process.env[PLAN_VARIABLE] ?? '', 'utf8')) as Plan;
}
