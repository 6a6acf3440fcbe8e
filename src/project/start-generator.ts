import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Generated, GeneratedFile } from '../synthesize/synthesize.ts';
import type { Answer } from './generator-process.ts';
import type { Generation, Order } from './generator.ts';

const SCRIPT = fileURLToPath(new URL(`generator-process${extname(import.meta.url)}`, import.meta.url));

/** In place of the parent's, such as --inspect. Syntax trees live long, so a larger young heap only copies them more. */
const FLAGS = ['--max-semi-space-size=4'];

/**
 * Runs the generator in a child process, so that Storybook starts and serves meanwhile. Give it one order at a time.
 * A thread would do worse: Storybook forks git after each save, and every fork stalls all threads of a large process.
 */
export function startGenerator(dir: string): (order: Order) => Promise<Generation> {
  let files: Generated = new Map();
  let child = start(dir);
  return async (order) => {
    if (!child.connected) child = start(dir);
    const answer = await ask(child, order);
    if ('error' in answer) {
      // It may have stopped half-way through what it remembers.
      child.disconnect();
      throw answer.error;
    }
    const known = files;
    files = new Map(answer.files.map(([name, changed]) => [name, changed ?? (known.get(name) as GeneratedFile)]));
    return { ...answer, files };
  };
}

function start(dir: string): ChildProcess {
  const child = fork(SCRIPT, [dir], { serialization: 'advanced', execArgv: FLAGS, stdio: ['ignore', 2, 2, 'ipc'] });
  child.unref();
  child.channel?.unref();
  // With no order open, nothing is lost, and the next order starts another.
  return child.on('error', () => undefined);
}

/** The child keeps this process alive only until it has answered. */
async function ask(child: ChildProcess, order: Order): Promise<Answer> {
  const done = new AbortController();
  const ended = once(child, 'exit', done).then(([code, signal]) => {
    throw new Error(`The process that reads the source ended with ${signal ?? code}.`);
  });
  child.ref();
  child.send(order);
  try {
    return (await Promise.race([once(child, 'message', done), ended]))[0] as Answer;
  } finally {
    done.abort();
    child.unref();
  }
}
