import { basename, join } from 'node:path';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import type { Screen } from '../catalog/model.ts';
import { STORY_TAG } from '../catalog/report.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { relativePath } from '../source/relative-path.ts';
import { exportNames } from '../synthesize/names.ts';
import { projectOf, type PresetOptions } from './project-of.ts';

interface IndexOptions {
  makeTitle(title: string): string;
}

interface Indexer {
  test: RegExp;
  createIndex(path: string, options: IndexOptions): Promise<unknown[]>;
}

/** The catalog says what our story files hold, which spares Storybook parsing each. Any other file is left to it. */
export async function experimental_indexers(existing: Indexer[] = [], options: PresetOptions): Promise<Indexer[]> {
  const project = await projectOf(options);
  const indexer: Indexer = {
    test: /[\\/]\.screens[\\/][^\\/]+\.stories\.js$/,
    async createIndex(path, indexOptions) {
      const { screen, text } = project.written.get(basename(path)) ?? {};
      if (screen && text === readIfThere(path)) return entriesOf(screen, indexOptions);
      return (await existing.find(({ test }) => test.test(path))?.createIndex(path, indexOptions)) ?? [];
    },
  };
  return [indexer, ...existing];
}

function entriesOf({ id, title, useCases }: Screen, { makeTitle }: IndexOptions): unknown[] {
  const names = exportNames(useCases.map(({ name }) => name));
  return useCases.map(({ name, storyId, tags = [] }, index) => ({
    type: 'story',
    subtype: 'story',
    __id: storyId,
    exportName: names[index],
    name,
    title: makeTitle(title),
    metaId: id,
    metaTags: [STORY_TAG],
    tags: [STORY_TAG, ...tags],
  }));
}

interface IndexGenerator {
  invalidate(importPath: string, isRemoved: boolean): void;
}

const followed = new WeakSet<IndexGenerator>();

/**
 * Tells the index of each story file that is rewritten. Storybook's own watcher would first list the whole folder and
 * then wait for more changes. Only newer versions have this hook; older ones have just their watcher.
 */
export async function storyIndexGenerator(
  generator: IndexGenerator | undefined,
  options: PresetOptions,
): Promise<IndexGenerator | undefined> {
  if (generator?.invalidate.length !== 2 || followed.has(generator)) return generator;
  followed.add(generator);
  const project = await projectOf(options);
  let known = project.written;
  project.onChange(({ dir, written }) => {
    for (const [name, { screen, text }] of written) {
      if (!screen || !known.has(name) || known.get(name)?.text === text) continue;
      const path = relativePath(process.cwd(), join(dir, SCREENS_FOLDER, name));
      generator.invalidate(path.startsWith('../') ? path : `./${path}`, false);
    }
    known = written;
  });
  return generator;
}
