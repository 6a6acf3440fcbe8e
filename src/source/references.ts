import type { Node } from 'oxc-parser';
import { isFunction } from './syntax.ts';
import { childrenOf, walk } from './walk.ts';

/** A use or declaration of a name that belongs to the module's own scope, or to no scope (a global). */
export interface Reference {
  name: string;
  start: number;
  end: number;
  /** `{ name }`, which a rename has to spell out. */
  shorthand: boolean;
}

/** The names that a declaration or a pattern binds. */
export function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case 'ObjectPattern':
      return node.properties.flatMap((property) =>
        namesBoundBy(property.type === 'Property' ? property.value : property),
      );
    case 'ArrayPattern':
      return node.elements.flatMap(namesBoundBy);
    case 'AssignmentPattern':
      return namesBoundBy(node.left);
    case 'RestElement':
      return namesBoundBy(node.argument);
    case 'TSParameterProperty':
      return namesBoundBy(node.parameter);
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return namesBoundBy(node.id);
    default:
      return [];
  }
}

function namesScopedTo(node: Node): string[] {
  if (isFunction(node)) {
    const names = [
      ...node.params.flatMap(namesBoundBy),
      ...(node.type === 'FunctionExpression' ? namesBoundBy(node.id) : []),
    ];
    if (node.body) {
      walk(node.body, (inner) => {
        if (inner.type === 'VariableDeclaration' && inner.kind === 'var') names.push(...namesBoundBy(inner));
        return !isFunction(inner) && !inner.type.endsWith('Expression') && inner.type !== 'JSXElement';
      });
    }
    return names;
  }
  switch (node.type) {
    case 'BlockStatement':
      return node.body.flatMap(namesBoundBy);
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(namesBoundBy));
    case 'ForStatement':
      return node.init?.type === 'VariableDeclaration' ? namesBoundBy(node.init) : [];
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? namesBoundBy(node.left) : [];
    case 'CatchClause':
      return namesBoundBy(node.param);
    default:
      return [];
  }
}

/** Whether an identifier in this position is a key, a member, a label or an HTML tag, and so names no binding. */
function isNameOnly(node: Node, parent: Node): boolean {
  const holder = parent as unknown as Record<string, unknown>;
  if (holder.key === node || holder.property === node) return !holder.computed;
  if (holder.label === node || holder.meta === node || parent.type === 'JSXNamespacedName') return true;
  if (parent.type === 'JSXAttribute' || parent.type === 'TSEnumMember')
    return holder.name === node || holder.id === node;
  if (parent.type === 'TSQualifiedName') return parent.right === node;
  if (parent.type === 'TSFunctionType' || parent.type === 'TSMethodSignature') return true;
  return node.type === 'JSXIdentifier' && parent.type !== 'JSXMemberExpression' && /^[a-z]/.test(node.name);
}

/** In source order. `root` is a top-level statement or anything in one that is outside all inner scopes. */
export function moduleReferencesIn(root: Node): Reference[] {
  const references: Reference[] = [];
  const shorthands = new Set<number>();
  const pending: [Node, Node, ReadonlySet<string>][] = [[root, root, new Set()]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent, outer] = next;
    if (node.type === 'Property' && node.shorthand) shorthands.add(node.start);
    const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
    if (isName && !outer.has(node.name) && !isNameOnly(node, parent)) {
      const { name, start } = node;
      references.push({ name, start, end: start + name.length, shorthand: shorthands.has(start) });
    }
    const own = namesScopedTo(node);
    const inner = own.length > 0 ? new Set([...outer, ...own]) : outer;
    for (const child of childrenOf(node)) {
      const isOwnName = node.type === 'FunctionDeclaration' && child === node.id;
      pending.push([child, node, isOwnName ? outer : inner]);
    }
  }
  return references.sort((a, b) => a.start - b.start);
}
