import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Code } from './code-index.ts';
import type { Frame, Origin } from './origins.ts';
import { nameOf, walk } from './syntax.ts';

const MAX_BASE_CLASSES = 5;

/**
 * Where a field of an instance of `type` gets its first value, with the frames of the constructors on the way.
 * `made` is the `new` expression, if it is known.
 */
export function fieldOfInstance(code: Code, type: Node, name: string, made?: Origin): Origin | undefined {
  let frames: Frame[] = made?.frames ?? [];
  let call =
    made && ast.isNewExpression(made.node)
      ? made.node
      : (undefined as ast.NewExpression | ast.CallExpression | undefined);
  let current: Node | undefined = type;
  for (let depth = 0; current && ast.isClassLikeDeclaration(current) && depth < MAX_BASE_CLASSES; depth++) {
    const members = [...current.members];
    const fn = members.find(ast.isConstructorDeclaration);
    if (fn && call) frames = [...frames, { fn, call, args: call.arguments ?? [] }];
    let node: Node | undefined = members.find(
      (member) => nameOf(member) === name && (member as { initializer?: Node }).initializer,
    );
    node ??= fn && [...fn.parameters].find((parameter) => nameOf(parameter) === name && parameter.modifiers);
    if (fn?.body) {
      walk(fn.body, (inner) => {
        if (ast.isCallExpression(inner) && ast.isSuperExpression(inner.expression)) call = inner;
        const isSet = ast.isBinaryExpression(inner) && inner.operatorToken.kind === ast.SyntaxKind.EqualsToken;
        if (isSet && inner.left.getText() === `this.${name}`) node = inner.right;
      });
    }
    if (node) return { node, frames };
    const base: Node | undefined = current.heritageClauses?.[0]?.types[0];
    const written: Node | undefined = base && (base as { expression?: Node }).expression;
    current = written && code.declarationOf(written);
  }
  return undefined;
}
