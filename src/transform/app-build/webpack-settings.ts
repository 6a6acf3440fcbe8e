import { resolve } from 'node:path';
import { isRecord } from '../../catalog/data.ts';
import { messageOf } from '../../catalog/diagnostic.ts';
import { relativePath } from '../../source/relative-path.ts';
import type { Project } from '../project.ts';
import { appEnv } from './env-files.ts';
import type { Mode } from './scripts.ts';
import { warn } from './warn.ts';
import { findWebpackFile, loadWebpackFile } from './webpack-file.ts';
import { pluginsFrom, projectAliases } from './webpack-plugins.ts';
import { withAppRules } from './webpack-rules.ts';

type Config = Record<string, unknown>;

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const recordIn = (value: unknown): Config => (isRecord(value) ? value : {});

/**
 * Storybook's webpack config, with what the app's own says about modules: where they are, what is defined in them
 * and, with `takesLoaders`, how they are loaded.
 */
export async function withAppWebpack(project: Project, config: Config, takesLoaders: boolean): Promise<Config> {
  const mode: Mode = config.mode === 'development' ? 'development' : 'production';
  const base = { ...config, resolve: merged(config.resolve, { plugins: [projectAliases(project)] }) };
  const apps = project.catalog.apps.filter(({ routers }) => !routers.some((router) => router.startsWith('next-')));
  const [found] = [...apps.map(({ root }) => root), ...(apps.length > 0 ? ['.'] : [])].flatMap((root) => {
    const folder = resolve(project.dir, root);
    const file = findWebpackFile(folder, mode);
    return file ? [{ folder, file }] : [];
  });
  if (!found) return base;
  try {
    const own = await loadWebpackFile(found.file, mode);
    return combined(base, own, pluginsFrom(listIn(own.plugins), appEnv(found.folder, mode).variables), takesLoaders);
  } catch (error) {
    warn(
      relativePath(project.dir, found.file.path),
      'webpack-config-not-read',
      `The app's aliases, constants and loaders are left out, since this file failed: ${messageOf(error)}\nMend that, or add them in webpackFinal of .storybook/main.`,
    );
    return base;
  }
}

function combined(config: Config, own: Config, plugins: unknown[], takesLoaders: boolean): Config {
  const { alias, fallback, extensions, extensionAlias, modules, plugins: resolvers, roots } = recordIn(own.resolve);
  const module = recordIn(config.module);
  const rules = withAppRules(listIn(module.rules), listIn(recordIn(own.module).rules));
  // Storybook has to share its React with the app.
  const externals = Object.entries(recordIn(own.externals)).filter(([name]) => !/^react(-dom)?($|\/)/.test(name));
  const { asyncWebAssembly, topLevelAwait } = recordIn(own.experiments);
  return {
    ...config,
    resolve: merged(
      { alias, fallback, extensions, extensionAlias, modules, plugins: resolvers, roots },
      config.resolve,
    ),
    resolveLoader: merged(own.resolveLoader, config.resolveLoader),
    experiments: merged({ asyncWebAssembly, topLevelAwait }, config.experiments),
    ...(isRecord(config.externals) && { externals: { ...Object.fromEntries(externals), ...config.externals } }),
    plugins: [...listIn(config.plugins), ...plugins],
    ...(takesLoaders && { module: { ...module, rules } }),
  };
}

/** Lists are joined, and tables too. In a clash the second wins. */
function merged(first: unknown, second: unknown): Config {
  const result = Object.fromEntries(Object.entries(recordIn(first)).filter(([, value]) => value !== undefined));
  for (const [key, value] of Object.entries(recordIn(second))) {
    const before = result[key];
    if (Array.isArray(before) && Array.isArray(value)) result[key] = [...new Set([...before, ...value])];
    else result[key] = isRecord(before) && isRecord(value) ? { ...before, ...value } : value;
  }
  return result;
}
