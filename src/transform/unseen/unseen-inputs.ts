import { posix, resolve } from 'node:path';
import { isEditedJson, isGeneratedPath, SCREENS_FOLDER } from '../../catalog/code.ts';
import { slug } from '../../catalog/ids.ts';
import type { Screen } from '../../catalog/model.ts';
import { BUILD_CONFIGS, CONFIG_FILES } from '../../catalog/settings.ts';
import { closure } from '../../source/importers.ts';
import { memo } from '../../source/memo.ts';
import { relativePath } from '../../source/relative-path.ts';
import { envFileNames } from '../app-build/env-files.ts';
import { entriesOf, type Project } from '../project.ts';
import { routingOf, type Graph } from '../true-graph.ts';
import { formerFiles } from './former-files.ts';
import { isSchemaName, schemaFiles } from '../../samples/schema-files.ts';
import { sourceImportsOf } from '../../source/source-imports.ts';

type Depend = (importers: string[], files: string[]) => void;

const APP_SETTINGS = [
  ...BUILD_CONFIGS,
  'tsconfig.json',
  'tsconfig.app.json',
  'jsconfig.json',
  '.babelrc',
  '.postcssrc',
  '.postcssrc.json',
];
const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/;
/** What Next.js, Remix and TanStack Router put around the routes of a folder. */
const FOLDER_LAYOUT = /\/(layout|template|loading|error|not-found|default|route|root|_[^/]*)$/;

/**
 * The files that shape stories although the bundler never loads them, under the files that they shape. They go into
 * the stats alone: an env file must not get near a bundle, and a deleted file cannot be imported. Paths are relative
 * to the project folder, and `bundled` is the bundler's graph.
 */
export function unseenInputs(project: Project, bundled: Graph, envDir = project.dir): Graph {
  const { dir, sources, catalog, settings } = project;
  const graph: Graph = new Map();
  const depend: Depend = (importers, files) => {
    for (const importer of importers) for (const file of files) memo(graph, importer, () => new Set()).add(file);
  };
  const withImports = (files: string[]): string[] =>
    [
      ...closure(
        files.map((file) => resolve(dir, file)),
        sources.importsOf,
      ),
    ].map((path) => relativePath(dir, path));
  const { deleted, declaring } = formerFiles(dir);

  // All apps share one process, and with it the variables and the bundler's settings of the project folder.
  const envFolders = new Set([dir, envDir, ...catalog.apps.map(({ root }) => resolve(dir, root))]);
  const envFiles = [...envFolders].flatMap((folder) =>
    envFileNames(folder).map((name) => relativePath(dir, resolve(folder, name))),
  );
  const common = [...envFiles, ...withImports([...CONFIG_FILES, ...APP_SETTINGS])];
  for (const [root, projectFile] of projectFilesOf(project, bundled)) {
    const configs = withImports(APP_SETTINGS.map((config) => posix.join(root, config)));
    const schemas = settings?.samples ? [...schemaFiles(project, root), ...deleted.filter(isSchemaName)] : [];
    depend([projectFile], [...common, ...configs, ...schemas]);
  }
  const isGone = (file: string): boolean => !bundled.has(file);
  addFormerFiles(project, deleted.filter(isGone), declaring.filter(isGone), depend);
  if (settings?.samples) addSourceImports(project, bundled, depend);
  return graph;
}

/** By the root of each app, the generated file that all its stories import. */
function projectFilesOf({ generated }: Project, bundled: Graph): Map<string, string> {
  const files = new Map<string, string>();
  for (const [name, { screen }] of generated) {
    const imported = [...(bundled.get(posix.join(SCREENS_FOLDER, name)) ?? [])];
    const file = imported.find((other) => other.startsWith(`${SCREENS_FOLDER}/project.`));
    if (screen && file) files.set(screen.app ?? '.', file);
  }
  return files;
}

/** The first TurboSnap traces the names that git reports, so a file that has left the graph would retake nothing. */
function addFormerFiles({ generated }: Project, deleted: string[], declaring: string[], depend: Depend): void {
  const stories = [...generated].flatMap(([name, { screen }]) =>
    screen ? { file: posix.join(SCREENS_FOLDER, name), screen } : [],
  );
  const storiesOf = (test: (screen: Screen) => boolean): string[] =>
    stories.filter(({ screen }) => test(screen)).map(({ file }) => file);
  const stemOf = (file: string): string => file.replace(SCRIPT_ENDING, '');

  const bare = storiesOf(({ declaration }) => !declaration);
  for (const file of declaring) {
    const beside = storiesOf((screen) => stemOf(file) === `${stemOf(screen.file)}.screen`);
    depend(beside.length > 0 ? beside : bare, [file]);
  }
  for (const file of deleted) {
    if (isEditedJson(file)) {
      const own = storiesOf(({ id }) => file.split('/').includes(slug(id)));
      depend(own.length > 0 ? own : storiesOf(() => true), [file]);
    } else if (SCRIPT_ENDING.test(file)) {
      const stem = stemOf(file);
      const starts = FOLDER_LAYOUT.test(stem) ? [`${posix.dirname(file)}/`] : [`${stem}/`, `${stem}.`];
      const below = storiesOf(
        (screen) => !!screen.routing?.chain && starts.some((start) => screen.file.startsWith(start)),
      );
      depend(below, [file]);
    }
  }
}

/** Samples follow types through any number of files, and into the code of a server. */
function addSourceImports(project: Project, bundled: Graph, depend: Depend): void {
  const { dir, sources, catalog } = project;
  const { isTable } = routingOf(project);
  // These lead to every screen, or are one. A type that a sample takes from them is among its own inputs.
  const stops = new Set([...entriesOf(project), ...catalog.screens.map(({ file }) => file)]);
  const starts = [...bundled.keys()].filter((file) => !isGeneratedPath(file) && !/(^|\/)node_modules\//.test(file));
  closure(starts, (file) => {
    const imported = sourceImportsOf(sources, resolve(dir, file)).map((path) => relativePath(dir, path));
    const followed = imported.filter((next) => !stops.has(next) && !isTable(next));
    depend([file], followed);
    return followed;
  });
}
