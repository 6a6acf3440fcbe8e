import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CannotRunError, messageOf } from '../../catalog/diagnostic.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { cacheFolder } from '../cache-folder.ts';
import { findPeer } from '../packages.ts';
import type { StoryResult } from '../results.ts';
import { type Plan, PLAN_VARIABLE, type RunnerMessage } from './plan.ts';

/** A process of Playwright Test, which brings the workers and the reports. */
export interface Runner {
  /** The file that tests must import Playwright Test from. */
  entry: string;
  /** Can be called once. */
  run(plan: Plan, onResult: (result: StoryResult) => void): Promise<void>;
  /** Ends the process, if it is still waiting for its plan. */
  dismiss(): void;
}

/** Playwright Test takes a second to load, so it is started before there is a plan for it. */
export function startRunner(dir: string): Runner {
  const folder = findPeer(['@playwright/test', 'playwright'], dir);
  if (!folder) {
    throw new CannotRunError(
      '"screen-factory test" runs on Playwright Test, which is not installed.\nRun: npm install --save-dev @playwright/test',
    );
  }
  const file = cacheFolder(dir, `plan-${process.pid}.json`);
  rmSync(file, { force: true });
  // A project's own Playwright variables would send our reports over its own, or open a server that never ends.
  const inherited = Object.entries(process.env).filter(([name]) => !/^PLAYWRIGHT_(HTML|JUNIT|BLOB)_/.test(name));
  const args = ['test', '--config', join(import.meta.dirname, 'config.js'), '--pass-with-no-tests'];
  const child = fork(join(folder, 'cli.js'), args, {
    cwd: dir,
    // From Node 22 on, this keeps Playwright's compiled code for the next run.
    env: { NODE_COMPILE_CACHE: cacheFolder(dir, 'compiled'), ...Object.fromEntries(inherited), [PLAN_VARIABLE]: file },
    execArgv: [],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (output += String(text)));
  const exit = once(child, 'exit').catch((error: unknown) => (output += messageOf(error)));
  const dismiss = (): void => void (child.connected && child.disconnect());

  async function run(plan: Plan, onResult: (result: StoryResult) => void): Promise<void> {
    const errors = new Set<string>();
    let outstanding = plan.stories.length - plan.skipped.length;
    child.on('message', (message: RunnerMessage) => {
      if ('result' in message) {
        outstanding--;
        return onResult(message.result);
      }
      // What goes wrong in a story comes as a result, so this is no browser or no disk, and would repeat for every story.
      errors.add(message.error.replace(/^CannotRunError: /, ''));
      dismiss();
    });
    writeAtomically(file, JSON.stringify(plan));
    // If it has died, its output says why.
    child.send('planned', () => {});
    await exit;
    rmSync(file, { force: true });
    if (errors.size === 0 && outstanding === 0) return;
    const cause = [...errors].join('\n') || `Playwright Test stopped with ${outstanding} stories to go.\n${output}`;
    throw new CannotRunError(stripVTControlCharacters(cause).trim());
  }

  return { entry: join(folder, basename(folder) === 'test' ? 'index.js' : 'test.js'), run, dismiss };
}
