#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { ownVersion } from '../files/own-package.ts';
import type { Command } from './command.ts';
import { holdOutput } from './json-output.ts';

/** Loaded on use, so that `list` pays for no browser or installer code. */
const COMMANDS = new Map<string, { summary: string; load: () => Promise<{ command: Command }> }>([
  ['init', { summary: 'set up Storybook and the addon in an app', load: () => import('./init.ts') }],
  ['list', { summary: 'print the screens and their use cases', load: () => import('./list.ts') }],
  ['check', { summary: 'render every story, and say which fail and why', load: () => import('./check.ts') }],
  [
    'test',
    { summary: 'compare a picture of every use case and device with its baseline', load: () => import('./test.ts') },
  ],
  [
    'explore',
    { summary: "find each screen's rare states, and store them as stories", load: () => import('./explore.ts') },
  ],
  ['record', { summary: "save a running app's responses as a use case", load: () => import('./record.ts') }],
  ['eject', { summary: 'copy the derived shell out for editing', load: () => import('./eject.ts') }],
]);

function overview(): string {
  const lines = [...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(8)}${summary}`);
  return `Usage: screen-factory <command> [options]

${lines.join('\n')}

  screen-factory <command> --help   the options of one command
  screen-factory <command> --json   one JSON document on standard output, whatever the exit code
  screen-factory --version

Exit codes: 0 fine, 1 findings, 2 could not run.`;
}

const JSON_FLAG = '--json';
const json = process.argv.includes(JSON_FLAG) ? holdOutput() : undefined;

async function main([name = '--help', ...args]: string[]): Promise<number> {
  if (['--help', '-h', '--version', '-v'].includes(name)) {
    console.log(name.includes('v') ? ownVersion() : overview());
    return 0;
  }
  const entry = COMMANDS.get(name);
  if (!entry) throw new CannotRunError(`There is no command "${name}".\n\n${overview()}`);
  const { command } = await entry.load();
  if (args.includes('--help') || args.includes('-h')) {
    console.log(command.help);
    return 0;
  }
  const { positionals, values } = readArguments(command, args);
  if (command.options.json) json?.expectDocument();
  return command.run(positionals, { ...values, ...(json && { json: true }) });
}

function readArguments(command: Command, args: string[]): ReturnType<typeof parseArgs> {
  try {
    return parseArgs({ args, options: command.options, allowPositionals: true });
  } catch (error) {
    throw new CannotRunError(`${messageOf(error).split('. ')[0]}.\n\n${command.help}`);
  }
}

function fail(error: unknown): void {
  const advice = 'This is a fault in screen-factory. Run again with DEBUG=screen-factory for the stack, and report it.';
  const message = error instanceof CannotRunError ? error.message : `${messageOf(error)}\n${advice}`;
  console.error(message);
  if (process.env.DEBUG?.includes('screen-factory')) console.error(error);
  process.exitCode = 2;
  json?.end(2, message);
}

// Node would exit with 1, which means findings.
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

try {
  const exitCode = await main(process.argv.slice(2).filter((argument) => argument !== JSON_FLAG));
  process.exitCode = exitCode;
  json?.end(exitCode);
} catch (error) {
  fail(error);
}
