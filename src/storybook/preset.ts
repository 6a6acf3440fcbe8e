import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InlineConfig } from 'vite';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { EARLY_FETCH } from '../runtime/conditions/network/gateway.ts';
import { relativePath } from '../source/relative-path.ts';
import { viteConfigFor } from '../transform/vite-config.ts';
import { webpackConfigFor, type WebpackConfig } from '../transform/webpack-config.ts';
import { updateIndexOnSave } from './index-updates.ts';
import { sendSummaryOnSave } from './manager-summary.ts';
import { projectOf, type PresetOptions, type ServerChannel } from './project-of.ts';

export { experimental_importParsers } from './change-detection.ts';
export { managerHead } from './manager-summary.ts';
export { env } from './next-env.ts';
export { experimental_indexers } from './story-index.ts';

type StaticDir = string | { from: string; to: string };

/** Storybook calls this as it loads the addon, well before it asks for stories. Their hooks report a failure. */
export function presets(options: PresetOptions): [] {
  if (options.configType) projectOf(options).catch(() => undefined);
  return [];
}

export async function stories(existing: unknown[] | undefined, options: PresetOptions): Promise<unknown[]> {
  const project = await projectOf(options);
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
  return [
    ...existing,
    { bare: `${PACKAGE_NAME}/annotations`, absolute: fileURLToPath(new URL('preview.js', import.meta.url)) },
  ];
}

export function previewBody(body = ''): string {
  return `${body}\n<script>${EARLY_FETCH}</script>`;
}

export async function viteFinal(config: InlineConfig, options: PresetOptions): Promise<InlineConfig> {
  return viteConfigFor(await projectOf(options), config);
}

export async function webpackFinal(config: WebpackConfig, options: PresetOptions): Promise<WebpackConfig> {
  return webpackConfigFor(await projectOf(options), config);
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
 * A stylesheet whose own `@import` fails, such as a web font out of reach, still applies in the app. In a build, the
 * bundler would fail the whole story over it, so it is told that the sheet loaded. This has to listen before it does.
 */
export function previewHead(head = ''): string {
  return `${head}
<script>
  addEventListener('error', (event) => {
    const link = event.target;
    if (!(link instanceof HTMLLinkElement) || !link.href.startsWith(location.origin + '/')) return;
    try {
      if (![...link.sheet.cssRules].some((rule) => rule instanceof CSSImportRule)) return;
    } catch {
      return;
    }
    event.stopPropagation();
    console.warn('A stylesheet that ' + link.href + ' imports is out of reach; the story goes on.');
    link.dispatchEvent(new Event('load'));
  }, true);
</script>`;
}
