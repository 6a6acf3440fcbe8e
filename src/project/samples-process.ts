// Run as a child process. It answers one order and ends.
import { sampleModules, type SamplesOrder } from './sample-modules.ts';

process.once('message', (order: SamplesOrder) => process.send?.(sampleModules(order), () => process.exit()));
