import { relative, sep } from 'node:path';
import type { Diagnostic } from '../catalog/diagnostic.ts';
import type { Evaluator } from '../source/evaluate/evaluator.ts';
import type { Site } from '../source/evaluate/values.ts';
import { isInside } from '../source/listing.ts';
import { lineAt } from '../source/source-file.ts';
import type { Sources } from '../source/sources.ts';

/** What one run of discovery works with. Paths are absolute until they enter the catalog. */
export interface Project {
  dir: string;
  sources: Sources;
  evaluator: Evaluator;
  diagnostics: Diagnostic[];
}

/** One root of the project. */
export interface AppContext extends Project {
  root: string;
  /** Whether a file is JavaScript or TypeScript, and no test, story, excluded file or another root's. */
  isAppCode(path: string): boolean;
  /** The names in its package.json, of every kind of dependency. */
  dependencies: ReadonlySet<string>;
  entry?: string;
  /** Filled by the adapters of frameworks: the modules that they load as routes, with or without a screen. */
  routeFiles: string[];
}

/** The app's code, sorted. With `test`, only the files for whose text it holds. */
export function filesOf(
  { sources, root, isAppCode }: AppContext,
  test?: (text: string, path: string) => unknown,
): string[] {
  return test ? sources.filesWhere(root, isAppCode, test) : sources.filesIn(root).filter(isAppCode);
}

export function importersOf({ sources, root, isAppCode }: AppContext, path: string): string[] {
  return sources.importersOf(path, root).filter(isAppCode);
}

export type Place = Site | { path: string; line: number };

export function projectPath(dir: string, path: string): string {
  const local = isInside(dir, path) ? path.slice(dir.length + 1) : relative(dir, path);
  return local.replaceAll(sep, '/') || '.';
}

export function locate(dir: string, place: Place): { file: string; line: number } {
  if ('path' in place) return { file: projectPath(dir, place.path), line: place.line };
  return { file: projectPath(dir, place.file.path), line: lineAt(place.file.text, place.node.start) };
}

export function diagnose(
  { dir }: Project,
  severity: Diagnostic['severity'],
  code: string,
  place: Place,
  message: string,
): Diagnostic {
  return { code, severity, message, ...locate(dir, place) };
}

/** Adds a diagnostic to the catalog. The message is the cause, then on a new line the fix. */
export function report(
  project: Project,
  severity: Diagnostic['severity'],
  code: string,
  place: Place,
  message: string,
): void {
  project.diagnostics.push(diagnose(project, severity, code, place, message));
}

/** A node's source, short enough to stand in a message. */
export function quote({ file, node }: Site): string {
  const text = file.text.slice(node.start, Math.min(node.end, node.start + 500)).replace(/\s+/g, ' ');
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
