// Run as a child process. It answers one order and ends.
import { writeFileSync } from 'node:fs';
import { serialize } from 'node:v8';
// Loaded while the order is still on its way.
import 'typescript/sync';
import { sampleModules, type SamplesOrder } from './sample-modules.ts';

// The result goes through a file. A busy bundler takes minutes to read a large app's shapes from a pipe.
process.once('message', ({ order, file }: { order: SamplesOrder; file: string }) => {
  writeFileSync(file, serialize(sampleModules(order)));
  process.exit();
});
