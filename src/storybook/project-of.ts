import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { openProject, type Project } from '../project/project.ts';

/** The part of Storybook's options that every preset hook gets. */
export interface PresetOptions {
  configDir: string;
  configType?: 'DEVELOPMENT' | 'PRODUCTION';
}

/** The project is the folder that holds `.storybook/`, or the package that holds a config folder of another name. */
export function projectOf({ configDir }: PresetOptions): Promise<Project> {
  const parent = dirname(resolve(configDir));
  let dir = parent;
  if (!basename(configDir).startsWith('.')) {
    while (!existsSync(join(dir, 'package.json')) && dir !== dirname(dir)) dir = dirname(dir);
  }
  return openProject(dir === dirname(dir) ? parent : dir);
}
