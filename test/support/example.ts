import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { repo } from './apps.ts';
import { buildStorybook } from './storybook.ts';

const INPUTS = ['dist', 'example', '.storybook'];
const builds = join(repo, '.tmp/example-storybook');

/**
 * The folder of the example's built Storybook, for reading only. Test files run in processes of their own, so the
 * first to ask builds it and the others wait. It is built again when the package or the example has changed.
 */
export async function exampleStorybook() {
  const out = join(builds, hashOfInputs());
  const lock = `${builds}.lock`;
  mkdirSync(builds, { recursive: true });
  while (!existsSync(out)) {
    if (!take(lock)) {
      await sleep(500);
      continue;
    }
    try {
      if (existsSync(out)) break;
      rmSync(builds, { recursive: true, force: true });
      renameSync(await buildStorybook(repo, { out: `${out}.partial`, args: ['--stats-json'] }), out);
    } finally {
      rmSync(lock, { force: true });
    }
  }
  return out;
}

function hashOfInputs() {
  const files = INPUTS.flatMap((folder) => readdirSync(join(repo, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .concat(join(repo, 'screen-factory.config.ts'), join(repo, 'package-lock.json'));
  const hash = createHash('sha1');
  for (const file of files.sort()) hash.update(file).update(readFileSync(file));
  return hash.digest('hex').slice(0, 12);
}

function take(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch {
    try {
      // Signal 0 only asks whether the holder still runs.
      process.kill(Number(readFileSync(lock, 'utf8')) || process.pid, 0);
    } catch (error) {
      if (error.code === 'ESRCH') rmSync(lock, { force: true });
    }
    return false;
  }
}
