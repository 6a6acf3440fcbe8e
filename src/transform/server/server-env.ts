import type { Node } from 'oxc-parser';
import { quote } from '../../catalog/code.ts';
import { keyNameOf } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';
import type { Variables } from '../app-build/env-files.ts';
import { madeUpValue, PUBLIC_NAME, SECRET_NAME } from '../app-build/made-up-variables.ts';
import type { Cuts } from './cuts.ts';

const SET_BY_BUNDLER = /^(NODE_ENV|NEXT_(RUNTIME|PHASE)|__NEXT_\w+|STORYBOOK)$/;

function isPrivate(name: string | undefined): name is string {
  return name !== undefined && /^[A-Z][A-Z\d_]*$/.test(name) && !PUBLIC_NAME.test(name) && !SET_BY_BUNDLER.test(name);
}

/** The name in `process.env.NAME`, or in the `env.NAME` of a module that has checked them. */
function variableIn(node: Node, owner: RegExp, text: string): string | undefined {
  if (node.type === 'TSNonNullExpression' || node.type === 'TSAsExpression')
    return variableIn(node.expression, owner, text);
  if (node.type !== 'MemberExpression' || (node.computed && node.property.type !== 'Literal')) return undefined;
  const name = keyNameOf(node.property);
  return isPrivate(name) && owner.test(text.slice(node.object.start, node.object.end)) ? name : undefined;
}

export function readsSecret(root: Node, text: string): boolean {
  let reads = false;
  walk(root, (node) => {
    const names = [variableIn(node, /^(process\.)?env$/, text), ...destructuredFromEnv(node, text)];
    reads ||= names.some((name) => name !== undefined && SECRET_NAME.test(name));
  });
  return reads;
}

function destructuredFromEnv(node: Node, text: string): string[] {
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern' || !node.init) return [];
  if (!/^process\.env\b(?![.[])/.test(text.slice(node.init.start, node.init.end))) return [];
  return node.id.properties
    .map((item) => (item.type === 'Property' ? keyNameOf(item.key) : undefined))
    .filter(isPrivate);
}

/**
 * Gives server components a value for each variable that is not public: the example file's, or else a made-up one.
 * The real files are not read. What `env` in next.config makes public still wins.
 */
export function makeUpVariables(cuts: Cuts, examples: Variables): void {
  const { text, program } = cuts.file;
  const valueOf = (name: string) => (!SECRET_NAME.test(name) && examples[name]) || madeUpValue(name);
  const nameIn = (node: Node) => variableIn(node, /^process\.env$/, text);
  const give = (node: Node, name: string, value = valueOf(name)): false => {
    // A bracket alone would continue a line that has no semicolon.
    if (value !== undefined) cuts.replace(node, `String(process.env.${name} ?? ${quote(value)})`);
    return false;
  };
  walk(program, (node, parent) => {
    if (cuts.covers(node)) return false;
    const isWritten =
      parent?.type === 'AssignmentExpression'
        ? parent.left === node
        : parent?.type === 'UnaryExpression' && parent.operator === 'delete';
    if (isWritten) return false;
    const withFallback = node.type === 'LogicalExpression' && node.operator !== '&&' ? nameIn(node.left) : undefined;
    // The fallback of a secret is one too. Any other is the app's own idea of a good value.
    if (withFallback && SECRET_NAME.test(withFallback)) return give(node, withFallback);
    if (withFallback && node.type === 'LogicalExpression' && node.right.type === 'Literal' && !examples[withFallback])
      return false;
    const name = nameIn(node);
    if (name) return give(node, name);
    const names = destructuredFromEnv(node, text);
    if (node.type !== 'VariableDeclarator' || !node.init || names.length === 0) return true;
    const values = Object.fromEntries(names.map((one) => [one, valueOf(one)]));
    cuts.replace(node.init, `{ ...${JSON.stringify(values)}, ...process.env }`);
    return true;
  });
}
