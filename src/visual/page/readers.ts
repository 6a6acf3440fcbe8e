import { readContent } from './content.ts';
import { listFibers } from './fibers.ts';
import { findLayoutFaults } from './layout.ts';
import { measurePage } from './size.ts';

const READERS = { findLayoutFaults, listFibers, measurePage, readContent };

declare global {
  interface Window {
    screenFactoryReaders: typeof READERS;
  }
}

/** Puts in each page what is read of every story, so that one call can mount a story and read it. */
export const READERS_SCRIPT = `window.screenFactoryReaders = { ${Object.entries(READERS)
  .map(([name, read]) => `${name}: ${read}`)
  .join()} }`;
