import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CannotRunError } from '../../catalog/diagnostic.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { cacheFolder } from '../cache-folder.ts';
import { findPeer } from '../packages.ts';
import type { StoryResult } from '../results.ts';
import { type Plan, PLAN_VARIABLE, type RunnerMessage } from './plan.ts';

export interface PlaywrightTest {
  cli: string;
  entry: string;
}

export function findPlaywrightTest(dir: string): PlaywrightTest {
  const folder = findPeer(['@playwright/test', 'playwright'], dir);
  if (!folder) {
    throw new CannotRunError(
      '"screen-factory test" runs on Playwright Test, which is not installed.\nRun: npm install --save-dev @playwright/test',
    );
  }
  return { cli: join(folder, 'cli.js'), entry: join(folder, basename(folder) === 'test' ? 'index.js' : 'test.js') };
}

/** Runs the plan in Playwright Test, which brings the workers and the reports. */
export async function runPlan(cli: string, plan: Plan, onResult: (result: StoryResult) => void): Promise<void> {
  const file = cacheFolder(plan.dir, `plan-${process.pid}.json`);
  writeAtomically(file, JSON.stringify(plan));
  // A project's own Playwright variables would send our reports over its own, or open a server that never ends.
  const inherited = Object.entries(process.env).filter(([name]) => !/^PLAYWRIGHT_(HTML|JUNIT|BLOB)_/.test(name));
  const child = fork(cli, ['test', '--config', join(import.meta.dirname, 'config.js'), '--pass-with-no-tests'], {
    cwd: plan.dir,
    // From Node 22 on, this keeps Playwright's compiled code for the next run.
    env: {
      NODE_COMPILE_CACHE: cacheFolder(plan.dir, 'compiled'),
      ...Object.fromEntries(inherited),
      [PLAN_VARIABLE]: file,
    },
    execArgv: [],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let output = '';
  const errors = new Set<string>();
  let outstanding = plan.stories.length - plan.skipped.length;
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (output += String(text)));
  child.on('message', (message: RunnerMessage) => {
    if ('result' in message) {
      outstanding--;
      return onResult(message.result);
    }
    // What goes wrong in a story comes as a result, so this is no browser or no disk, and would repeat for every story.
    errors.add(message.error.replace(/^CannotRunError: /, ''));
    if (child.connected) child.disconnect();
  });
  await once(child, 'exit');
  rmSync(file, { force: true });
  if (errors.size === 0 && outstanding === 0) return;
  const cause = [...errors].join('\n') || `Playwright Test stopped with ${outstanding} stories to go.\n${output}`;
  throw new CannotRunError(stripVTControlCharacters(cause).trim());
}
