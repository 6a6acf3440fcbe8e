import { posix } from 'node:path';
import type { AppSetting } from '../catalog/shell.ts';
import { appFileName } from './names.ts';

const MAIN = 'jsconfig.json';

/**
 * Docgen reads a component with the TypeScript project of its story file, and without one cannot follow the app's
 * `paths`. Bundlers, which look for a tsconfig.json, pass these by.
 */
export function jsconfigFiles(apps: AppSetting[], storyFilesOf: (root: string) => string[]): Map<string, string> {
  const configs = new Map<string, object>();
  for (const { root, tsconfig } of apps) {
    if (tsconfig === undefined) continue;
    const compilerOptions = { allowJs: true, checkJs: false };
    // With a pattern, a new screen does not change the file, which some plugins watch.
    const covered =
      apps.length === 1 ? { files: [], include: ['*.stories.js'] } : { files: storyFilesOf(root), include: [] };
    const config = { extends: posix.join('..', tsconfig), compilerOptions, ...covered };
    configs.set(apps.length === 1 ? MAIN : `${appFileName('jsconfig', root)}.json`, config);
  }
  const references = [...configs.keys()].filter((name) => name !== MAIN).map((name) => ({ path: `./${name}` }));
  if (references.length > 0) configs.set(MAIN, { files: [], ...configs.get(MAIN), references });
  return new Map([...configs].map(([name, config]) => [name, JSON.stringify(config, null, 2)]));
}
