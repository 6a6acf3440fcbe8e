import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import type picomatch from 'picomatch';
import { limitPassedBy } from './limits.ts';
import { relativePath } from './relative-path.ts';
import { parseText } from './source-file.ts';
import { walk } from './walk.ts';

export interface Requests {
  specifiers: string[];
  /** The patterns of each `import.meta.glob`, and of each `import()` of a template. */
  globs: string[][];
  /** The file has a syntax error, so the lists may be cut short. */
  isBroken: boolean;
}

/** What a module loads at run time. The parser's module record has most of it, with no syntax tree to build. */
export function requestsOf(text: string, path: string): Requests {
  const parsed = parseText(path, limitPassedBy(path, text) ? '' : text);
  const { staticImports, staticExports, dynamicImports } = parsed.module;
  const specifiers = [
    ...staticImports
      .filter(({ entries }) => entries.length === 0 || entries.some(({ isType }) => !isType))
      .map(({ moduleRequest }) => moduleRequest),
    ...staticExports.flatMap(({ entries }) => entries.flatMap((entry) => (!entry.isType && entry.moduleRequest) || [])),
  ]
    .sort((a, b) => a.start - b.start)
    .map(({ value }) => value);
  const globs: string[][] = [];
  const requests = { specifiers, globs, isBroken: parsed.errors.length > 0 };
  if (dynamicImports.length === 0 && !/\brequire\s*\(|import\.meta\.glob/.test(text)) return requests;
  walk(parsed.program, (node) => {
    const callee = node.type === 'CallExpression' ? text.slice(node.callee.start, node.callee.end) : '';
    const argument =
      node.type === 'ImportExpression' ? node.source : node.type === 'CallExpression' && node.arguments[0];
    if (!argument) return;
    if (callee === 'import.meta.glob') globs.push(patternsOf(argument));
    else if (node.type === 'ImportExpression' || callee === 'require') {
      const [pattern] = patternsOf(argument);
      if (pattern?.includes('*')) globs.push([pattern, `${pattern}.*`]);
      else if (pattern) specifiers.push(pattern);
    }
  });
  return requests;
}

export function patternsOf(node: Node | null): string[] {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(patternsOf);
  if (node?.type === 'TemplateLiteral') return [node.quasis.map(({ value }) => value.cooked).join('*')];
  return node?.type === 'Literal' && typeof node.value === 'string' ? [node.value] : [];
}

/** Loaded on use: most projects have no glob, and `list` should start quickly. */
export function globMatcher(patterns: string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  return (createRequire(import.meta.url)('picomatch') as typeof picomatch)(patterns, { dot: true });
}

/** The files that Vite's glob patterns name, keyed as `import.meta.glob` keys them. */
export function expandGlobs(
  patterns: string[],
  importer: string,
  appFolder: string,
  filesIn: (folder: string) => string[],
): Map<string, string> {
  const bare = (pattern: string) => pattern.replace(/^!?(\.?\/)?/, '');
  const isExcluded = globMatcher(patterns.filter((pattern) => pattern.startsWith('!')).map(bare));
  const found = new Map<string, string>();
  for (const pattern of patterns.filter((candidate) => /^\.{0,2}\//.test(candidate))) {
    const base = pattern.startsWith('/') ? appFolder : dirname(importer);
    const [fixed = ''] = /^[^*?{[(]*\//.exec(pattern) ?? [];
    const folder = resolve(base, `./${fixed}`);
    const matches = globMatcher([pattern.slice(fixed.length)]);
    for (const file of filesIn(folder)) {
      const key = fixed + relativePath(folder, file);
      if (file !== importer && matches(key.slice(fixed.length)) && !isExcluded(bare(key))) found.set(key, file);
    }
  }
  return found;
}
