import { join } from 'node:path';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import type { Diagnostic } from '../catalog/diagnostic.ts';
import type { App } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import { discover } from '../discover/discover.ts';
import { openSources } from '../source/sources.ts';
import { synthesize, type Generated } from '../synthesize/synthesize.ts';
import { appSettingOf } from './app-setting.ts';
import { writeFolder } from './write-folder.ts';

export interface Order {
  settings: Settings;
  /** What was saved, added or deleted since the last order. */
  paths: string[];
}

export interface Generation {
  apps: App[];
  diagnostics: Diagnostic[];
  /** The story files are in the order of the catalog. One that has not changed is the same object as before. */
  files: Generated;
}

/** Runs the stages from the source to `.screens/`, each time reading only what has changed. */
export function openGenerator(dir: string): (order: Order) => Generation {
  const sources = openSources(dir);
  let earlier: Generated | undefined;
  let isWritten = false;
  return ({ settings, paths }) => {
    for (const path of paths) sources.invalidate(path);
    const { screens, apps, diagnostics } = discover(dir, settings, sources);
    const settingsOfApps = [...new Set(screens.map(({ app = '.' }) => app))].map((root) => {
      const app: App = apps.find((candidate) => candidate.root === root) ?? { root, routers: [] };
      const own = screens.filter((screen) => (screen.app ?? '.') === root);
      return appSettingOf({ dir, sources, settings }, app, own, (diagnostic) => diagnostics.push(diagnostic));
    });
    const files = synthesize({ settings, screens, apps: settingsOfApps }, earlier);
    const failures = writeFolder(join(dir, SCREENS_FOLDER), files, isWritten ? earlier : undefined);
    earlier = files;
    isWritten = failures.length === 0;
    return { apps, diagnostics: [...diagnostics, ...failures], files };
  };
}
