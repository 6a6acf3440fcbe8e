import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { countOf } from '../catalog/count-of.ts';
import { parseJsonOr } from '../catalog/data.ts';
import { EXPLORE_EVENT, EXPLORING_EVENT, type Exploring } from '../catalog/found.ts';
import { OWN_FOLDER } from '../files/own-package.ts';
import type { Project } from '../project/project.ts';
import type { ServerChannel } from './project-of.ts';

/** The part of a screen in `explore --json` that the panel tells. */
interface ExploredScreen {
  id: string;
  status: string;
  cause?: string;
  states: { name: string }[];
  findings: { place: string; value?: string; cause: string }[];
  notes: string[];
}

/** Runs `screen-factory explore` for the screen that the manager names. The watcher then brings in its files. */
export function exploreOnRequest(project: Project, channel: ServerChannel): void {
  let running: string | undefined;
  channel.on(EXPLORE_EVENT, (id) => {
    const screenId = String(id);
    const say = (status: Exploring['status'], text: string): void =>
      channel.emit(EXPLORING_EVENT, { screenId, status, text } satisfies Exploring);
    const screen = project.catalog.screens.find((known) => known.id === screenId);
    if (!screen) return say('failed', 'The screen is gone. Reload Storybook.');
    // Two runs would build into one folder.
    if (running) return say('failed', `${running} is being explored. Try again when that has ended.`);
    running = screen.name;
    const args = [join(OWN_FOLDER, 'dist/cli/bin.js'), 'explore', project.dir, `--screen=${screen.id}`, '--json'];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    const stop = (): void => void child.kill();
    process.once('exit', stop);
    let [output, log] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      log += text;
      say('running', text.trim().split('\n').at(-1) ?? '');
    });
    child.once('error', (error) => (log += error.message));
    child.once('close', () => {
      running = undefined;
      process.off('exit', stop);
      const { screens } = Object(parseJsonOr(output, undefined)) as { screens?: ExploredScreen[] };
      const result = screens?.find((one) => one.id === screen.id);
      if (result && !result.cause) say('done', describe(result));
      else say('failed', result?.cause ?? log.trim().split('\n').slice(-12).join('\n'));
    });
  });
}

function describe({ status, states, findings, notes }: ExploredScreen): string {
  const names = states.map(({ name }) => name).join(', ');
  const outcome = states.length > 0 ? `${countOf(states.length, 'new state')}: ${names}.` : 'No new state.';
  return [
    status === 'unchanged' ? 'Its code has not changed since it was explored.' : outcome,
    ...findings.map(({ place, value, cause }) => [place, value, cause].filter(Boolean).join('  ')),
    ...notes,
  ].join('\n');
}
