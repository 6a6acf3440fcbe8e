import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { STORY_TAG } from '../catalog/report.ts';
import { buildStorybook } from './build.ts';
import { cacheFolder } from './cache-folder.ts';
import { serveFolder } from './static-server.ts';

export interface Story {
  id: string;
  screenId: string;
  title: string;
  /** The use case. */
  name: string;
}

export interface Storybook {
  /** Ends with a slash. */
  url: string;
  /** The built files, unless the Storybook was named by its URL. */
  folder?: string;
  /** The generated stories; hand-written ones are left out. */
  stories: Story[];
  close(): Promise<void>;
}

export interface StorybookSource {
  dir: string;
  /** A built folder or a URL. Without one, the project's Storybook is built. */
  storybook?: string | undefined;
  progress(line: string): void;
}

/** Runs with different `buildName`s can share a project folder at the same time. */
export async function openStorybook(source: StorybookSource, buildName: string): Promise<Storybook> {
  const { dir, storybook, progress } = source;
  if (storybook && /^https?:\/\//i.test(storybook)) return openUrl(storybook);
  const folder = storybook ? resolve(storybook) : cacheFolder(dir, buildName);
  if (!storybook) {
    progress('Building Storybook…');
    await buildStorybook(dir, folder);
  }
  if (!['index.json', 'iframe.html'].every((file) => existsSync(join(folder, file)))) {
    throw new CannotRunError(
      `${folder} is not a built Storybook: it has no index.json or no iframe.html.\nName the folder that "storybook build" wrote, or leave --storybook out.`,
    );
  }
  const stories = storiesOf(await readFile(join(folder, 'index.json'), 'utf8'), folder);
  return { folder, stories, ...(await serveFolder(folder)) };
}

async function openUrl(address: string): Promise<Storybook> {
  const url = address.replace(/[?#].*/, '').replace(/(\/(index|iframe)\.html|\/)?$/, '/');
  let index: string;
  try {
    const response = await fetch(`${url}index.json`, { signal: AbortSignal.timeout(60_000) });
    if (!response.ok) throw new Error(`status ${response.status}`);
    index = await response.text();
  } catch (error) {
    const cause = messageOf(error instanceof Error && error.cause ? error.cause : error);
    throw new CannotRunError(
      `${url}index.json could not be read (${cause}).\nStart Storybook there, or leave --storybook out to have it built.`,
    );
  }
  return { url, stories: storiesOf(index, url), close: async () => {} };
}

function storiesOf(index: string, place: string): Story[] {
  let entries: (Omit<Story, 'screenId'> & { type: string; tags?: string[] })[];
  try {
    entries = Object.values(JSON.parse(index).entries);
  } catch {
    throw new CannotRunError(`The index.json of ${place} is not a Storybook index.\nCheck the value of --storybook.`);
  }
  const stories = entries.filter(({ type, tags }) => type === 'story' && tags?.includes(STORY_TAG));
  if (stories.length === 0) {
    throw new CannotRunError(
      `The Storybook at ${place} has no screens.\nAdd '${PACKAGE_NAME}' to the addons in .storybook/main.ts, and see what "screen-factory list" finds.`,
    );
  }
  return stories.map(({ id, title, name }) => ({ id, screenId: screenIdOf(id), title, name }));
}

export function screenIdOf(storyId: string): string {
  return storyId.slice(0, storyId.lastIndexOf('--'));
}
