import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { bare, calleeName, constantOf } from '../code/syntax.ts';
import { isBare, TEXT, type Flow, type Value } from './flow.ts';

const Kind = ast.SyntaxKind;
const INEQUALITY = [Kind.ExclamationEqualsEqualsToken, Kind.ExclamationEqualsToken];
const EQUALITY = [Kind.EqualsEqualsEqualsToken, Kind.EqualsEqualsToken, ...INEQUALITY];
const ARITHMETIC = [Kind.MinusToken, Kind.AsteriskToken, Kind.SlashToken, Kind.PercentToken];
const LOGIC = [Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken];
const ORDER = [Kind.LessThanToken, Kind.GreaterThanToken, Kind.LessThanEqualsToken, Kind.GreaterThanEqualsToken];

/** Notes what an operator or a `switch` says of its operand. */
export function noteUse(flow: Flow, node: Node, value: Value): void {
  if (!isBare(value) && String(value.wraps) !== TEXT) return;
  const { parent } = node;
  if (!parent) return;
  if (ast.isJsxExpression(node) && ast.isJsxElement(parent)) value.slot.signs.add('shown');
  if (isTested(node)) value.slot.isTested = true;
  if (ast.isSwitchStatement(parent))
    for (const clause of parent.caseBlock.clauses)
      if (ast.isCaseClause(clause)) noteConstant(flow, clause.expression, value);
  if (ast.isElementAccessExpression(parent) && parent.argumentExpression === node) {
    const table = flow.origins.of({ node: parent.expression, frames: value.frames })?.node;
    for (const { name } of table && ast.isObjectLiteralExpression(table)
      ? ([...table.properties] as { name?: Node }[])
      : [])
      if (name && (ast.isIdentifier(name) || ast.isStringLiteral(name))) value.slot.values.add(name.text);
  }
  if (ast.isTemplateSpan(parent) && /^T\d\d:/.test(parent.literal.text)) value.slot.format = 'date';
  if (!ast.isBinaryExpression(parent)) return;
  const { kind } = parent.operatorToken;
  const other = parent.left === node ? parent.right : parent.left;
  if (kind === Kind.PlusToken && /^T\d\d:/.test(String(constantOf(other)))) value.slot.format = 'date';
  if (kind === Kind.AsteriskToken && constantOf(other) === 100) value.slot.signs.add('ratio');
  if (INEQUALITY.includes(kind) && throwsIf(parent)) value.slot.required ??= constantOf(other);
  if (EQUALITY.includes(kind)) noteConstant(flow, other, value);
  else if (ARITHMETIC.includes(kind) || (ORDER.includes(kind) && typeof constantOf(other) === 'number'))
    value.slot.signs.add('number');
  else if (kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken) noteDefault(other, value);
}

/** A check for a day with no time, which a full date would fail. */
export function notePattern({ origins }: Flow, pattern: Node, value: Value): void {
  const text = origins.of({ node: pattern, frames: value.frames })?.node.getText() ?? '';
  if (isBare(value) && /\{4\}\)?-.*\{2\}\)?\$\/\w*$/.test(text)) value.slot.format = 'date';
}

export function isTested(node: Node): boolean {
  const { parent } = node;
  if (ast.isBinaryExpression(parent)) return parent.left === node && LOGIC.includes(parent.operatorToken.kind);
  if (ast.isConditionalExpression(parent)) return parent.condition === node;
  if (ast.isPropertyAccessExpression(parent)) return parent.questionDotToken !== undefined;
  return (
    ast.isIfStatement(parent) || (ast.isPrefixUnaryExpression(parent) && parent.operator === Kind.ExclamationToken)
  );
}

function throwsIf({ parent }: Node): boolean {
  if (!ast.isIfStatement(parent)) return false;
  const last = ast.isBlock(parent.thenStatement) ? [...parent.thenStatement.statements].at(-1) : parent.thenStatement;
  return last !== undefined && (ast.isThrowStatement(last) || /^return Promise\.reject\b/.test(last.getText()));
}

export function noteConstant({ origins }: Flow, node: Node, { slot, frames }: Value): void {
  const origin = origins.of({ node, frames });
  const constant = origin && constantOf(origin.node);
  if (origin && /^(Number|parseInt)$/.test(calleeName(origin.node))) slot.signs.add('number');
  if (constant === undefined) return;
  slot.signs.add(typeof constant as 'string' | 'number' | 'boolean');
  if (typeof constant !== 'boolean') slot.values.add(constant);
}

/** A value is of the same kind as what stands in for it until it has come. */
export function noteDefault(node: Node, value: Value): void {
  if (!isBare(value)) return;
  const constant = constantOf(node);
  if (ast.isArrayLiteralExpression(bare(node))) value.slot.signs.add('list');
  // A text such as "n/a" stands in for anything, and so does `false`.
  else if (typeof constant === 'number') value.slot.signs.add('number');
}
