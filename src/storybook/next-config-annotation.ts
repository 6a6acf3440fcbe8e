import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { upFrom } from '../files/up-from.ts';

const SETS_NEXT_CONFIG = /@storybook[\\/]nextjs(-vite)?[\\/]dist[\\/]config[\\/]preview\.\w+$/;

/** Storybook imports `next/config` before Next.js 16, but the canaries of 15.6 have lost it already. */
export function needsMissingNextConfig(annotation: unknown): boolean {
  if (typeof annotation !== 'string' || !SETS_NEXT_CONFIG.test(annotation)) return false;
  const next = upFrom(dirname(annotation))
    .map((folder) => join(folder, 'node_modules', 'next'))
    .find((folder) => existsSync(folder));
  return next !== undefined && !existsSync(join(next, 'config.js'));
}
