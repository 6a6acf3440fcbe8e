import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILES } from '../../config/load-settings.ts';
import { upFrom } from '../../files/up-from.ts';
import { openProject, type Project } from '../../project/project.ts';

const MARKS = [...CONFIG_FILES, '.storybook', 'package.json'];

/** The project is the nearest folder, from Vite's root upwards, with our config, a Storybook or a package. */
export function projectOf(root: string): Promise<Project> {
  return openProject(upFrom(root).find((dir) => MARKS.some((name) => existsSync(join(dir, name)))) ?? root);
}
