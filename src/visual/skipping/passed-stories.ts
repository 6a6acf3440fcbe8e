import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.ts';
import { cacheFolder } from '../cache-folder.ts';
import { hashOf } from '../file-names.ts';
import { isFailure, type Picture, type StoryResult } from '../results.ts';
import { admitsMode } from '../selection.ts';
import type { Story } from '../storybook.ts';
import { openScreenFiles } from './build-files.ts';
import { fitsBuild, type Footprint, footprintOf } from './footprint.ts';

export interface PassedStories {
  /** The story's last result, if it passed and nothing that could change it has changed. */
  recall(story: Story, devices: string[]): StoryResult | undefined;
  remember(story: Story, result: StoryResult): void;
}

interface Entry {
  key: string;
  footprint: Footprint;
  modes: NonNullable<StoryResult['modes']>;
  pictures: (Picture & { baselineHash: string })[];
}

/** One file for each story, so a killed run keeps what it had done, and shards can share the folder. */
export function openPassedStories(dir: string, build: string, circumstances: unknown): PassedStories {
  const filesOf = openScreenFiles(build);
  const fileOf = (story: Story): string => cacheFolder(dir, 'passed', `${hashOf(story.id)}.json`);
  const keyOf = (story: Story): string => hashOf(JSON.stringify([circumstances, story]));
  const hashOfBaseline = ({ baseline = '' }: Picture): string =>
    existsSync(join(dir, baseline)) ? hashOf(readFileSync(join(dir, baseline))) : 'missing';
  return {
    recall(story, devices) {
      const entry = readEntry(fileOf(story));
      if (entry?.key !== keyOf(story) || !fitsBuild(entry.footprint, filesOf(story.screenId))) return undefined;
      const pictures: Picture[] = [];
      for (const mode of entry.modes.filter((candidate) => admitsMode(devices, candidate))) {
        const passed = entry.pictures.find((picture) => picture.mode === mode.name);
        if (!passed) return undefined;
        const { baselineHash, ...picture } = passed;
        if (baselineHash !== hashOfBaseline(picture)) return undefined;
        pictures.push({ ...picture, status: 'skipped' });
      }
      return { storyId: story.id, modes: entry.modes, pictures };
    },
    remember(story, { modes, pictures, loaded }) {
      if (!modes || !loaded || pictures.some(isFailure)) return rmSync(fileOf(story), { force: true });
      // The index lists every story; this one's own entry is in the key.
      const footprint = footprintOf(
        filesOf(story.screenId),
        loaded.filter((path) => path !== 'index.json'),
      );
      const hashed = pictures.map((picture) => ({ ...picture, baselineHash: hashOfBaseline(picture) }));
      const entry: Entry = { key: keyOf(story), footprint, modes, pictures: hashed };
      writeAtomically(fileOf(story), JSON.stringify(entry));
    },
  };
}

function readEntry(path: string): Entry | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Entry;
  } catch {
    return undefined;
  }
}
