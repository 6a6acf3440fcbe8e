import { join, resolve } from 'node:path';
import { relativePath } from '../source/relative-path.ts';
import { appEnv, type Variables } from '../transform/app-build/env-files.ts';
import { warn } from '../transform/app-build/warn.ts';
import { projectDirOf, projectOf, type PresetOptions } from './project-of.ts';

/** Storybook and Next.js each add the files of their own mode to `process.env` later on. */
const SHELL = { ...process.env };
/** These would steer Storybook itself. */
const RESERVED = /^(NODE_(ENV|OPTIONS)|BABEL_ENV|PORT|HOST|HTTPS|BROWSER|CI|DEBUG|PUBLIC_URL|PATH|HOME|TZ|\w+_PROXY)$/;

const adopted: Variables = {};

/**
 * Puts the variables of the env files in `folder` where every bundler and config file looks first. What the shell sets
 * wins, then the first folder. Which of them reach the browser stays the bundler's choice.
 */
export function adoptEnv(options: PresetOptions, folder = projectDirOf(options)): Variables {
  const mode = options.configType === 'PRODUCTION' ? 'production' : 'development';
  const { variables, examples } = appEnv(folder, mode, SHELL);
  for (const example of examples) {
    warn(
      relativePath(projectDirOf(options), join(folder, example)),
      'env-from-example',
      'The env file that this is an example of is missing, so stories run with these values, and with made-up ones in its gaps.\nFor other values, copy it and fill it in.',
    );
  }
  const names = Object.keys(variables).filter((name) => !RESERVED.test(name));
  for (const name of names) process.env[name] = adopted[name] ??= SHELL[name] ?? variables[name] ?? '';
  return Object.fromEntries(names.map((name) => [name, adopted[name] ?? '']));
}

/** Storybook's webpack frameworks leave out the app's public variables. No others are passed on. */
export async function env(existing: Variables | undefined, options: PresetOptions): Promise<Variables> {
  const { dir, catalog } = await projectOf(options);
  const folders = ['.', ...catalog.apps.map(({ root }) => root)].map((root) => resolve(dir, root));
  const all: Variables = Object.assign({}, SHELL, ...folders.map((folder) => adoptEnv(options, folder)));
  const isNext = catalog.apps.some(({ routers }) => routers.some((router) => router.startsWith('next-')));
  // The usual switch of a next.config that checks the server's variables, which no story has.
  if (isNext) process.env.SKIP_ENV_VALIDATION ??= '1';
  const published = Object.entries(all).filter(([name]) => name.startsWith(isNext ? 'NEXT_PUBLIC_' : 'REACT_APP_'));
  return { ...Object.fromEntries(published), ...existing };
}
