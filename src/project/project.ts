import { join, resolve } from 'node:path';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { formatDiagnostic, messageOf, type Diagnostic } from '../catalog/diagnostic.ts';
import type { App, Catalog } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import { CONFIG_FILES, loadSettings } from '../config/load-settings.ts';
import { discover } from '../discover/discover.ts';
import { openSources, type Sources } from '../source/sources.ts';
import { synthesize, type Generated } from '../synthesize/synthesize.ts';
import { appSettingOf } from './app-setting.ts';
import { watchFolders } from './watch-folders.ts';
import { writeFolder } from './write-folder.ts';

/** A project folder whose `.screens/` is kept in step with its source. */
export interface Project {
  readonly dir: string;
  readonly sources: Sources;
  settings: Settings;
  /** Its diagnostics include those of the config, the shell and the writing. */
  catalog: Catalog;
  /** What `.screens/` should hold. */
  readonly generated: Generated;
  /** Follows the source from now on. Calling it again does nothing. */
  watch(): void;
  /** Called after `.screens/` has been brought up to date. Returns what stops the calls. */
  onChange(listener: (project: Project) => void): () => void;
}

const opened = new Map<string, Promise<Project>>();

/** Discovers and writes the stories once per process and folder, however many hooks and plugins ask. */
export function openProject(projectDir: string): Promise<Project> {
  const dir = resolve(projectDir);
  const project = opened.get(dir) ?? createProject(dir);
  opened.set(dir, project);
  return project;
}

async function createProject(dir: string): Promise<Project> {
  const sources = openSources(dir);
  const listeners = new Set<(project: Project) => void>();
  let config = await loadSettings(dir);
  let generated: Generated = new Map();
  let isWritten = false;
  let printed = new Set<string>();
  let stopWatching: (() => void) | undefined;
  let updating = Promise.resolve();

  function generate(): Catalog {
    const { settings } = config;
    const { screens, apps, diagnostics: found } = discover(dir, settings, sources);
    const diagnostics: Diagnostic[] = [...config.diagnostics, ...found];
    const settingsOfApps = [...new Set(screens.map(({ app = '.' }) => app))].map((root) => {
      const app: App = apps.find((candidate) => candidate.root === root) ?? { root, routers: [] };
      const own = screens.filter((screen) => (screen.app ?? '.') === root);
      return appSettingOf({ dir, sources, settings }, app, own, (diagnostic) => diagnostics.push(diagnostic));
    });
    const files = synthesize({ settings, screens, apps: settingsOfApps }, generated);
    const failures = writeFolder(join(dir, SCREENS_FOLDER), files, isWritten ? generated : undefined);
    generated = files;
    isWritten = failures.length === 0;
    diagnostics.push(...failures);

    const messages = new Set(diagnostics.map(formatDiagnostic));
    for (const message of messages) if (!printed.has(message)) console.warn(`\n${message}\n`);
    printed = messages;
    return { screens, apps, diagnostics };
  }

  function startWatching(): void {
    stopWatching?.();
    const roots = [dir, ...config.settings.roots.map((root) => resolve(dir, root))];
    stopWatching = watchFolders(roots, (paths) => {
      updating = updating
        .then(() => update(paths))
        .catch((error: unknown) =>
          console.error(
            `Screen Factory could not update the stories: ${messageOf(error)}\nThey stay as they were until the next save.`,
          ),
        );
    });
  }

  async function update(paths: string[]): Promise<void> {
    for (const path of paths) sources.invalidate(path);
    const configFile = config.settings.file && resolve(dir, config.settings.file);
    const configFiles = [
      ...CONFIG_FILES.map((name) => join(dir, name)),
      ...(configFile ? sources.importsOf(configFile) : []),
    ];
    // A config may be wrong only because a file that it names is missing.
    if (config.diagnostics.length > 0 || paths.some((path) => configFiles.includes(path))) {
      const { roots } = config.settings;
      config = await loadSettings(dir);
      if (String(roots) !== String(config.settings.roots)) startWatching();
    }
    project.settings = config.settings;
    project.catalog = generate();
    for (const listener of listeners) listener(project);
  }

  const project: Project = {
    dir,
    sources,
    settings: config.settings,
    catalog: generate(),
    get generated() {
      return generated;
    },
    watch() {
      if (!stopWatching) startWatching();
    },
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
  return project;
}
