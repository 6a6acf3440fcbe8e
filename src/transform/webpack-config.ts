import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { isRecord } from '../catalog/data.ts';
import { isInside } from '../source/listing.ts';
import { entriesOf, type Project } from './project.ts';
import { hasServerCode, withoutServerCode } from './server/without-server-code.ts';
import { withStoryRules } from './webpack-stories.ts';

export interface WebpackConfig {
  module?: { rules?: unknown[] };
}

const besideThis = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export function webpackConfigFor(project: Project, config: WebpackConfig): WebpackConfig {
  const { catalog } = project;
  const transform = (source: string, path: string) => withoutServerCode(project, source, path);
  const stripping = { loader: besideThis('server/webpack-loader.js'), options: { transform } };
  const rules = [
    ...(config.module?.rules ?? []).map((rule) => coveringShell(rule, project)),
    {
      test: /\.m?[jt]sx?$/,
      exclude: /node_modules/,
      enforce: 'pre',
      use: catalog.apps.some(hasServerCode) ? [stripping] : [],
    },
  ];
  return withStoryRules(project, { ...config, module: { ...config.module, rules } });
}

/** The shell is a copy of the entry file, and needs its loaders. Create React App, for one, keeps those to `src`. */
function coveringShell(rule: unknown, project: Project): unknown {
  if (!isRecord(rule)) return rule;
  const { dir } = project;
  const folders = [rule.include].flat();
  const holdsEntry = (folder: unknown) =>
    typeof folder === 'string' && entriesOf(project).some((entry) => isInside(resolve(folder), resolve(dir, entry)));
  return {
    ...rule,
    ...(folders.some(holdsEntry) && { include: [...folders, join(dir, SCREENS_FOLDER)] }),
    ...(Array.isArray(rule.oneOf) && { oneOf: rule.oneOf.map((inner) => coveringShell(inner, project)) }),
  };
}
