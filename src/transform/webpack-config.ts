import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { INPUT_QUERY, SCREENS_FOLDER } from '../catalog/code.ts';
import { isRecord } from '../catalog/data.ts';
import { isInside } from '../source/listing.ts';
import { entriesOf, type Project } from './project.ts';
import { hasServerCode, withoutServerCode } from './server/without-server-code.ts';

export interface WebpackConfig {
  module?: { rules?: unknown[] };
}

const besideThis = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export function webpackConfigFor(project: Project, config: WebpackConfig): WebpackConfig {
  const { dir, catalog } = project;
  const transform = (source: string, path: string) => withoutServerCode(project, source, path);
  const stripping = { loader: besideThis('server/webpack-loader.js'), options: { transform } };
  const use = [{ loader: besideThis('webpack-loader.js'), options: { dir, entries: entriesOf(project) } }];
  const scripts = { test: /\.m?[jt]sx?$/, exclude: /node_modules/ };
  // Of the `pre` rules, the last runs first.
  const rules = [
    ...(config.module?.rules ?? []).map((rule) => coveringShell(rule, project)),
    { ...scripts, enforce: 'pre', use: catalog.apps.some(hasServerCode) ? [stripping] : [] },
    { ...scripts, test: /\.(m?[jt]sx?|json)$/, enforce: 'pre', use: besideThis('recoding.js') },
    { ...scripts, enforce: 'post', use },
    { resourceQuery: (query: string) => query === INPUT_QUERY, type: 'javascript/auto', enforce: 'post', use },
  ];
  return { ...config, module: { ...config.module, rules } };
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
