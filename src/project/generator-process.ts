// Run as a child process, with the project folder as its argument. It ends when its parent disconnects.
import type { Generated, GeneratedFile } from '../synthesize/synthesize.ts';
import { openGenerator, type Generation, type Order } from './generator.ts';

/** A file that is as in the last answer is only named. Copying all of them would take longer than a save does. */
type SentFile = [name: string, changed?: GeneratedFile];

export type Answer = (Omit<Generation, 'files'> & { files: SentFile[] }) | { error: unknown };

const generate = openGenerator(process.argv[2] as string);
let sent: Generated | undefined;

function answer(order: Order): Answer {
  try {
    const { files, ...rest } = generate(order);
    const known = sent;
    sent = files;
    const toSend = ([name, file]: [string, GeneratedFile]): SentFile =>
      known?.get(name) === file ? [name] : [name, { text: file.text, screen: file.screen }];
    return { ...rest, files: [...files].map(toSend) };
  } catch (error) {
    return { error };
  }
}

// The callback takes the error of a parent that has gone meanwhile.
process.on('message', (order: Order) => process.send?.(answer(order), () => undefined));
