import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import { memo } from '../../source/memo.ts';
import { constantOf, fileOf, isTyped, nameOf, receiverOf } from '../code/syntax.ts';
import { columnKeyOf, isPlainColumn } from '../flow/components.ts';
import type { Flow, Reader, Value } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { atPath } from '../flow/keys.ts';
import { newSlot, shapeOfSlot } from '../flow/slot.ts';
import { findAtEach } from './finding.ts';

const ROW_NAMES = ['row', 'record', 'rowData', 'original', 'item'];
const COLUMN_KEYS = ['dataIndex', 'accessor', 'accessorKey', 'dataField', 'field', 'id', 'source', 'getValue'];
/** What a table's own row has, and what would make a row a tree or a failure. */
const NO_COLUMN =
  /^(original|children|subRows|index|depth|errors?|actions?|select|disabled|hidden|(get|on|toggle)[A-Z].*)$/;

/**
 * By file, what it reads from rows that have no type. A table hands rows to its cells by ways that cannot be followed,
 * so the open rows of a screen get all that the screen's files read from any row.
 */
export function findRowReads(reader: Reader): Map<string, DataShape> {
  const starts = new Map<string, Node[]>();
  for (const { parent } of [...ROW_NAMES, ...COLUMN_KEYS].flatMap(reader.code.named))
    if (keyAt(parent) !== undefined || isCellValue(parent) || isRow(reader, parent))
      memo(starts, fileOf(parent), () => []).push(parent);
  return new Map(
    [...starts].flatMap(([file, nodes]) =>
      findAtEach(reader, nodes.slice(0, 1), () => {
        const row = { slot: newSlot(), wraps: [], frames: [] };
        follow(reader, (flow) => nodes.forEach((node) => start(flow, node, row)), { steps: 400, readsTypes: false });
        for (const name of row.slot.fields.keys()) if (NO_COLUMN.test(name)) row.slot.fields.delete(name);
        row.slot.signs.clear();
        return [[file, row.slot.fields.size > 0 ? shapeOfSlot(row.slot) : UNKNOWN] as const];
      }),
    ),
  );
}

function start(flow: Flow, node: Node, row: Value): void {
  const key = keyAt(node);
  const cell = key === undefined ? undefined : atPath(row, key);
  if (cell && isPlainColumn(node)) cell.slot.signs.add('shown');
  if (key !== undefined) return;
  if (isCellValue(node)) flow.at(node.parent, row);
  else if (ast.isPropertyAccessExpression(node)) flow.at(node, row);
  else flow.bind(node, row);
}

/** The field that a column names, or that a cell asks for with `row.getValue('name')`. */
function keyAt(node: Node): string | undefined {
  const call = node.parent;
  const isAsked = ast.isPropertyAccessExpression(node) && /^(getValue|accessor)$/.test(node.name.text);
  const key = isAsked && ast.isCallExpression(call) && call.arguments[0] && constantOf(call.arguments[0]);
  return typeof key === 'string' ? key : columnKeyOf(node);
}

/** `info.getValue()`, which is the row itself where the column's accessor passes that on. */
function isCellValue(node: Node): boolean {
  const isCalled = ast.isCallExpression(node.parent) && node.parent.arguments.length === 0;
  return (
    isCalled && nameOf(node) === 'getValue' && /accessor\(\(?(\w+)(: \w+)?\)? => \1,/.test(node.getSourceFile().text)
  );
}

function isRow({ code, origins }: Reader, node: Node): boolean {
  const name = nameOf(node);
  const isDeclared = ast.isParameterDeclaration(node) || ast.isBindingElement(node);
  if (!ROW_NAMES.includes(name) || !(isDeclared || (ast.isPropertyAccessExpression(node) && name !== 'item')))
    return false;
  // The items of a menu are written in the source.
  const call = node.parent.parent;
  const list = name === 'item' && ast.isCallExpression(call) ? receiverOf(call) : undefined;
  const written = list && origins.of({ node: list, frames: [] })?.node;
  if (name === 'item' && (!list || (written && ast.isArrayLiteralExpression(written)))) return false;
  const { checker, ts } = code.program;
  return !isTyped(node) || (checker.getTypeAtLocation(node).flags & ts.TypeFlags.AnyOrUnknown) !== 0;
}
