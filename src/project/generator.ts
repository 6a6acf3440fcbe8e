import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import type { Diagnostic } from '../catalog/diagnostic.ts';
import type { App } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import type { Wiring } from '../catalog/shell.ts';
import { mentionsDefineScreen } from '../discover/declarations/search-file.ts';
import { discover } from '../discover/discover.ts';
import { SCRIPT_FILE } from '../source/source-file.ts';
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
  wirings: Wiring[];
  /** The story files are in the order of the catalog. One that has not changed is the same object as before. */
  files: Generated;
  /**
   * The routes are those from before the save, and another order must follow. They take the longest to read, so use
   * cases that are declared in a screen's own file do not wait for them.
   */
  isProvisional: boolean;
}

/** Runs the stages from the source to `.screens/`, each time reading only what has changed. */
export function openGenerator(dir: string): (order: Order) => Generation {
  const sources = openSources(dir);
  let earlier: Generation | undefined;
  let isWritten = false;

  function make(settings: Settings, mayKeepRoutes: boolean): Generation {
    let isProvisional = false;
    const { screens, apps, diagnostics } = discover(dir, settings, sources, () => (isProvisional = mayKeepRoutes));
    const settingsOfApps = [...new Set(screens.map(({ app = '.' }) => app))].map((root) => {
      const app: App = apps.find((candidate) => candidate.root === root) ?? { root, routers: [] };
      const own = screens.filter((screen) => (screen.app ?? '.') === root);
      return appSettingOf({ dir, sources, settings }, app, own, (diagnostic) => diagnostics.push(diagnostic));
    });
    const files = synthesize({ settings, screens, apps: settingsOfApps }, earlier?.files);
    const wirings = settingsOfApps.flatMap(({ derived }) => derived?.wiring ?? []);
    return { apps, diagnostics, wirings, files, isProvisional };
  }

  return ({ settings, paths }) => {
    for (const path of paths) sources.invalidate(path);
    const declares = paths.some((path) => SCRIPT_FILE.test(path) && sources.derive(path, mentionsDefineScreen));
    let made = make(settings, declares);
    if (made.isProvisional && !hasSameOutline(made, earlier)) made = make(settings, false);
    const failures = writeFolder(join(dir, SCREENS_FOLDER), made.files, isWritten ? earlier?.files : undefined);
    earlier = made;
    isWritten = failures.length === 0;
    return { ...made, diagnostics: [...made.diagnostics, ...failures] };
  };
}

/** No story file and no message may come or go on the strength of routes that are out of date. */
function hasSameOutline(made: Generation, earlier: Generation | undefined): boolean {
  const outlineOf = ({ files, diagnostics }: Generation) => [[...files.keys()], diagnostics];
  return earlier !== undefined && isDeepStrictEqual(outlineOf(made), outlineOf(earlier));
}
