import type {
  ArrowFunctionExpression,
  Class,
  Function,
  ImportDeclarationSpecifier,
  ModuleExportName,
  Node,
} from 'oxc-parser';
import { walk } from './walk.ts';

export interface Range {
  start: number;
  end: number;
}

export type FunctionNode = ArrowFunctionExpression | Function;

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  const type = node?.type;
  return type === 'ArrowFunctionExpression' || type === 'FunctionDeclaration' || type === 'FunctionExpression';
}

export function isClassNode(node: Node): node is Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** A statement without its `export`. */
export function declarationIn(statement: Node): Node {
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && statement.declaration) || statement;
}

export function nameOf(name: ModuleExportName): string {
  return name.type === 'Identifier' ? name.name : name.value;
}

/** The export that an import binds. Undefined for the whole module. */
export function importedNameOf(item: ImportDeclarationSpecifier): string | undefined {
  if (item.type === 'ImportNamespaceSpecifier') return undefined;
  return item.type === 'ImportSpecifier' ? nameOf(item.imported) : 'default';
}

/** The text of an identifier, or of a literal that stands where one could, as in `{ 'a-b': 1 }`. */
export function keyNameOf(node: Node): string | undefined {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : undefined;
}

/** `b` for both `b` and `a.b`. */
export function calleeName(callee: Node): string | undefined {
  const last = callee.type === 'MemberExpression' && !callee.computed ? callee.property : callee;
  return last.type === 'Identifier' ? last.name : undefined;
}

export function isCallOf(node: Node, name: string): boolean {
  return node.type === 'CallExpression' && calleeName(node.callee) === name;
}

export function awaitsAtTop(root: Node): boolean {
  let awaits = false;
  walk(root, (node) => {
    awaits ||= node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
    return !awaits && !isFunction(node);
  });
  return awaits;
}
