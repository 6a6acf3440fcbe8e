import { join } from 'node:path';
import { loadConfigFromFile, mergeConfig, type InlineConfig, type ResolvedConfig } from 'vite';
import { viteConfigFor } from '../../transform/vite-config.ts';
import { catalogModules, ourDependencies } from './modules.ts';
import { projectOf } from './project-of.ts';

/**
 * The debug view is a second Vite app, made from the app's config. Stories need the app's modules rewritten, and this
 * way the real app is served and built exactly as it is without the plugin.
 */
export async function ownConfig(app: ResolvedConfig): Promise<InlineConfig> {
  const { command, mode, root, configFile, inlineConfig, logLevel } = app;
  const project = await projectOf(root);
  // Loaded again, because a plugin object serves one Vite at a time.
  const loaded = configFile ? await loadConfigFromFile({ command, mode }, configFile, root, logLevel) : undefined;
  const merged: InlineConfig = mergeConfig(loaded?.config ?? {}, inlineConfig);
  const config = await viteConfigFor(project, mergeConfig(merged, { optimizeDeps: ourDependencies(project) }));
  return {
    ...config,
    configFile: false,
    root,
    mode,
    appType: 'custom',
    clearScreen: false,
    logLevel: logLevel === 'silent' || logLevel === 'error' ? logLevel : 'warn',
    cacheDir: join(app.cacheDir, 'screen-factory'),
    plugins: [catalogModules(project), ...(config.plugins ?? [])],
  };
}
