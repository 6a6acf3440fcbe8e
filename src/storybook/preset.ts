import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InlineConfig } from 'vite';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { relativePath } from '../source/relative-path.ts';
import { withAppWebpack } from '../transform/app-build/webpack-settings.ts';
import { probeRules } from '../transform/probes.ts';
import { viteConfigFor } from '../transform/vite-config.ts';
import { webpackConfigFor, type WebpackConfig } from '../transform/webpack-config.ts';
import { adoptEnv } from './app-env.ts';
import { exploreOnRequest } from './explore-on-request.ts';
import { updateIndexOnSave } from './index-updates.ts';
import { sendSummaryOnSave } from './manager-summary.ts';
import { needsMissingNextConfig } from './next-config-annotation.ts';
import { hasOwnWebpackSettings } from './own-webpack-settings.ts';
import { projectDirOf, projectOf, type PresetOptions, type ServerChannel } from './project-of.ts';
import { saveUseCasesOnRequest } from './save-use-case.ts';

export { experimental_importParsers } from './change-detection.ts';
export { managerHead } from './manager-summary.ts';
export { env } from './app-env.ts';
export { previewBody, previewHead } from './preview-page.ts';
export { experimental_indexers } from './story-index.ts';

type StaticDir = string | { from: string; to: string };

/** Storybook calls this as it loads the addon, well before it asks for stories. Their hooks report a failure. */
export function presets(options: PresetOptions): [] {
  if (!options.configType) return [];
  projectOf(options).catch(() => undefined);
  // The app's own config files may read these.
  adoptEnv(options);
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
  saveUseCasesOnRequest(project, channel);
  exploreOnRequest(project, channel);
  return channel;
}

export function previewAnnotations(existing: unknown[] = []): unknown[] {
  // Storybook 8 imports the bare name, and later versions the path.
  return [
    ...existing.filter((annotation) => !needsMissingNextConfig(annotation)),
    { bare: `${PACKAGE_NAME}/annotations`, absolute: fileURLToPath(new URL('preview.js', import.meta.url)) },
  ];
}

export async function viteFinal(config: InlineConfig, options: PresetOptions): Promise<InlineConfig> {
  adoptEnv(options, resolve(config.root ?? projectDirOf(options), config.envDir || '.'));
  return viteConfigFor(await projectOf(options), config);
}

export async function webpackFinal(config: WebpackConfig, options: PresetOptions): Promise<WebpackConfig> {
  const project = await projectOf(options);
  const withApps: WebpackConfig = await withAppWebpack(project, { ...config }, !hasOwnWebpackSettings(options));
  const rules = [...probeRules(project), ...(withApps.module?.rules ?? [])];
  return webpackConfigFor(project, { ...withApps, module: { ...withApps.module, rules } });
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
