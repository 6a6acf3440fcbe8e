import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Scalar } from '../../catalog/data-shape.ts';

export type Fn =
  | ast.FunctionDeclaration
  | ast.FunctionExpression
  | ast.ArrowFunction
  | ast.MethodDeclaration
  | ast.GetAccessorDeclaration
  | ast.ConstructorDeclaration;

export function isFn(node: Node): node is Fn {
  return (
    ast.isArrowFunction(node) ||
    ast.isFunctionDeclaration(node) ||
    ast.isFunctionExpression(node) ||
    ast.isMethodDeclaration(node) ||
    ast.isConstructorDeclaration(node) ||
    ast.isGetAccessorDeclaration(node)
  );
}

/** The expression inside parentheses, casts and `await`, none of which changes which data it is. */
export function innerOf(node: Node): Node | undefined {
  const isTransparent =
    ast.isParenthesizedExpression(node) ||
    ast.isAwaitExpression(node) ||
    ast.isYieldExpression(node) ||
    ast.isNonNullExpression(node) ||
    ast.isAsExpression(node) ||
    ast.isTypeAssertion(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isJsxExpression(node);
  return isTransparent ? node.expression : undefined;
}

export function bare(node: Node): Node {
  const inner = innerOf(node);
  return inner ? bare(inner) : node;
}

/** The last name of `a.b.name`, or the name that a declaration gives. */
export function nameOf(node: Node | undefined): string {
  if (!node) return '';
  if (ast.isIdentifier(node) || ast.isPrivateIdentifier(node) || ast.isStringLiteralLikeNode(node)) return node.text;
  if (ast.isBindingPattern(node) || ast.isComputedPropertyName(node)) return '';
  return nameOf(innerOf(node) ?? (node as { name?: Node }).name);
}

export function calleeName(node: Node): string {
  return ast.isCallExpression(node) || ast.isNewExpression(node) ? nameOf(node.expression) : '';
}

/** The `a` of `a.b()`. */
export function receiverOf(call: ast.CallExpression): Node | undefined {
  const callee = bare(call.expression);
  return ast.isPropertyAccessExpression(callee) ? callee.expression : undefined;
}

export function constantOf(expression: Node): Scalar | undefined {
  const node = bare(expression);
  if (ast.isStringLiteralLikeNode(node)) return node.text;
  if (ast.isNumericLiteral(node)) return Number(node.text);
  return ast.isTrueLiteral(node) || (ast.isFalseLiteral(node) ? false : undefined);
}

export function around<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined {
  for (let at: Node | undefined = node.parent; at; at = at.parent) if (test(at)) return at;
  return undefined;
}

export function isWithin(node: Node, outer: Node): boolean {
  return node.getSourceFile() === outer.getSourceFile() && node.pos >= outer.pos && node.end <= outer.end;
}

/** Without recursion, since a long chain of `+` is as deep as it is long. Returning false skips what is inside. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    const children: Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) stack.push(child);
  }
}

export function returnsOf(fn: Fn): Node[] {
  if (!fn.body || !ast.isBlock(fn.body)) return fn.body ? [fn.body] : [];
  const returned: Node[] = [];
  walk(fn.body, (node) => {
    if (ast.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !isFn(node);
  });
  return returned;
}

/** The `render` of `<List>{render}</List>`. */
export function soleChildOf({ parent }: ast.JsxAttributes): Node | undefined {
  const children =
    ast.isJsxOpeningElement(parent) && ast.isJsxElement(parent.parent) ? [...parent.parent.children] : [];
  const [child, ...others] = children.filter((node) => !ast.isJsxText(node));
  return child && others.length === 0 ? innerOf(child) : undefined;
}

export function fileOf(node: Node): string {
  return node.getSourceFile().fileName;
}

export function isTyped(node: Node): boolean {
  return /\.[cm]?tsx?$/.test(fileOf(node));
}
