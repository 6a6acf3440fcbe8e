import type { Screen } from '../catalog/model.ts';
import { globMatcher } from '../source/imports.ts';

export type Excludable = Pick<Screen, 'name' | 'file' | 'routes'>;

export interface Exclusions {
  /** By its path from the project folder. */
  hasFile(file: string): boolean;
  hasScreen(screen: Excludable): boolean;
}

export function readExclusions(patterns: string[]): Exclusions {
  const isRoute = (pattern: string) => pattern.startsWith('/') || pattern === '*';
  const isName = (pattern: string) => !pattern.includes('/') && pattern !== '*';
  const matcher = (own: string[]) => {
    const isMatch = globMatcher(own.filter((pattern) => /[*?{[]/.test(pattern) && pattern !== '*'));
    // Brackets and parentheses are common in paths, so a pattern also counts as plain text.
    return (text: string) => own.includes(text) || isMatch(text);
  };
  const hasRoute = matcher(patterns.filter(isRoute));
  const hasName = matcher(patterns.filter(isName));
  const files = patterns.filter((pattern) => !isRoute(pattern));
  const matchesFile = matcher(files);
  const folders = files.map((pattern) => pattern.replace(/(\/\**)?$/, '/'));
  const hasFile = (file: string) => matchesFile(file) || folders.some((folder) => file.startsWith(folder));
  return { hasFile, hasScreen: ({ name, file, routes }) => hasName(name) || hasFile(file) || routes.some(hasRoute) };
}
