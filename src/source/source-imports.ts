import { requestsOf } from './imports.ts';
import { limitPassedBy } from './limits.ts';
import { parseText, SCRIPT_FILE } from './source-file.ts';
import type { Sources } from './sources.ts';

/** The code and data that a file names, also for types alone. A bundler's graph lacks those, and the server's code. */
export function sourceImportsOf(sources: Sources, path: string): string[] {
  if (!SCRIPT_FILE.test(path)) return [];
  const named = sources.derive(path, specifiersOf).flatMap((specifier) => sources.resolve(specifier, path) ?? []);
  return named.filter((file) => SCRIPT_FILE.test(file) || file.endsWith('.json'));
}

function specifiersOf(text: string, path: string): string[] {
  const { specifiers } = requestsOf(text, path);
  const { staticImports, staticExports } = parseText(path, limitPassedBy(path, text) ? '' : text).module;
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)];
  // The module record leaves out `import('./order').Order` in a type.
  const inTypes = [...text.matchAll(/\bimport\(\s*['"]([^'"\n]+)/g)].flatMap(([, specifier]) => specifier ?? []);
  return [
    ...new Set([...specifiers, ...requests.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []), ...inTypes]),
  ];
}
