import type { Node } from 'oxc-parser';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import { branchesIn, namesIn, type Branch, type Turn } from '../source/rendering/branches.ts';
import type { SourceFile } from '../source/source-file.ts';
import { isFunction, keyNameOf } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import { readHints, type Hints } from './hints.ts';
import type { Unit, Uses } from './units.ts';

/** What a screen's source says that it can show, and what it tells apart. */
export interface ScreenCode {
  /** By the id that the probes use. */
  branches: Map<string, { place: string; names: string[] }>;
  files: Set<string>;
  hints: Hints;
}

/** What is known of a component's variables: the values of its props, and the conditions behind its constants. */
interface Known {
  props: Map<string, unknown[]>;
  derived: Map<string, Node>;
}

const ofFiles = new WeakMap<SourceFile, Branch[]>();

export function readScreenCode(dir: string, units: Map<Unit, Uses>): ScreenCode {
  const branches: ScreenCode['branches'] = new Map();
  const live: Unit[] = [];
  const deadTags = new Set<Node>();
  const bury = (root: Node): void =>
    walk(root, (node) => void (node.type === 'JSXOpeningElement' && deadTags.add(node)));
  // A unit comes after the one that first led to it.
  for (const [unit, all] of units) {
    const { file, node } = unit;
    const uses = all === 'any' ? all : all.filter((tag) => !deadTags.has(tag));
    if (uses.length === 0) {
      bury(node);
      continue;
    }
    live.push(unit);
    const name = relativePath(dir, file.path);
    const known = {
      props: uses === 'any' ? new Map<string, unknown[]>() : constantProps(node, uses),
      derived: derivedIn(node),
    };
    for (const { id, line, path, drawn } of memo(ofFiles, file, () => branchesIn(file.program, file.text))) {
      if (!drawn.some(({ start, end }) => node.start <= start && end <= node.end)) continue;
      if (path.every((turn) => canTake(turn, known)))
        branches.set(`${name}:${id}`, { place: `${name}:${line}`, names: path.flatMap(({ test }) => namesIn(test)) });
      else drawn.forEach(bury);
    }
  }
  return {
    branches: new Map([...branches].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))),
    files: new Set(live.map(({ file }) => relativePath(dir, file.path))),
    hints: readHints(dir, live),
  };
}

const UNKNOWN = Symbol();

/** A shared component has options that this screen never uses. These are its props for which every use has a constant. */
function constantProps(component: Node, uses: Node[]): Map<string, unknown[]> {
  let pattern: Node | null | undefined;
  walk(component, (node) => {
    if (pattern === undefined && isFunction(node)) pattern = node.params[0] ?? null;
    return pattern === undefined;
  });
  const entries = (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap((property) => {
    if (property.type !== 'Property') return [];
    const { value } = property;
    const [local, fallback] =
      value.type === 'AssignmentPattern' ? [value.left, constantOf(value.right)] : [value, undefined];
    const key = keyNameOf(property.key);
    const values = uses.map((use) => givenBy(use, key)).map((given) => (given === undefined ? fallback : given));
    return local.type === 'Identifier' && key !== 'children' && !values.includes(UNKNOWN)
      ? [[local.name, values] as const]
      : [];
  });
  return new Map(entries);
}

function givenBy(use: Node, name: string | undefined): unknown {
  const attributes = use.type === 'JSXOpeningElement' ? use.attributes : [];
  const last = attributes.findLast((attribute) => attribute.type !== 'JSXAttribute' || attribute.name.name === name);
  if (!last) return undefined;
  if (last.type !== 'JSXAttribute') return UNKNOWN;
  return last.value === null ? true : constantOf(last.value);
}

function constantOf(node: Node): unknown {
  if (node.type === 'JSXExpressionContainer') return constantOf(node.expression);
  if (node.type === 'JSXElement' || isFunction(node)) return node;
  return node.type === 'Literal' ? node.value : UNKNOWN;
}

function derivedIn(component: Node): Map<string, Node> {
  const derived = new Map<string, Node>();
  walk(component, (node, parent) => {
    const isConstant =
      parent?.type === 'VariableDeclaration' && parent.kind === 'const' && node.type === 'VariableDeclarator';
    if (isConstant && node.id.type === 'Identifier' && node.init?.type === 'LogicalExpression')
      derived.set(node.id.name, node.init);
  });
  return derived;
}

function canTake({ test, outcome }: Turn, known: Known): boolean {
  const { props, derived } = known;
  if (outcome === undefined) return true;
  const behind = test.type === 'Identifier' && derived.get(test.name);
  if (behind) return canTake({ test: behind, outcome }, { props, derived: new Map() });
  if (test.type === 'UnaryExpression' && test.operator === '!')
    return canTake({ test: test.argument, outcome: !outcome }, known);
  if (test.type === 'LogicalExpression' && test.operator !== '??') {
    const sides = [test.left, test.right].map((side) => canTake({ test: side, outcome }, known));
    return (test.operator === '&&') === outcome ? sides.every(Boolean) : sides.some(Boolean);
  }
  const valuesOf = (node: Node): unknown[] | undefined =>
    node.type === 'Identifier' ? props.get(node.name) : undefined;
  if (test.type === 'BinaryExpression' && /^[!=]==$/.test(test.operator) && test.right.type === 'Literal') {
    const { value } = test.right;
    return valuesOf(test.left)?.some((given) => ((given === value) === (test.operator === '===')) === outcome) ?? true;
  }
  return valuesOf(test)?.some((given) => Boolean(given) === outcome) ?? true;
}
