import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { bare, constantOf, nameOf, receiverOf } from '../code/syntax.ts';
import { itemOf, propertyOf, type Flow, type Value } from './flow.ts';

/** The parts that `value[key]` may be. */
export function elementsOf(flow: Flow, value: Value, written: Node): (Value | undefined)[] {
  const key = bare(written);
  const constant = constantOf(flow.origins.of({ node: key, frames: value.frames })?.node ?? key);
  if (typeof constant === 'string') return [propertyOf(value, constant)];
  if (ast.isNumericLiteral(key)) return [propertyOf(value, key.text)];
  const keys = keysOf(flow, key, value);
  if (keys.length > 0) return keys.map((name) => propertyOf(value, name));
  const isIndex = /^(i|j|idx)$|index$/i.test(nameOf(key)) || /\.length\b|^Math\./.test(key.getText());
  return [itemOf(value, isIndex || typeof constant === 'number' ? 'list' : 'keyed')];
}

/** In `columns.map((column) => row[column.key])`, the keys that the list of columns spells out. */
function keysOf({ code, origins }: Flow, key: Node, { frames }: Value): string[] {
  const item = ast.isPropertyAccessExpression(key) ? key.expression : key;
  const declaration = ast.isIdentifier(item) ? code.declarationOf(item) : undefined;
  const isPicked = declaration && ast.isBindingElement(declaration);
  const parameter = isPicked ? declaration.parent.parent : declaration;
  const call = parameter && ast.isParameterDeclaration(parameter) ? parameter.parent.parent : undefined;
  const receiver = call && ast.isCallExpression(call) ? receiverOf(call) : undefined;
  const list = receiver && origins.of({ node: receiver, frames });
  if (!list || !ast.isArrayLiteralExpression(list.node)) return [];
  const field = isPicked
    ? nameOf(declaration.propertyName ?? declaration.name)
    : item === key
      ? undefined
      : nameOf(key);
  return [...list.node.elements].flatMap((node) => {
    const text = field ? origins.member({ node, frames: list.frames }, field)?.node : node;
    const name = text && constantOf(text);
    return typeof name === 'string' ? name : [];
  });
}

/** `a.b[0].c`, as lodash and tables spell a path. */
export function atPath(value: Value | undefined, path: string): Value | undefined {
  return (path.match(/[^.[\]]+/g) ?? []).reduce((at, name) => at && propertyOf(at, name), value);
}
