import type { Node } from 'oxc-parser';
import { patternsOf } from '../source/imports.ts';
import type { Sources } from '../source/sources.ts';
import { textOf, type ModuleScope } from './module-scope.ts';

/** An expression that loads project files. */
export interface Request {
  kind: 'import' | 'require' | 'template' | 'glob';
  /** The specifier or pattern argument. */
  argument: Node;
  /** By specifier, or by the key that a glob gives them. */
  files: Map<string, string>;
}

export function requestOf(sources: Sources, scope: ModuleScope, node: Node): Request | undefined {
  if (node.type !== 'ImportExpression' && node.type !== 'CallExpression') return undefined;
  const callee = node.type === 'CallExpression' ? textOf(scope, node.callee) : 'import';
  const argument = node.type === 'CallExpression' ? node.arguments[0] : node.source;
  if (!argument || !['import', 'require', 'import.meta.glob'].includes(callee)) return undefined;
  const importer = scope.file.path;
  const patterns = patternsOf(argument);
  if (callee === 'import.meta.glob') return { kind: 'glob', argument, files: sources.glob(patterns, importer) };
  const [specifier = ''] = patterns;
  if (specifier.includes('*') && callee === 'import') {
    return {
      kind: 'template',
      argument,
      files: sources.glob([specifier, `${specifier}.*`, `${specifier}/index.*`], importer),
    };
  }
  const path = specifier === '' ? undefined : sources.resolve(specifier, importer);
  if (path === undefined) return undefined;
  return { kind: callee === 'import' ? 'import' : 'require', argument, files: new Map([[specifier, path]]) };
}
