import type { Node } from 'oxc-parser';
import { keyOf } from '../../catalog/code.ts';
import { calleeName, isFunction, type FunctionNode } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';

type Fields = Map<string, Node>;

/**
 * The keys of what a loader returns, as an object literal for the user to fill in: `{ user: undefined }`. No value is
 * copied. `under` names the field that holds the data, such as Next's `props`.
 */
export function dataShapeOf(declaration: Node | undefined, under?: string): string {
  const loader = functionIn(declaration);
  const results: Node[] = loader?.body ? [loader.body] : [];
  if (loader) {
    walk(loader, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) results.push(node.argument);
      return node === loader || !isFunction(node);
    });
  }
  const data = under === undefined ? results : results.flatMap((result) => fieldsOf(result).get(under) ?? []);
  return print(new Map(data.flatMap((result) => [...fieldsOf(result)])));
}

/** The status of a loader that does nothing but throw a response, as that of a not-found route does. */
export function thrownStatusOf(declaration: Node | undefined): number | undefined {
  const body = functionIn(declaration)?.body;
  const [first] = body?.type === 'BlockStatement' ? body.body : [];
  let status: number | undefined;
  if (first?.type !== 'ThrowStatement') return undefined;
  walk(first, (node) => {
    if (node.type === 'Literal' && typeof node.value === 'number' && node.value >= 400) status ??= node.value;
  });
  return status;
}

function functionIn(declaration: Node | undefined): FunctionNode | undefined {
  let found: FunctionNode | undefined;
  if (declaration) walk(declaration, (node) => !(found ??= isFunction(node) ? node : undefined));
  return found;
}

function fieldsOf(node: Node | undefined): Fields {
  if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression') return fieldsOf(node.expression);
  if (node?.type === 'CallExpression') {
    return fieldsOf(/^(data|defer|\w*json)$/.test(calleeName(node.callee) ?? '') ? node.arguments[0] : undefined);
  }
  const properties = node?.type === 'ObjectExpression' ? node.properties : [];
  return new Map(
    properties.flatMap((item): [string, Node][] =>
      item.type === 'Property' && !item.computed && item.key.type === 'Identifier' ? [[item.key.name, item.value]] : [],
    ),
  );
}

function print(fields: Fields): string {
  const printed = [...fields].map(([key, value]) => {
    const inner = value.type === 'ObjectExpression' ? print(fieldsOf(value)) : undefined;
    return `${keyOf(key)}: ${inner ?? (value.type === 'ArrayExpression' ? '[]' : 'undefined')}`;
  });
  return printed.length === 0 ? '{}' : `{ ${printed.join(', ')} }`;
}
