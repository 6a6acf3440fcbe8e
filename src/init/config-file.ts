import { join } from 'node:path';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { readIfThere } from '../files/read-if-there.ts';
import type { App } from './app.ts';

/**
 * The config for an app that is new to the addon, as a path and a text. An app whose Storybook already lists the addon
 * gets none, since samples would change its pictures.
 */
export function newConfigFile(app: App, main: string | undefined): [string, string] | undefined {
  const hasAddon = main !== undefined && readIfThere(join(app.dir, main))?.includes(PACKAGE_NAME);
  if (hasAddon || app.findFile(/^screen-factory\.config\.\w+$/)) return undefined;
  // The app's own `tsc` may check a .ts file here, and with the old resolution it cannot find this package's types.
  const tsconfig = readIfThere(join(app.dir, 'tsconfig.json'));
  const extension = tsconfig === undefined || /"moduleResolution"\s*:\s*"node(10)?"/i.test(tsconfig) ? 'mjs' : 'ts';
  const text = `import { defineConfig } from '${PACKAGE_NAME}';

export default defineConfig({
  // Makes up the answers and the session that a use case leaves open.
  samples: true,
});
`;
  return [join(app.dir, `screen-factory.config.${extension}`), text];
}
