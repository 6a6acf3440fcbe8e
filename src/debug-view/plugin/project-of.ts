import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_FILES } from '../../config/load-settings.ts';
import { openProject, type Project } from '../../project/project.ts';

const MARKS = [...CONFIG_FILES, '.storybook', 'package.json'];

/** The project is the nearest folder, from Vite's root upwards, with our config, a Storybook or a package. */
export function projectOf(root: string): Promise<Project> {
  for (let dir = root; dir !== dirname(dir); dir = dirname(dir)) {
    if (MARKS.some((name) => existsSync(join(dir, name)))) return openProject(dir);
  }
  return openProject(root);
}
