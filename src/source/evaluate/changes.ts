import type { Node, Program } from 'oxc-parser';
import { memo } from '../memo.ts';
import { namesBoundBy } from '../references.ts';
import { isFunction } from '../syntax.ts';
import { walk } from '../walk.ts';

export const MUTATING_METHODS = new Set(['push', 'unshift', 'pop', 'shift', 'splice', 'sort', 'reverse', 'fill']);

export interface Change {
  node: Node;
  variable: string;
  /** The property that is assigned, when it is written out. */
  property?: string;
}

function targetOf(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete'))
    return node.argument;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  if (property.type !== 'Identifier') return undefined;
  if (property.name === 'assign' && variableOf(object) === 'Object') return node.arguments[0];
  return MUTATING_METHODS.has(property.name) ? object : undefined;
}

function variableOf(node: Node | undefined): string | undefined {
  if (node?.type === 'MemberExpression') return variableOf(node.object);
  if (node?.type === 'TSAsExpression' || node?.type === 'TSNonNullExpression') return variableOf(node.expression);
  return node?.type === 'Identifier' ? node.name : node?.type === 'ThisExpression' ? 'this' : undefined;
}

function changesIn(root: Node): Change[] {
  const changes: Change[] = [];
  walk(root, (node) => {
    const target = targetOf(node);
    const named = target?.type === 'MemberExpression' && !target.computed && target.property;
    const property = named && named.type === 'Identifier' ? named.name : undefined;
    const variable = variableOf(target);
    for (const name of variable ? [variable] : target ? namesBoundBy(target) : [])
      changes.push({ node, variable: name, property });
  });
  return changes;
}

const changedByNode = new WeakMap<Node, string[]>();

/** What running `root` may change. A call whose result is dropped is there for its effect on its arguments. */
export function changedBy(root: Node): string[] {
  return memo(changedByNode, root, () => {
    const names = changesIn(root).map(({ variable }) => variable);
    walk(root, (node) => {
      if (node.type !== 'ExpressionStatement' || node.expression.type !== 'CallExpression') return;
      const { callee, arguments: given } = node.expression;
      if (callee.type !== 'Identifier' || /^(use|set|on)[A-Z]/.test(callee.name)) return;
      names.push(...given.flatMap((argument) => (argument.type === 'Identifier' ? argument.name : [])));
    });
    return names;
  });
}

export function isDeclaration({ type }: Node): boolean {
  return type.endsWith('Declaration');
}

const laterByProgram = new WeakMap<Program, Change[]>();

/** The changes to a module's variables that its functions make, whenever the app may call them. */
export function laterChanges(program: Program): Change[] {
  return memo(laterByProgram, program, () => {
    const changes: Change[] = [];
    for (const statement of program.body.filter(isDeclaration)) {
      walk(statement, (node) => {
        if (!isFunction(node)) return true;
        const own = new Set<string>();
        walk(node, (inner) => {
          const patterns = inner.type === 'VariableDeclarator' ? [inner.id] : isFunction(inner) ? inner.params : [];
          for (const name of patterns.flatMap(namesBoundBy)) own.add(name);
        });
        changes.push(...changesIn(node).filter(({ variable }) => !own.has(variable)));
        return false;
      });
    }
    return changes;
  });
}
