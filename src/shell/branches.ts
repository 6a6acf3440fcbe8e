import type { Node } from 'oxc-parser';
import { literal } from '../catalog/code.ts';
import { walk } from '../source/walk.ts';
import type { AppGraph } from './app-graph.ts';
import { surround, type Edit } from './edits.ts';
import { referencesWithin, textOf, type ModuleScope } from './module-scope.ts';
import { reachOf } from './reach.ts';

/** Passes each condition that picks between screens (`user ? <Private /> : <Public />`) through `choose`. */
export function branchEdits(graph: AppGraph, scope: ModuleScope, statement: Node, choose: string): Edit[] {
  const edits: Edit[] = [];
  const screensOf = (nodes: Node[]): string[] => [
    ...new Set(nodes.flatMap((node) => [...reachOf(graph, scope, node).screens])),
  ];
  const redirects = (nodes: Node[]): boolean =>
    nodes.some((node) => referencesWithin(scope, node).some(({ name }) => name === 'Navigate' || name === 'Redirect'));
  const isNothing = ([node]: Node[]): boolean => !node || /^(null|undefined|false|\[\])$/.test(textOf(scope, node));

  walk(statement, (node, parent) => {
    const branches = branchesOf(node, parent);
    if (!branches) return;
    const [test, consequent, alternate] = branches;
    const [whenTrue, whenFalse] = [screensOf(consequent), screensOf(alternate)];
    // A branch with no screen that is not a refusal, such as a spinner, gives way by itself.
    const refuses = (nodes: Node[]): boolean => redirects(nodes) || (node.type !== 'IfStatement' && isNothing(nodes));
    if (!(whenTrue.length > 0 || refuses(consequent)) || !(whenFalse.length > 0 || refuses(alternate))) return;
    const only = (own: string[], other: string[]): string[] => own.filter((id) => !other.includes(id)).sort();
    const lists = [only(whenTrue, whenFalse), only(whenFalse, whenTrue)];
    if (lists.flat().length > 0) edits.push(...surround(test, `${choose}((`, `), ${lists.map(literal).join(', ')})`));
  });
  return edits;
}

function branchesOf(node: Node, parent: Node | undefined): [Node, Node[], Node[]] | undefined {
  if (node.type === 'ConditionalExpression') return [node.test, [node.consequent], [node.alternate]];
  if (node.type === 'LogicalExpression' && node.operator === '&&') return [node.left, [node.right], []];
  if (node.type !== 'IfStatement') return undefined;
  const last = node.consequent.type === 'BlockStatement' ? node.consequent.body.at(-1) : node.consequent;
  const following = parent?.type === 'BlockStatement' && last?.type === 'ReturnStatement' ? parent.body : [];
  return [
    node.test,
    [node.consequent],
    node.alternate ? [node.alternate] : following.filter(({ start }) => start > node.start),
  ];
}
