import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { INPUT_QUERY } from '../catalog/code.ts';
import { shortHash } from '../catalog/ids.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { rolesOf } from './module-roles.ts';
import type { Project } from './project.ts';
import { samplesRule } from './samples-plugins.ts';
import { narrowStats, type StatsSource } from './stats.ts';
import { storySource } from './story-source.ts';
import { transformAppModule } from './transform-module.ts';
import { sampleCodesOf } from './unseen/content-marks.ts';
import type { LoaderOptions } from './webpack-loader.ts';

interface Config {
  module?: { rules?: unknown[] };
  plugins?: unknown[];
  optimization?: object;
}

interface Compiler {
  watchMode: boolean;
  hooks: { done: { tapPromise(name: string, listener: (stats: StatsSource) => Promise<void>): void } };
}

/** What any webpack build of generated stories needs. */
export function withStoryRules<Given extends Config>(project: Project, config: Given): Given {
  const dependency = join(project.dir, 'node_modules/.cache/screen-factory/roles');
  const noteRoles = (): void => {
    const hash = shortHash(JSON.stringify([...rolesOf(project)]));
    if (readIfThere(dependency) !== hash) writeAtomically(dependency, hash);
  };
  const loader = fileURLToPath(new URL('webpack-loader.js', import.meta.url));
  const using = (transform: LoaderOptions['transform']) => [{ loader, options: { transform, dependency } }];
  const compiled = using((source, path, query) => transformAppModule(project, source, path + query)?.code);
  const scripts = { test: /\.m?[jt]sx?$/, exclude: /node_modules/ };
  // Of the `pre` rules, the last runs first.
  const rules = [
    ...(config.module?.rules ?? []),
    { ...scripts, test: /\.(m?[jt]sx?|json)$/, enforce: 'pre', use: using((_, path) => storySource(project, path)) },
    { ...scripts, enforce: 'post', use: compiled },
    samplesRule(project),
    {
      resourceQuery: (query: string) => query === INPUT_QUERY,
      type: 'javascript/auto',
      enforce: 'post',
      use: compiled,
    },
  ];
  const plugin = {
    apply(compiler: Compiler) {
      noteRoles();
      project.onChange(noteRoles);
      compiler.hooks.done.tapPromise('screen-factory', async (stats) => {
        // A dev server asks for the stats after each save, and no tracer reads them.
        if (compiler.watchMode) return;
        narrowStats(project, stats, { samples: await sampleCodesOf(project) });
      });
    },
  };
  return {
    ...config,
    module: { ...config.module, rules },
    plugins: [...(config.plugins ?? []), plugin],
    // In the stats, an entry that is joined with its screens would be one module.
    optimization: { ...config.optimization, concatenateModules: false },
  };
}
