import type MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { moduleReferencesIn } from '../source/references.ts';
import { calleeName, isFunction, type FunctionNode } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

/** An expression that is true while one of our stories is shown. */
const SKIPS_GUARDS = '__sfRegistry?.hooks?.skipsGuards()';

export const MAY_HOLD_GUARD = /Navigate|[rR]edirect|navigate\(|(router|history)\.(push|replace)\(/;

const RENDERS_OTHERS = /\b(children|Outlet|useOutlet|Component|WrappedComponent|element|Route)\b/;
const LEAVES = /^(navigate|redirect|replace|redirectDocument)$/;

/**
 * Opens a module's guards for our stories. A guard is a component that either renders what it is given or sends the
 * user away, or a loader that may redirect. Only the branch that leaves is skipped, so what the guard provides stays.
 * It is done in place, because a copy would not share the guard's contexts with the screens.
 */
export function openGuards(program: Program, code: MagicString): boolean {
  const forced = new Map<Node, boolean>();
  const textOf = (node: Node): string => code.original.slice(node.start, node.end);
  walk(program, (node, parent) => {
    if (!isFunction(node) || !node.body || !MAY_HOLD_GUARD.test(textOf(node))) return;
    const name = [node.id, parent && 'id' in parent && parent.id, parent && 'key' in parent && parent.key].find(
      Boolean,
    );
    // An action redirects when it has succeeded.
    if (name && /action|^handle|^on[A-Z]/i.test(textOf(name as Node))) return false;
    const isComponent = RENDERS_OTHERS.test(textOf(node).replace(/\bchildren:/g, ''));
    for (const [test, value] of isComponent ? componentBranches(node) : loaderBranches(node)) forced.set(test, value);
  });
  for (const [test, value] of forced) {
    code.appendRight(test.start, value ? `(${SKIPS_GUARDS} || (` : `(!${SKIPS_GUARDS} && (`).appendLeft(test.end, '))');
  }
  return forced.size > 0;
}

interface Branching {
  test: Node;
  whenTrue: Node | undefined;
  whenFalse: Node | undefined;
}

/** The conditions of a function's own body and of its effects, not those of its event handlers. */
function branchingsOf(owner: FunctionNode): Branching[] {
  const found: Branching[] = [];
  walk(owner, (node, parent) => {
    if (node.type === 'ConditionalExpression')
      found.push({ test: node.test, whenTrue: node.consequent, whenFalse: node.alternate });
    if (node.type === 'LogicalExpression' && node.operator === '&&')
      found.push({ test: node.left, whenTrue: node.right, whenFalse: undefined });
    if (node.type === 'IfStatement') {
      const siblings: Node[] = parent?.type === 'BlockStatement' ? parent.body : [];
      const next = outcomeOf(node.consequent)?.returns ? siblings[siblings.indexOf(node) + 1] : undefined;
      found.push({ test: node.test, whenTrue: node.consequent, whenFalse: node.alternate ?? next });
    }
    const isEffect = parent?.type === 'CallExpression' && /^use(Layout)?Effect$/.test(calleeName(parent.callee) ?? '');
    const isRenderProp = parent?.type === 'Property' && calleeName(parent.key) === 'render';
    return node === owner || !isFunction(node) || isEffect || isRenderProp;
  });
  return found;
}

/** The value that a branch ends in. */
function outcomeOf(branch: Node | undefined): { value: Node | null; returns: boolean } | undefined {
  const last =
    branch?.type === 'BlockStatement'
      ? branch.body.findLast((node) => node.type !== 'ReturnStatement' || node.argument)
      : branch;
  if (!last) return undefined;
  if (last.type === 'ReturnStatement' || last.type === 'ThrowStatement') return { value: last.argument, returns: true };
  return { value: last.type === 'ExpressionStatement' ? last.expression : last, returns: false };
}

function leavesBy(branch: Node | undefined): 'element' | 'call' | undefined {
  const steps = branch?.type === 'BlockStatement' ? branch.body : [branch];
  for (const step of steps) {
    let value = outcomeOf(step)?.value;
    if (value?.type === 'AwaitExpression' || value?.type === 'UnaryExpression') value = value.argument;
    if (
      value?.type === 'JSXElement' &&
      /^(Navigate|Redirect)$/.test((value.openingElement.name as { name?: string }).name ?? '')
    )
      return 'element';
    if (value?.type !== 'CallExpression') continue;
    const {
      callee,
      arguments: [tag],
    } = value;
    if (tag && /^(Navigate|Redirect)$/.test(calleeName(tag) ?? '')) return 'element';
    const owner = callee.type === 'MemberExpression' ? (calleeName(callee.object) ?? '') : undefined;
    const name = calleeName(callee) ?? '';
    if (
      owner === undefined
        ? LEAVES.test(name)
        : /^(router|history)$/i.test(owner) && /^(push|replace|navigate)$/.test(name)
    )
      return 'call';
  }
  return undefined;
}

function componentBranches(owner: FunctionNode): [Node, boolean][] {
  const branchings = branchingsOf(owner);
  const forced = branchings.flatMap(({ test, whenTrue, whenFalse }): [Node, boolean][] => {
    const [first, second] = [leavesBy(whenTrue), leavesBy(whenFalse)];
    return Boolean(first) === Boolean(second) ? [] : [[test, !first]];
  });
  // A guard that redirects in an effect also renders nothing meanwhile, on the same grounds.
  const grounds = new Set(forced.flatMap(([test]) => moduleReferencesIn(test).map(({ name }) => name)));
  const isNull = (branch: Node | undefined): boolean => {
    const value = outcomeOf(branch)?.value;
    return value?.type === 'Literal' && value.value === null;
  };
  const blanks = branchings.flatMap(({ test, whenTrue, whenFalse }): [Node, boolean][] => {
    const names = moduleReferencesIn(test).map(({ name }) => name);
    const isRelated = names.some((name) => grounds.has(name) && !/load|pending|ready|init/i.test(name));
    const shown = outcomeOf(whenTrue)?.value;
    if (isRelated && isNull(whenTrue)) return [[test, false]];
    return isRelated &&
      isNull(whenFalse) &&
      shown &&
      moduleReferencesIn(shown).some(({ name }) => RENDERS_OTHERS.test(name))
      ? [[test, true]]
      : [];
  });
  return [...blanks, ...forced];
}

function loaderBranches(owner: FunctionNode): [Node, boolean][] {
  return branchingsOf(owner).flatMap(({ test, whenTrue }): [Node, boolean][] => {
    const outcome = outcomeOf(whenTrue);
    const isRedirect = outcome?.value?.type === 'CallExpression' && calleeName(outcome.value.callee) === 'redirect';
    return isRedirect && outcome.returns ? [[test, false]] : [];
  });
}
