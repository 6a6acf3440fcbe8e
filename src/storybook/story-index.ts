import { basename, posix } from 'node:path';
import type { Screen } from '../catalog/model.ts';
import { STORY_TAG } from '../catalog/report.ts';
import { readIfThere } from '../files/read-if-there.ts';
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
      const { screen, text } = project.generated.get(basename(path)) ?? {};
      if (screen && text === readIfThere(path)) return entriesOf(screen, indexOptions);
      return (await existing.find(({ test }) => test.test(path))?.createIndex(path, indexOptions)) ?? [];
    },
  };
  return [indexer, ...existing];
}

function entriesOf(screen: Screen, { makeTitle }: IndexOptions): unknown[] {
  const { id, title, useCases, file, problem } = screen;
  const names = exportNames(useCases.map(({ name }) => name));
  return useCases.map(({ name, storyId, tags = [] }, index) => ({
    type: 'story',
    subtype: 'story',
    rawComponentPath: problem || screen.export === null ? undefined : posix.join('..', file),
    __id: storyId,
    exportName: names[index],
    name,
    title: makeTitle(title),
    metaId: id,
    metaTags: [STORY_TAG],
    tags: [STORY_TAG, ...tags],
  }));
}
