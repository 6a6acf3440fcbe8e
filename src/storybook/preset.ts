import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InlineConfig } from 'vite';
import { INPUT_QUERY, SCREENS_FOLDER } from '../catalog/code.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { EARLY_FETCH } from '../runtime/conditions/network/gateway.ts';
import { relativePath } from '../source/relative-path.ts';
import { hasServerCode, withoutServerCode } from '../transform/server/without-server-code.ts';
import { viteConfigFor } from '../transform/vite-config.ts';
import { updateIndexOnSave } from './index-updates.ts';
import { sendSummaryOnSave } from './manager-summary.ts';
import { projectOf, type PresetOptions, type ServerChannel } from './project-of.ts';

export { experimental_importParsers } from './change-detection.ts';
export { managerHead } from './manager-summary.ts';
export { env } from './next-env.ts';
export { experimental_indexers } from './story-index.ts';

interface WebpackConfig {
  module?: { rules?: unknown[] };
}

type StaticDir = string | { from: string; to: string };

const besideThis = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export async function stories(existing: unknown[] | undefined, options: PresetOptions): Promise<unknown[]> {
  const project = await projectOf(options);
  if (options.configType !== 'PRODUCTION') project.watch();
  const directory = relativePath(resolve(options.configDir), join(project.dir, SCREENS_FOLDER));
  return [...(existing ?? []), `${directory}/*.stories.js`];
}

export async function experimental_serverChannel(
  channel: ServerChannel,
  options: PresetOptions,
): Promise<ServerChannel> {
  const project = await projectOf(options);
  updateIndexOnSave(project, channel, options);
  sendSummaryOnSave(project, channel);
  return channel;
}

export function previewAnnotations(existing: unknown[] = []): unknown[] {
  // Storybook 8 imports the bare name, and later versions the path.
  return [...existing, { bare: `${PACKAGE_NAME}/annotations`, absolute: besideThis('preview.js') }];
}

export function previewBody(body = ''): string {
  return `${body}\n<script>${EARLY_FETCH}</script>`;
}

export async function viteFinal(config: InlineConfig, options: PresetOptions): Promise<InlineConfig> {
  return viteConfigFor(await projectOf(options), config);
}

export async function webpackFinal(config: WebpackConfig, options: PresetOptions): Promise<WebpackConfig> {
  const project = await projectOf(options);
  const { dir, catalog } = project;
  const transform = (source: string, path: string) => withoutServerCode(project, source, path);
  const stripping = { loader: besideThis('../transform/server/webpack-loader.js'), options: { transform } };
  const loader = besideThis('../transform/webpack-loader.js');
  const use = [{ loader, options: { dir, entries: catalog.apps.flatMap(({ entry }) => entry ?? []) } }];
  const rules = [
    {
      test: /\.m?[jt]sx?$/,
      exclude: /node_modules/,
      enforce: 'pre',
      use: catalog.apps.some(hasServerCode) ? [stripping] : [],
    },
    {
      test: /\.(m?[jt]sx?|json)$/,
      exclude: /node_modules/,
      enforce: 'pre',
      use: besideThis('../transform/recoding.js'),
    },
    { test: /\.m?[jt]sx?$/, exclude: /node_modules/, enforce: 'post', use },
    { resourceQuery: (query: string) => query === INPUT_QUERY, type: 'javascript/auto', enforce: 'post', use },
  ];
  return { ...config, module: { ...config.module, rules: [...(config.module?.rules ?? []), ...rules] } };
}

/** Serves each app's public folder, unless the config or Vite already does. */
export async function staticDirs(existing: StaticDir[] | undefined, options: PresetOptions): Promise<StaticDir[]> {
  const { dir, catalog } = await projectOf(options);
  const usesVite = /builder-vite/.test(
    JSON.stringify((await options.presets.apply<{ builder?: unknown }>('core')).builder ?? ''),
  );
  const served = (existing ?? []).map((entry) =>
    resolve(options.configDir, typeof entry === 'string' ? entry : entry.from),
  );
  const missing = catalog.apps
    .filter(({ root }) => root !== '.' || !usesVite)
    .flatMap(({ publicDir }) => (publicDir === undefined ? [] : resolve(dir, publicDir)))
    .filter((folder) => !served.includes(folder));
  return [...(existing ?? []), ...missing.map((from) => ({ from, to: '/' }))];
}

/**
 * A stylesheet whose own `@import` fails, such as a web font out of reach, still applies in the app. In a build, Vite
 * would fail the whole story over it. This has to listen before any story loads.
 */
export function previewHead(head = ''): string {
  return `${head}
<script>
  addEventListener('vite:preloadError', (event) => {
    if (!/preload CSS/.test(event.payload?.message)) return;
    event.preventDefault();
    console.warn(event.payload.message + '. It, or a stylesheet that it imports, is out of reach; the story goes on.');
  });
</script>`;
}
