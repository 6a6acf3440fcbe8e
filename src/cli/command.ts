import type { ParseArgsConfig } from 'node:util';
import { CannotRunError } from '../catalog/diagnostic.ts';

export type ExitCode = 0 | 1;

export type Options = Record<string, string | boolean | (string | boolean)[] | undefined>;

/** One sub-command. It throws `CannotRunError` for exit code 2. */
export interface Command {
  /** The whole text of `screen-factory <command> --help`. */
  help: string;
  /** With `json` among them, the command prints a document of its own. Any other's text is wrapped in one. */
  options: NonNullable<ParseArgsConfig['options']>;
  run(positionals: string[], options: Options): Promise<ExitCode>;
}

/** Zero when the option is not given. */
export function percentageOf(options: Options, name: string): number {
  const written = String(options[name] ?? 0);
  const share = /^\d+(\.\d+)?%?$/.test(written) ? Number.parseFloat(written) : NaN;
  if (share <= 100) return share;
  throw new CannotRunError(`--${name} cannot be "${written}".\nGive it a percentage from 0 to 100, such as 80.`);
}
