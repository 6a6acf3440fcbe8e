import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Generated, GeneratedFile } from '../synthesize/synthesize.ts';
import type { Answer } from './generator-thread.ts';
import type { Generation, Order } from './generator.ts';

const THREAD = new URL(`generator-thread${extname(import.meta.url)}`, import.meta.url);

/** Deep nesting needs the stack that a main thread has. A small young heap measured quicker, and saves some 100 MB. */
const resourceLimits = { stackSizeMb: 8, maxYoungGenerationSizeMb: 4 };

/** Runs the generator on another thread, so that Storybook starts and serves meanwhile. Give it one order at a time. */
export function startGenerator(dir: string): (order: Order) => Promise<Generation> {
  let files: Generated = new Map();
  let thread: Worker | undefined = start();

  function start(): Worker {
    // The flags of the process are not passed on, since a thread refuses some, such as --input-type.
    const worker = new Worker(THREAD, { workerData: dir, resourceLimits, execArgv: [] });
    // It keeps the process alive only while it has an order.
    worker.unref();
    return worker.on('error', () => (thread = undefined));
  }

  return async (order) => {
    const worker = (thread ??= start());
    worker.ref();
    try {
      worker.postMessage(order);
      const [answer] = (await once(worker, 'message')) as [Answer];
      const known = files;
      files = new Map(answer.files.map(([name, changed]) => [name, changed ?? (known.get(name) as GeneratedFile)]));
      return { ...answer, files };
    } finally {
      worker.unref();
    }
  };
}
