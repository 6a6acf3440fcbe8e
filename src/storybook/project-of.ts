import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { upFrom } from '../files/up-from.ts';
import { openProject, type Project } from '../project/project.ts';

/** The part of Storybook's options that every preset hook gets. */
export interface PresetOptions {
  configDir: string;
  configType?: 'DEVELOPMENT' | 'PRODUCTION';
  presets: { apply<Result>(name: string): Promise<Result> };
}

/** Links the dev server with the manager and the preview. */
export interface ServerChannel {
  on(event: string, listener: (payload: unknown) => void): void;
  emit(event: string, payload?: unknown): void;
}

/** The project is the folder that holds `.storybook/`, or the package that holds a config folder of another name. */
export function projectDirOf({ configDir }: PresetOptions): string {
  const parent = dirname(resolve(configDir));
  const above = basename(configDir).startsWith('.') ? [] : upFrom(parent);
  return above.find((dir) => existsSync(join(dir, 'package.json'))) ?? parent;
}

export function projectOf(options: PresetOptions): Promise<Project> {
  const isBuild = options.configType === 'PRODUCTION';
  // A build cannot end without the shapes, whereas the dev server's index would be held up by their reading.
  return openProject(projectDirOf(options), { watch: !isBuild, needsShapes: isBuild });
}
