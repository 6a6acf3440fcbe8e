import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { FoundShape } from '../../catalog/samples.ts';
import { memo } from '../../source/memo.ts';
import { fileOf, innerOf, nameOf } from '../code/syntax.ts';
import type { Reader } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { newSlot } from '../flow/slot.ts';
import { isTested } from '../flow/uses.ts';
import { filesOf, findAtEach, findingAt, type Finding } from './finding.ts';

export type GlobalShape = FoundShape & { name: string; hasDefaults?: boolean };

const outermost = (node: Node): Node => (innerOf(node.parent) === node ? outermost(node.parent) : node);

/** The settings that a server writes into the page, as `window.config`. */
export function findGlobals(reader: Reader): Finding<GlobalShape>[] {
  const reads = new Map<string, Node[]>();
  for (const node of ['window', 'globalThis'].flatMap(reader.code.named)) {
    const { parent } = outermost(node);
    if (ast.isPropertyAccessExpression(parent) && parent.name !== node)
      memo(reads, parent.name.text, () => []).push(outermost(parent));
  }
  return [...reads].flatMap(([name, nodes]) => {
    const testing = new Set(nodes.filter((node) => isTested(node) || ast.isTypeOfExpression(node.parent)).map(fileOf));
    const vital = nodes.filter((node) => !testing.has(fileOf(node)) && isTakenApart(node));
    const needed = vital.length > 0 ? vital : nodes.filter(({ parent }) => ast.isSpreadAssignment(parent));
    if (nodes.some(isSetOrCalled)) return [];
    return findAtEach(reader, needed.slice(0, 1), (first) => {
      if (isOfBrowser(reader, first)) return [];
      const slot = newSlot();
      const flow = follow(reader, ({ at }) => nodes.forEach((node) => at(node, { slot, wraps: [], frames: [] })));
      return [
        {
          ...findingAt(first, slot, flow, { name, ...(vital.length === 0 && { hasDefaults: true }) }),
          needs: [filesOf(needed)],
        },
      ];
    });
  });
}

function isTakenApart({ parent }: Node): boolean {
  return (
    ast.isPropertyAccessExpression(parent) ||
    ast.isElementAccessExpression(parent) ||
    (ast.isVariableDeclaration(parent) && ast.isObjectBindingPattern(parent.name))
  );
}

/** The app sets it itself, or it is a library, whose functions cannot be made up. */
function isSetOrCalled(node: Node): boolean {
  const { parent } = node;
  if (ast.isBinaryExpression(parent))
    return parent.left === node && /^(\|\||\?\?)?=$/.test(parent.operatorToken.getText());
  const callee = ast.isPropertyAccessExpression(parent) ? parent : node;
  return (
    (ast.isCallExpression(callee.parent) || ast.isNewExpression(callee.parent)) && callee.parent.expression === callee
  );
}

function isOfBrowser({ code }: Reader, read: Node): boolean {
  const { name } = read as { name?: Node };
  return (
    name !== undefined &&
    nameOf(name) !== '' &&
    !code.declarationOf(name) &&
    code.program.checker.getSymbolAtLocation(name) !== undefined
  );
}
