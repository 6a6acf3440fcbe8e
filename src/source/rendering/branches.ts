import type { Node, Program } from 'oxc-parser';
import { childrenOf, walk } from '../walk.ts';

/** One way through a condition that draws something: an arm that holds JSX, or one that stands between JSX tags. */
export interface Branch {
  /** Its line, and which of that line's branches it is. The same in any text that keeps the lines. */
  id: string;
  line: number;
  /** The expressions whose values it draws. */
  drawn: Node[];
  /** What leads here, from the outermost condition in. */
  path: Turn[];
}

/** A condition, and the outcome that leads on. A `switch` and a `??` have none. */
export interface Turn {
  test: Node;
  outcome?: boolean;
}

interface Arm {
  path: Turn[];
  drawn: Node[];
}

interface Place {
  arm?: Arm;
  /** Inside JSX that the arm already draws. */
  isDrawn?: boolean;
  /** Its value becomes a child of an element. */
  isChild?: boolean;
}

const DRAWS_NOTHING = /^(Navigate|Redirect|Route|Helmet|Head|Meta|Script|title|meta|link|script|style)$/;
/** No state of a screen decides these. */
const SETTING = /\b(import\.meta|process\.env|typeof (window|document))\b/;

/** The rendering branches of a file, in source order. */
export function branchesIn(program: Program, text: string): Branch[] {
  const arms: Arm[] = [];
  const pending: [Node, Place][] = [[program, {}]];

  function enter(nodes: Node[], turn: Turn | undefined, { arm: outer, isChild }: Place): void {
    if (turn && SETTING.test(text.slice(turn.test.start, turn.test.end))) return;
    const arm = { path: [...(outer?.path ?? []), ...(turn ? [turn] : [])], drawn: [] as Node[] };
    arms.push(arm);
    for (const node of nodes) {
      if (isChild && isPlainContent(node)) arm.drawn.push(node);
      else pending.push([node, { arm, isChild }]);
    }
  }

  /** What follows an `if` that returns is its `else`. */
  function visitStatements(statements: Node[], place: Place): void {
    const index = statements.findIndex(
      (node) => node.type === 'IfStatement' && !node.alternate && ends(node.consequent),
    );
    const exit = statements[index];
    const isSplit = exit?.type === 'IfStatement' && !SETTING.test(text.slice(exit.test.start, exit.test.end));
    for (const node of isSplit ? statements.slice(0, index + 1) : statements) pending.push([node, place]);
    if (!isSplit) return;
    const arm = { path: [...(place.arm?.path ?? []), { test: exit.test, outcome: false }], drawn: [] };
    arms.push(arm);
    visitStatements(statements.slice(index + 1), { arm });
  }

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, place] = next;
    const inner = { arm: place.arm, isDrawn: place.isDrawn };
    if (node.type === 'ConditionalExpression' || node.type === 'IfStatement') {
      enter([node.consequent], { test: node.test, outcome: true }, place);
      if (node.alternate) enter([node.alternate], { test: node.test, outcome: false }, place);
    } else if (node.type === 'LogicalExpression') {
      pending.push([node.left, inner]);
      enter(
        [node.right],
        { test: node.left, outcome: { '&&': true, '||': false, '??': undefined }[node.operator] },
        place,
      );
    } else if (node.type === 'SwitchStatement') {
      for (const { consequent } of node.cases) enter(consequent, { test: node.discriminant }, inner);
    } else if (node.type === 'BlockStatement') visitStatements(node.body, inner);
    else if (
      node.type === 'JSXAttribute' &&
      node.name.name === 'fallback' &&
      node.value?.type === 'JSXExpressionContainer'
    ) {
      enter([node.value.expression], undefined, inner);
    } else if (node.type === 'JSXElement' || node.type === 'JSXFragment') {
      if (DRAWS_NOTHING.test(tagOf(node) ?? '')) continue;
      if (!place.isDrawn) place.arm?.drawn.push(node);
      for (const child of childrenOf(node)) {
        const isChild = child.type === 'JSXExpressionContainer';
        pending.push([isChild ? child.expression : child, { arm: place.arm, isDrawn: true, isChild }]);
      }
    } else for (const child of childrenOf(node)) pending.push([child, inner]);
  }
  return numbered(arms, text);
}

function numbered(arms: Arm[], text: string): Branch[] {
  const startOf = ({ drawn }: Arm): number => Math.min(...drawn.map(({ start }) => start));
  const lineAt = linesOf(text);
  const counts = new Map<number, number>();
  return arms
    .filter(({ drawn }) => drawn.length > 0)
    .sort((a, b) => startOf(a) - startOf(b))
    .map((arm) => {
      const line = lineAt(startOf(arm));
      const count = counts.set(line, (counts.get(line) ?? 0) + 1).get(line);
      return { id: `${line}.${count}`, line, ...arm };
    });
}

/** For many offsets in one text. */
export function linesOf(text: string): (offset: number) => number {
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}

function tagOf(node: Node): string | undefined {
  const name = node.type === 'JSXElement' ? node.openingElement.name : undefined;
  return name?.type === 'JSXIdentifier' ? name.name : undefined;
}

/** Text or a value, with no condition or JSX of its own. */
function isPlainContent(node: Node): boolean {
  if (/^(Conditional|Logical|Sequence)Expression$/.test(node.type)) return false;
  if (node.type === 'Literal')
    return typeof node.value === 'number' || (typeof node.value === 'string' && node.value.trim() !== '');
  let isPlain = !(node.type === 'Identifier' && node.name === 'undefined');
  walk(node, ({ type }) => (isPlain &&= !type.startsWith('JSX')));
  return isPlain;
}

function ends(node: Node): boolean {
  const last = node.type === 'BlockStatement' ? node.body.at(-1) : node;
  return last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement';
}

/** The parts of a condition between its `&&`, `||` and `!`. */
export function atomsOf(test: Node): Node[] {
  if (test.type === 'LogicalExpression') return [...atomsOf(test.left), ...atomsOf(test.right)];
  return test.type === 'UnaryExpression' && test.operator === '!' ? atomsOf(test.argument) : [test];
}

/** The variables, fields and keys that an expression names. */
export function namesIn(root: Node): string[] {
  const names = new Set<string>();
  walk(root, (node) => {
    if (node.type === 'Identifier') names.add(node.name);
    if (node.type === 'Literal' && typeof node.value === 'string' && /^\w+$/.test(node.value)) names.add(node.value);
    return !node.type.startsWith('JSX');
  });
  return [...names];
}
