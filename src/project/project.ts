import { join, resolve } from 'node:path';
import { formatDiagnostic, messageOf } from '../catalog/diagnostic.ts';
import type { Catalog } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import type { Wiring } from '../catalog/shell.ts';
import { CONFIG_FILES, loadSettings } from '../config/load-settings.ts';
import { closure } from '../source/importers.ts';
import { memo } from '../source/memo.ts';
import { openSources, type Sources } from '../source/sources.ts';
import type { Generated } from '../synthesize/synthesize.ts';
import type { Generation } from './generator.ts';
import type { SamplesOrder } from './sample-modules.ts';
import { openSamples, type Samples } from './samples.ts';
import { startGenerator } from './start-generator.ts';
import { watchFolders } from './watch-folders.ts';

/** A project folder whose `.screens/` is kept in step with its source. */
export interface Project {
  readonly dir: string;
  readonly sources: Sources;
  settings: Settings;
  /** Its diagnostics include those of the config, the shell and the writing. */
  catalog: Catalog;
  wirings: Wiring[];
  /** What `.screens/` should hold. */
  generated: Generated;
  readonly samples: Samples;
  /** Called after `.screens/` has been brought up to date. Returns what stops the calls. */
  onChange(listener: (project: Project) => void): () => void;
}

interface Opening {
  ready: Promise<Project>;
  samples: Samples;
  watch(): void;
}

const opened = new Map<string, Promise<Opening>>();

/**
 * Discovers and writes the stories once per process and folder, however many hooks and plugins ask.
 * With `watch`, it follows the source from now on, even if the first stories are not written yet. With `needsShapes`, it
 * starts to read those at once.
 */
export async function openProject(projectDir: string, { watch = false, needsShapes = false } = {}): Promise<Project> {
  const dir = resolve(projectDir);
  const opening = await memo(opened, dir, () => open(dir));
  if (watch) opening.watch();
  if (needsShapes) opening.samples.warmUp();
  return opening.ready;
}

async function open(dir: string): Promise<Opening> {
  const generate = startGenerator(dir);
  const sources = openSources(dir);
  const listeners = new Set<(project: Project) => void>();
  let config = await loadSettings(dir);
  let printed = new Set<string>();
  let stopWatching: (() => void) | undefined;

  function take(generation: Generation): Omit<Project, 'dir' | 'sources' | 'samples' | 'onChange'> {
    const { apps, files, wirings, diagnostics: found } = generation;
    const diagnostics = [...config.diagnostics, ...found];
    const messages = new Set(diagnostics.map(formatDiagnostic));
    for (const message of messages) if (!printed.has(message)) console.warn(`\n${message}\n`);
    printed = messages;
    const screens = [...files.values()].flatMap(({ screen }) => screen ?? []);
    return { settings: config.settings, catalog: { screens, apps, diagnostics }, wirings, generated: files };
  }

  const orderOfSamples = async (): Promise<SamplesOrder> => {
    const { settings, catalog, wirings } = await ready;
    const tables = wirings.flatMap((wiring) => wiring.tables);
    return { dir, apps: catalog.apps, screens: catalog.screens, tables, shell: settings.shell };
  };
  const samples = openSamples(() => (config.settings.samples ? orderOfSamples() : undefined));
  const ready: Promise<Project> = generate({ settings: config.settings, paths: [] }).then((generation): Project => ({
    dir,
    sources,
    samples,
    ...take(generation),
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  }));
  let updating = Promise.resolve();

  function startWatching(): void {
    stopWatching?.();
    const roots = [dir, ...config.settings.roots.map((root) => resolve(dir, root))];
    stopWatching = watchFolders(roots, (paths) => {
      for (const path of paths) sources.invalidate(path);
      updating = updating
        .then(async () => update(await ready, paths))
        .catch((error: unknown) =>
          console.error(
            `Screen Factory could not update the stories: ${messageOf(error)}\nThey stay as they were until the next save.`,
          ),
        );
    });
  }

  async function update(project: Project, paths: string[]): Promise<void> {
    const configFile = config.settings.file && resolve(dir, config.settings.file);
    const configFiles = [
      ...CONFIG_FILES.map((name) => join(dir, name)),
      ...(configFile ? closure([configFile], sources.importsOf) : []),
    ];
    // A config may be wrong only because a file that it names is missing.
    if (config.diagnostics.length > 0 || paths.some((path) => configFiles.includes(path))) {
      const { roots } = config.settings;
      config = await loadSettings(dir);
      if (String(roots) !== String(config.settings.roots)) startWatching();
    }
    await renew(project, paths);
    if (paths.some((path) => /\.([cm]?[jt]sx?|json|ya?ml)$/.test(path))) samples.refresh();
  }

  async function renew(project: Project, paths: string[]): Promise<void> {
    const generation = await generate({ settings: config.settings, paths });
    Object.assign(project, take(generation));
    for (const listener of listeners) listener(project);
    if (generation.isProvisional) await renew(project, []);
  }

  return {
    ready,
    samples,
    watch() {
      if (!stopWatching) startWatching();
    },
  };
}
