import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { CannotRunError, type Diagnostic, formatDiagnostic } from '../catalog/diagnostic.ts';
import type { Catalog, Screen } from '../catalog/model.ts';
import type { Sources } from '../source/sources.ts';
import type { RunOptions } from '../visual/check.ts';
import type { Command, Options } from './command.ts';

const MOST_WORKERS = 8;

/** What `check` and `test` have in common. */
export const RUN_OPTIONS = {
  storybook: { type: 'string' },
  screen: { type: 'string', multiple: true },
  'use-case': { type: 'string', multiple: true },
  device: { type: 'string', multiple: true },
  workers: { type: 'string' },
  timeout: { type: 'string' },
  json: { type: 'boolean' },
} satisfies Command['options'];

export const RUN_OPTIONS_HELP = `  --storybook <where>  a built Storybook's folder, or a running one's URL; without it, Storybook is built
  --screen <name>      only this screen: its name, route, file, title or id (repeatable)
  --use-case <name>    only this use case (repeatable)
  --device <name>      only this device (repeatable)
  --workers <n>        browsers at once; by default one for each core, up to ${MOST_WORKERS}
  --timeout <seconds>  how long one story may take; 30 by default
  --json               print one JSON document`;

export function projectFolder([folder = '.', ...extra]: string[]): string {
  const dir = resolve(folder);
  if (extra.length > 0 || !existsSync(dir)) {
    const cause = extra.length > 0 ? `"${extra[0]}" is one argument too many.` : `There is no folder ${dir}.`;
    throw new CannotRunError(`${cause}\nName the project folder, and choose screens with --screen.`);
  }
  return dir;
}

export async function readRunOptions(
  positionals: string[],
  options: Options,
): Promise<RunOptions & { diagnostics: Diagnostic[]; screens: Screen[]; catalog: Catalog; sources: Sources }> {
  const dir = projectFolder(positionals);
  const workers = wholeNumber(options, 'workers') ?? Math.min(availableParallelism(), MOST_WORKERS);
  const timeout = Math.min(wholeNumber(options, 'timeout') ?? 30, 86_400) * 1000;
  // Loaded only now, so that `test` has its runner started by then.
  const { readCatalog } = await import('./read-catalog.ts');
  const { settings, catalog, sources } = await readCatalog(dir);
  const { screens, diagnostics } = catalog;
  const aliases = new Map(screens.map(({ id, name, file, routes }) => [id, [name, file, ...routes]]));
  for (const diagnostic of diagnostics) console.error(`${formatDiagnostic(diagnostic)}\n`);
  const list = (name: string): string[] => (options[name] as string[] | undefined) ?? [];
  return {
    dir,
    settings,
    catalog,
    sources,
    diagnostics,
    screens,
    workers,
    timeout,
    storybook: options.storybook as string | undefined,
    filters: { screens: list('screen'), useCases: list('use-case'), devices: list('device'), aliases },
    progress: (line) => console.error(line),
  };
}

export function wholeNumber(options: Options, name: string): number | undefined {
  const text = options[name] as string | undefined;
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new CannotRunError(`--${name} is "${text}".\nUse a whole number from 1 up.`);
}
