import { spawnSync } from 'node:child_process';
import { warn } from '../app-build/warn.ts';

/** Paths are relative to the project folder. */
export interface FormerFiles {
  deleted: string[];
  /** Files, deleted or not, in which a line with `defineScreen` came or went. */
  declaring: string[];
}

/** A baseline is seldom older, and each commit costs a diff. */
const COMMITS = 1000;
const TIME_LIMIT_MS = 30_000;
const NAMES = ['--name-only', '--no-renames', '--no-ext-diff', '--relative', '-z'];
const SCRIPTS = ['*.ts', '*.tsx', '*.js', '*.jsx', '*.mts', '*.mjs'];

/** What the recent commits and the working tree have taken away. TurboSnap needs that history too. */
export function formerFiles(dir: string): FormerFiles {
  const git = (args: string[], input?: string) =>
    spawnSync('git', args, { cwd: dir, input, encoding: 'utf8', timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 28 });
  const commits = git(['rev-list', `--max-count=${COMMITS}`, 'HEAD', '--']);
  // With no repository there is no TurboSnap either.
  if (commits.status !== 0) return { deleted: [], declaring: [] };

  function namesOf(filter: string[]): string[] {
    const log = ['log', '--stdin', '--no-walk', '--no-show-signature', '--format=', ...NAMES, ...filter];
    const results = [git(log, commits.stdout), git(['diff', 'HEAD', ...NAMES, ...filter])];
    for (const { error, stderr } of results.filter(({ status }) => status !== 0)) {
      const cause = error?.message ?? stderr.trim().split('\n')[0];
      const message = `Git's history cannot be read, so TurboSnap may miss a deleted file: ${cause}\nFetch the whole history, or run Chromatic once without --only-changed.`;
      warn('.', 'history-not-read', message);
    }
    return [...new Set(results.flatMap(({ stdout }) => stdout?.split('\0') ?? []).filter(Boolean))];
  }
  return { deleted: namesOf(['--diff-filter=D', '--']), declaring: namesOf(['-GdefineScreen', '--', ...SCRIPTS]) };
}
