import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { wordsOf } from '../../catalog/words.ts';
import { memo } from '../../source/memo.ts';
import { around, bare, calleeName, constantOf, fileOf, nameOf, receiverOf } from '../code/syntax.ts';
import type { Reader } from '../flow/flow.ts';

const NAMES_SOMETHING = /\b(token|id|code|email|q|query|keyword)$/;

/** By file, the search parameters without which its code gives up, as a page behind an e-mailed link does. */
export function findRequiredSearch({ code }: Reader): Map<string, string[]> {
  const required = new Map<string, string[]>();
  for (const call of code.calls) {
    for (const [name, variable] of parametersReadBy(call)) {
      if (NAMES_SOMETHING.test(wordsOf(name)) && code.referencesTo(variable).some(givesUpWithout))
        memo(required, fileOf(call), () => []).push(name);
    }
  }
  return required;
}

function parametersReadBy(call: ast.CallExpression): [name: string, variable: Node][] {
  const { parent } = call;
  if (!ast.isVariableDeclaration(parent)) return [];
  const callee = calleeName(call);
  if (callee === 'get' && /params|query|search/i.test(receiverOf(call)?.getText() ?? '')) {
    const name = call.arguments[0] && constantOf(call.arguments[0]);
    return typeof name === 'string' ? [[name, parent]] : [];
  }
  if (
    ast.isObjectBindingPattern(parent.name) &&
    (callee === 'useSearch' || /^\w+\.parse\(.*\.search\b/.test(call.getText()))
  )
    return [...parent.name.elements].map((element) => [nameOf(element.propertyName ?? element.name), element]);
  // A package's hook for a token of OAuth, in a variable that is spelled as the parameter is.
  return /^use\w*Token$/.test(callee) && nameOf(parent).endsWith('_token') ? [[nameOf(parent), parent]] : [];
}

/** `if (!value) { …; return }`. A bare `return` only skips work, as an editor with nothing to load does. */
function givesUpWithout({ parent }: Node): boolean {
  if (!ast.isPrefixUnaryExpression(parent) || parent.operator !== ast.SyntaxKind.ExclamationToken) return false;
  const check = around(parent, ast.isIfStatement);
  if (!check || parent.end > check.expression.end || bare(check.expression).getText().includes('&&')) return false;
  const branch = check.thenStatement.getText();
  return /\b(return|throw|navigate|redirect)\b/.test(branch) && !/^\{?\s*return;?\s*\}?$/.test(branch);
}
