import type { Node } from 'oxc-parser';
import type { Scalar } from '../catalog/data-shape.ts';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import { atomsOf, linesOf } from '../source/rendering/branches.ts';
import { keyNameOf } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import type { Unit } from './units.ts';

/** How the code looks at a value. `bound` is a comparison with something that is no constant. */
export type Test = { is: 'truthy' | 'bound' } | { is: '===' | '<' | '<=' | '>' | '>='; value: Scalar };

/** What a screen's code does with values, by their names. A value that is passed on is known by all of its names. */
export interface Hints {
  testsOf(name: string): Test[];
  /** Where a field of that name is first read. */
  readAt(name: string): string | undefined;
  /** These names, and those whose values flow into them. */
  behind(names: Iterable<string>): Set<string>;
  /** The names of search parameters. */
  search: Set<string>;
}

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const MOST_RENAMINGS = 3;

export function readHints(dir: string, units: Unit[]): Hints {
  const tests = new Map<string, Test[]>();
  const reads = new Map<string, string>();
  const origins = new Map<string, Set<string>>();
  const search = new Set<string>();
  const test = (subject: Node, found: Test): void => {
    for (const name of carriersOf(subject)) memo(tests, name, () => []).push(found);
  };
  const flows = (name: string | undefined, from: string[]): void => {
    for (const origin of name === undefined ? [] : from) memo(origins, name ?? '', () => new Set()).add(origin);
  };

  function compare(operator: string, subject: Node, other: Node): void {
    const isEquality = /^[!=]==?$/.test(operator);
    const value = literalOf(other);
    if (value === undefined) return isEquality ? undefined : test(subject, { is: 'bound' });
    test(subject, value === null ? { is: 'truthy' } : ({ is: isEquality ? '===' : operator, value } as Test));
  }

  for (const { file, node: root } of units) {
    const lineAt = linesOf(file.text);
    const read = (name: string | undefined, { end }: Node): void => {
      if (name !== undefined && !reads.has(name)) reads.set(name, `${relativePath(dir, file.path)}:${lineAt(end)}`);
    };
    walk(root, (node, parent) => {
      const condition =
        node.type === 'LogicalExpression' ? node.left : node.type !== 'SwitchCase' && 'test' in node && node.test;
      for (const atom of condition ? atomsOf(condition) : [])
        if (atom.type !== 'BinaryExpression') test(atom, { is: 'truthy' });
      if (
        node.type === 'BinaryExpression' &&
        /^([!=]==?|[<>]=?)$/.test(node.operator) &&
        node.left.type !== 'UnaryExpression'
      ) {
        compare(node.operator, node.left, node.right);
        compare(MIRRORED[node.operator] ?? node.operator, node.right, node.left);
      } else if (node.type === 'SwitchStatement') {
        for (const { test: label } of node.cases) if (label) compare('===', node.discriminant, label);
      } else if (node.type === 'MemberExpression') read(keyOf(node), node);
      else if (node.type === 'VariableDeclarator' && node.init) {
        const target = node.id.type === 'ArrayPattern' ? node.id.elements[0] : node.id;
        if (target?.type === 'Identifier') flows(target.name, carriersOf(node.init));
        if (
          node.id.type === 'ObjectPattern' &&
          /search/i.test(String(carriersOf(node.init)) + file.text.slice(node.init.start, node.init.start + 40))
        )
          for (const property of node.id.properties)
            search.add((property.type === 'Property' && keyNameOf(property.key)) || '');
      } else if (node.type === 'Property') {
        const key = keyNameOf(node.key);
        const value = node.value.type === 'AssignmentPattern' ? node.value.left : node.value;
        if (parent?.type === 'ObjectPattern') {
          read(key, node);
          if (value.type === 'Identifier' && key) flows(value.name, [key]);
        } else {
          flows(key, carriersOf(value));
          // A table's column: `accessorKey: 'status'`.
          if (/^(accessor(Key)?|dataIndex|field)$/.test(key ?? '')) read(String(literalOf(value)), node);
        }
      } else if (node.type === 'JSXAttribute' && node.value) flows(String(node.name.name), carriersOf(node.value));
      else if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
        const [list, first] = [node.callee.object, node.arguments[0]];
        if (keyOf(node.callee) === 'includes' && list.type === 'ArrayExpression' && first)
          for (const item of list.elements) if (item) compare('===', first, item);
        if (/search|query|params/i.test(String(carriersOf(list)))) search.add(parameterOf(node) ?? '');
      }
    });
  }
  search.delete('');

  function behind(names: Iterable<string>): Set<string> {
    const all = new Set(names);
    for (let round = 0; round < MOST_RENAMINGS; round++)
      for (const origin of [...all].flatMap((name) => [...(origins.get(name) ?? [])])) all.add(origin);
    return all;
  }
  const inherited = new Map<string, Map<string, Test>>();
  for (const [name, own] of tests)
    for (const origin of behind([name]))
      for (const one of own) memo(inherited, origin, () => new Map()).set(JSON.stringify(one), one);
  return {
    testsOf: (name) => [...(inherited.get(name)?.values() ?? [])],
    readAt: (name) => reads.get(name),
    behind,
    search,
  };
}

function literalOf(node: Node): Scalar | null | undefined {
  if (node.type === 'Identifier') return node.name === 'undefined' ? null : undefined;
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal')
    return -Number(node.argument.value);
  return node.type === 'Literal' && !('regex' in node) && typeof node.value !== 'bigint' ? node.value : undefined;
}

function keyOf({ computed, property }: Extract<Node, { type: 'MemberExpression' }>): string | undefined {
  const key = computed ? literalOf(property) : property.name;
  return typeof key === 'string' ? key : undefined;
}

/** The `step` of `search.get('step')`. */
function parameterOf({ callee, arguments: [first] }: Extract<Node, { type: 'CallExpression' }>): string | undefined {
  const name =
    callee.type === 'MemberExpression' && /^(get|has|getValue)$/.test(keyOf(callee) ?? '') && first && literalOf(first);
  return typeof name === 'string' ? name : undefined;
}

/** The names of the variables and fields that give an expression its value. */
function carriersOf(node: Node, depth = 0): string[] {
  const of = (...parts: Node[]): string[] => (depth > 8 ? [] : parts.flatMap((part) => carriersOf(part, depth + 1)));
  switch (node.type) {
    case 'Identifier':
      return /^([A-Z]|undefined$)/.test(node.name) ? [] : [node.name];
    case 'MemberExpression': {
      const key = keyOf(node);
      return key === undefined || key === 'length' ? of(node.object) : [key];
    }
    case 'CallExpression': {
      const parameter = parameterOf(node);
      return parameter
        ? [parameter]
        : of(...(node.callee.type === 'MemberExpression' ? [node.callee.object] : []), ...node.arguments);
    }
    case 'NewExpression':
      return of(...node.arguments);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return of(node.left, node.right);
    case 'ConditionalExpression':
      return of(node.test, node.consequent, node.alternate);
    case 'UnaryExpression':
    case 'AwaitExpression':
      return of(node.argument);
    case 'ArrowFunctionExpression':
      return of(node.body);
    default:
      return 'expression' in node && typeof node.expression === 'object' ? of(node.expression) : [];
  }
}
