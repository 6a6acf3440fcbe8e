import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { quote } from '../catalog/code.ts';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { deriveShell } from '../shell/derive-shell.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Command } from './command.ts';
import { readCatalog } from './read-catalog.ts';

export const command: Command = {
  help: `Usage: screen-factory eject [dir] [--out <file>] [--force]

Copies the app's providers, stylesheets and set-up into a shell file for you to edit.
Routes and layouts are still read from the app.

  --out <file>   where to write it; by default screen-shell.tsx beside the entry file
  --force        replace that file if it exists`,
  options: { out: { type: 'string' }, force: { type: 'boolean' } },

  async run([folder = '.'], { out, force }) {
    const dir = resolve(folder);
    const { settings, catalog, sources } = await readCatalog(dir);
    const { apps, screens } = catalog;
    const app = apps.find(({ entry }) => entry !== undefined);
    const outDir = dirname(typeof out === 'string' ? resolve(out) : resolve(dir, app?.entry ?? ''));
    const own = screens.filter((screen) => screen.app === app?.root);
    const shell = app && deriveShell({ dir, sources, app, screens: own, outDir, part: 'providers' });
    if (!shell?.code) {
      throw new CannotRunError(
        `${dir} has no entry file that mounts React, so there is no shell to copy. A framework's root layout is used as it is.\nTo add providers, write a component that wraps its children, and name its file as \`shell\` in screen-factory.config.`,
      );
    }
    const path = typeof out === 'string' ? resolve(out) : resolve(outDir, `screen-shell.${shell.extension}`);
    const file = relativePath(dir, path);
    if (existsSync(path) && !force)
      throw new CannotRunError(`${file} exists.\nPass --force to replace it, or --out to choose another file.`);
    mkdirSync(outDir, { recursive: true });
    writeFileSync(path, shell.code);
    console.log(`Wrote ${file}.`);

    const setting = `shell: ${quote(`./${posix.normalize(file)}`)}`;
    if (settings.file === undefined) {
      const config = `screen-factory.config.${shell.extension === 'tsx' ? 'ts' : 'mjs'}`;
      writeFileSync(resolve(dir, config), `export default {\n  ${setting},\n};\n`, { flag: 'wx' });
      console.log(`Wrote ${config}, which makes stories use it.`);
    } else if (settings.shell !== file)
      console.log(`To make stories use it, add this to ${settings.file}:\n  ${setting}`);
    return 0;
  },
};
