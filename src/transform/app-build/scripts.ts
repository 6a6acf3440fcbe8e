import { join } from 'node:path';
import { objectIn, readJsonObject } from '../../source/json.ts';

const NAMES = {
  development: ['dev', 'start', 'serve', 'develop', 'start:dev', 'watch'],
  production: ['build', 'build:prod', 'build:production'],
};

export type Mode = keyof typeof NAMES;

/** The commands with which the app in `folder` is run or built, with the scripts that they call written out. */
export function scriptsFor(folder: string, mode: Mode): string[] {
  const scripts = objectIn(readJsonObject(join(folder, 'package.json'))?.scripts) ?? {};
  const commandOf = (name: string, callers: string[]): string | undefined => {
    const command = callers.includes(name) ? undefined : scripts[name];
    if (typeof command !== 'string') return undefined;
    return command.replace(
      /\b(?:npm|pnpm|yarn|bun)(?: run)? ([\w:.-]+)/g,
      (call, called: string) => commandOf(called, [...callers, name]) ?? call,
    );
  };
  return NAMES[mode].flatMap((name) => commandOf(name, []) ?? []);
}

/** The values that a command gives an option. `flags` is a pattern, such as `--config|-c`. */
export function optionValues(command: string, flags: string): string[] {
  const option = new RegExp(`\\s(?:${flags})[ =](["']?)([^\\s"']+)\\1`, 'g');
  return [...command.matchAll(option)].map(([, , value = '']) => value);
}
