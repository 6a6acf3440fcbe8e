import type { ParseArgsConfig } from 'node:util';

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
