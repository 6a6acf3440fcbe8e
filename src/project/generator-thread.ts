// Run as a thread of its own, with the project folder as its data. An error ends it, and the next order starts another.
import { parentPort, workerData } from 'node:worker_threads';
import type { Generated, GeneratedFile } from '../synthesize/synthesize.ts';
import { openGenerator, type Generation, type Order } from './generator.ts';

export interface Answer extends Omit<Generation, 'files'> {
  /** A file that is as in the last answer is only named. Copying all of them would take longer than a save does. */
  files: [name: string, changed?: GeneratedFile][];
}

const generate = openGenerator(workerData as string);
let sent: Generated | undefined;

parentPort?.on('message', (order: Order) => {
  const { files, ...rest } = generate(order);
  const answer: Answer = { ...rest, files: [] };
  for (const [name, file] of files)
    answer.files.push(sent?.get(name) === file ? [name] : [name, { text: file.text, screen: file.screen }]);
  sent = files;
  parentPort?.postMessage(answer);
});
