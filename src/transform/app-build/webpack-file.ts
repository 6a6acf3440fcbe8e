import { resolve } from 'node:path';
import { isRecord } from '../../catalog/data.ts';
import { kindOf } from '../../source/listing.ts';
import { optionValues, scriptsFor, type Mode } from './scripts.ts';

export interface WebpackFile {
  path: string;
  /** What the app's script gives with `--env`. */
  env: Record<string, string | true>;
}

const USUAL = ['', 'config/', 'webpack/'].flatMap((folder) =>
  ['js', 'cjs', 'mjs', 'ts', 'babel.js'].map((end) => `${folder}webpack.config.${end}`),
);

/** The webpack config that the app's script for this mode names, else that of its other script, else the usual one. */
export function findWebpackFile(folder: string, mode: Mode): WebpackFile | undefined {
  const runsWebpack = (of: Mode) => scriptsFor(folder, of).flatMap((command) => /\bwebpack[^&|;]*/.exec(command) ?? []);
  const [command = ''] = [...runsWebpack(mode), ...runsWebpack(mode === 'production' ? 'development' : 'production')];
  // Create React App's preset brings the config, so a file beside it builds something else.
  if (/\b(react-scripts|craco|react-app-rewired)\b/.test(scriptsFor(folder, 'development')[0] ?? '')) return undefined;
  const path = [...optionValues(command, '--config|-c'), ...USUAL]
    .map((file) => resolve(folder, file))
    .find((file) => kindOf(file) === 'file');
  const pairs = optionValues(command, '--env').map((pair) => pair.split(/=(.*)/));
  return path ? { path, env: Object.fromEntries(pairs.map(([name, value]) => [name, value ?? true])) } : undefined;
}

/** Runs the file as webpack's command does, and gives its config for the browser. */
export async function loadWebpackFile({ path, env }: WebpackFile, mode: Mode): Promise<Record<string, unknown>> {
  const { createJiti } = await import('jiti');
  const exported = await createJiti(path).import(path, { default: true });
  // Webpack's own template takes `(env, argv)`, and an ejected Create React App the name of the mode.
  const takesMode = typeof exported === 'function' && /^[^)]*\bwebpackEnv\b/.test(String(exported));
  const first = takesMode ? mode : { [mode === 'production' ? 'WEBPACK_BUILD' : 'WEBPACK_SERVE']: true, ...env };
  const made = await Promise.all(
    [exported].flat().map((one: unknown) => (typeof one === 'function' ? one(first, { mode, env }) : one)),
  );
  const config = made
    .flat()
    .find((one) => isRecord(one) && !/node|worker|electron-(main|preload)/.test(`${one.target}`));
  if (!config) throw new Error('it exports no config for the browser');
  return config;
}
