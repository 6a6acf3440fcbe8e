import { resolve } from 'node:path';
import type { Diagnostic } from '../catalog/diagnostic.ts';
import { nearest } from '../catalog/nearest.ts';
import type { Settings } from '../catalog/settings.ts';
import { globMatcher } from '../source/imports.ts';
import { kindOf } from '../source/listing.ts';
import { lineAt } from '../source/source-file.ts';
import { filesOf, projectPath, type AppContext, type Project } from './context.ts';
import { mainComponentsOf } from './conventions.ts';
import { readExclusions, type Excludable } from './exclusions.ts';

/** A warning for each `exclude` and `include` pattern that has no effect. `screens` still has the excluded ones. */
export function unmatchedPatterns(
  { dir, sources }: Project,
  { file = '.', include, exclude }: Settings,
  apps: AppContext[],
  screens: Excludable[],
): Diagnostic[] {
  const allFiles = () => apps.flatMap(({ root }) => sources.filesIn(root)).map((path) => projectPath(dir, path));

  function warning(key: string, pattern: string, cause: string, fix: string): Diagnostic {
    const text = sources.text(resolve(dir, file)) ?? '';
    const start = Math.max(0, text.indexOf(key));
    const offsets = ["'", '"', '`'].map((mark) => text.indexOf(mark + pattern + mark, start));
    const line = lineAt(text, offsets.find((offset) => offset >= 0) ?? start);
    const message = `The ${key} pattern ${JSON.stringify(pattern)} ${cause}.\n${fix}`;
    return { code: 'pattern-unmatched', severity: 'warning', file, line, message };
  }

  function excludes(pattern: string): boolean {
    const { hasScreen, hasFile } = readExclusions([pattern]);
    const isFolder = !pattern.startsWith('/') && kindOf(resolve(dir, pattern.replace(/\/\**$/, ''))) === 'folder';
    return screens.some(hasScreen) || isFolder || allFiles().some(hasFile);
  }

  function includedBy(pattern: string): { app: AppContext; path: string }[] {
    const matches = globMatcher([pattern]);
    return apps.flatMap((app) =>
      filesOf(app).flatMap((path) => (matches(projectPath(dir, path)) ? { app, path } : [])),
    );
  }

  const ofExclude = exclude.flatMap((pattern) => {
    if (excludes(pattern)) return [];
    const known = [...screens.flatMap(({ name, routes }) => [name, ...routes]), ...withFolders(allFiles())];
    const fix =
      suggestion(pattern, known, excludes) ?? 'Remove it, or copy a name, route or file from `screen-factory list`.';
    return warning('exclude', pattern, "matches no screen's name, route or file", fix);
  });
  const ofInclude = include.flatMap((pattern) => {
    const files = includedBy(pattern);
    if (files.some(({ app, path }) => mainComponentsOf(app, path).length > 0)) return [];
    if (files.length > 0)
      return warning(
        'include',
        pattern,
        'matches no file that exports a component',
        'Export one, or remove the pattern.',
      );
    const fix =
      suggestion(pattern, allFiles(), (other) => includedBy(other).length > 0) ??
      'Write a glob from the folder of the config, such as "src/dialogs/*.tsx". Tests, stories and excluded files do not count.';
    return warning('include', pattern, 'matches no file of the app', fix);
  });
  return [...ofExclude, ...ofInclude];
}

function suggestion(pattern: string, known: string[], works: (pattern: string) => boolean): string | undefined {
  const trimmed = pattern.trim();
  const tries = [trimmed, trimmed.replace(/^\//, ''), `${trimmed.replace(/\/$/, '')}/**`, nearest(trimmed, known)];
  const meant = tries.find((other) => other && other !== '/**' && works(other));
  return meant && `Did you mean ${JSON.stringify(meant)}?`;
}

function withFolders(files: string[]): string[] {
  return [...new Set(files.flatMap((file) => [file, file.replace(/\/[^/]*$/, '')]))];
}
