import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { adviceForBuild } from './advice.ts';
import { findPackage } from './packages.ts';

const SHOWN_LINES = 60;

/** Runs the project's own `storybook build`. Unless it fails, only this package's warnings are shown. */
export async function buildStorybook(dir: string, output: string): Promise<void> {
  const folder = findPackage('storybook', dir);
  if (!folder || !existsSync(join(dir, '.storybook'))) {
    const cause = folder ? `There is no .storybook folder in ${dir}.` : `Storybook is not installed in ${dir}.`;
    throw new CannotRunError(
      `${cause}\nRun: npx screen-factory init\nOr name a Storybook with --storybook <built folder or URL>.`,
    );
  }
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    bin: string | { storybook: string };
  };
  const script = join(folder, typeof bin === 'string' ? bin : bin.storybook);
  const child = spawn(process.execPath, [script, 'build', '--output-dir', output, '--quiet', '--disable-telemetry'], {
    cwd: dir,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (log += text));
  const [code] = (await once(child, 'close')) as [number | null];
  if (code === 0) return warningsIn(log).forEach((warning) => console.warn(`${warning}\n`));
  const tail = withoutStacks(stripVTControlCharacters(log)).trim().split('\n').slice(-SHOWN_LINES);
  const steps = [adviceForBuild(tail.join('\n')), 'Mend that, then run this command again.'].filter(Boolean);
  throw new CannotRunError(`Storybook did not build:\n\n${tail.join('\n')}\n\n${steps.join('\n')}`);
}

/** The warnings that only a build can give. The command has printed those of discovery itself. */
export function warningsIn(log: string): string[] {
  return log.match(/^.+:\d+ {2}(env|webpack|virtual|server|shapes|schema)-[\w-]+(\n.+)+/gm) ?? [];
}

/** The bundler's own stack would push the cause out of view. From Storybook 10 on it comes wrapped, behind a bar. */
export function withoutStacks(log: string): string {
  return log.replace(/^│ +at\b.*\n(│ +\S.*\n)*/gm, '').replace(/^\W*at .*node_modules.*\n/gm, '');
}
