import MagicString from 'magic-string';
import type { Node } from 'oxc-parser';
import { HOOKS } from '../catalog/hooks.ts';
import { moduleReferencesIn } from '../source/references.ts';
import { parseSource } from '../source/source-file.ts';
import { calleeName, isFunction } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import { exitOf, outcomeOf, targetCodeOf, type Exit } from './guard-exits.ts';

const MAY_HOLD_GUARD =
  /Navigate|[rR]edirect|navigate\(|setLocation\(|(router|history)\.(push|replace)\(|location(\.href)? ?= ?[^=]|location\.(assign|replace)\(/;

const RENDERS_OTHERS = /^(children|Outlet|useOutlet|Component|WrappedComponent|element|Route)$/;
const SIGN_IN = /log-?in|sign-?in|auth|sso/i;
const SHOWS_ANYWAY = 'showsAnyway()';

/** A condition, the value that lets the story through, and the hook that says whether to give it that. */
type Opening = [test: Node, value: boolean, hook: string];

/**
 * Opens a module's guards for our stories. A guard is a component that either renders what it is given or sends the
 * user away, or a loader that may redirect. One that the use case satisfies runs as it is. Of any other only the branch
 * that leaves is skipped, so what the guard provides stays. It takes the source, since a compiler may turn an async
 * function into a state machine.
 */
export function openGuards(source: string, path: string): string {
  const { program, error } = MAY_HOLD_GUARD.test(source) ? parseSource(path, source) : {};
  if (!program || error) return source;
  const code = new MagicString(source);
  const textOf = (node: Node): string => source.slice(node.start, node.end);
  const openings = new Map<Node, Opening>();
  const statements = new Set<number>();
  walk(program, (node, parent) => {
    if (node.type === 'ExpressionStatement') statements.add(node.start);
    if (!(isFunction(node) || node === program) || !MAY_HOLD_GUARD.test(textOf(node))) return;
    const name = [
      'id' in node && node.id,
      parent && 'id' in parent && parent.id,
      parent && 'key' in parent && parent.key,
    ];
    // An action redirects when it has succeeded.
    if (/action|^handle|^on[A-Z]/i.test(name.flatMap((part) => (part ? textOf(part as Node) : []))[0] ?? ''))
      return false;
    const isComponent = node !== program && rendersOthers(node);
    // Elsewhere, `navigate()` is the answer to something that the user did.
    const counts = ({ kind, node: exit }: Exit): boolean =>
      isComponent || kind === 'redirect' || (kind === 'location' && SIGN_IN.test(textOf(exit)));
    const branchings = branchingsOf(node);
    const exits = branchings.flatMap(({ test, whenTrue, whenFalse }): Opening[] => {
      const [first, second] = [exitOf(whenTrue), exitOf(whenFalse)];
      const exit = first ?? second;
      const target = exit && !(first && second) && counts(exit) ? targetCodeOf(exit, node, textOf) : undefined;
      return target === undefined ? [] : [[test, !first, `skipsGuard(${target})`]];
    });
    const all = [...siblingsOf(node, textOf), ...(isComponent ? blanksOf(branchings, exits) : []), ...exits];
    for (const opening of all) openings.set(opening[0], opening);
  });
  for (const [test, value, hook] of openings.values()) {
    // After a line with no semicolon, a bracket would make a call.
    code
      .appendRight(test.start, statements.has(test.start) ? 'void 0, ((' : '((')
      .appendLeft(test.end, `) ${value ? '|| ' : '&& !'}${HOOKS}?.${hook})`);
  }
  return code.toString();
}

function rendersOthers(root: Node): boolean {
  let found = false;
  walk(root, (node, parent) => {
    const isKey = parent?.type === 'Property' && parent.key === node && !parent.shorthand;
    found ||= !isKey && 'name' in node && typeof node.name === 'string' && RENDERS_OTHERS.test(node.name);
    return !found;
  });
  return found;
}

interface Branching {
  test: Node;
  whenTrue: Node | undefined;
  whenFalse: Node | undefined;
}

/** Visits a function's own body and its effects, not its event handlers. */
function walkOwn(owner: Node, visit: (node: Node, parent: Node | undefined) => void): void {
  const renderProps = new Set<Node>();
  walk(owner, (node, parent) => {
    visit(node, parent);
    const isEffect = parent?.type === 'CallExpression' && /^use(Layout)?Effect$/.test(calleeName(parent.callee) ?? '');
    const isRenderProp = renderProps.has(node);
    if (node.type === 'JSXAttribute' && node.name.name === 'render' && node.value && 'expression' in node.value) {
      renderProps.add(node.value.expression);
    }
    return node === owner || !isFunction(node) || (owner.type !== 'Program' && (isEffect || isRenderProp));
  });
}

function branchingsOf(owner: Node): Branching[] {
  const found: Branching[] = [];
  walkOwn(owner, (node, parent) => {
    if (node.type === 'ConditionalExpression')
      found.push({ test: node.test, whenTrue: node.consequent, whenFalse: node.alternate });
    if (node.type === 'LogicalExpression' && node.operator === '&&')
      found.push({ test: node.left, whenTrue: node.right, whenFalse: undefined });
    if (node.type === 'IfStatement') {
      const siblings: Node[] = parent?.type === 'BlockStatement' ? parent.body : [];
      const next = outcomeOf(node.consequent)?.returns ? siblings[siblings.indexOf(node) + 1] : undefined;
      found.push({ test: node.test, whenTrue: node.consequent, whenFalse: node.alternate ?? next });
    }
  });
  return found;
}

/** A guard that redirects in an effect also renders nothing meanwhile, on the same grounds. */
function blanksOf(branchings: Branching[], exits: Opening[]): Opening[] {
  const grounds = new Set(exits.flatMap(([test]) => moduleReferencesIn(test).map(({ name }) => name)));
  const isNull = (branch: Node | undefined): boolean => {
    const value = outcomeOf(branch)?.value;
    return value?.type === 'Literal' && value.value === null;
  };
  return branchings.flatMap(({ test, whenTrue, whenFalse }): Opening[] => {
    const names = moduleReferencesIn(test).map(({ name }) => name);
    if (!names.some((name) => grounds.has(name) && !/load|pending|ready|init/i.test(name))) return [];
    if (isNull(whenTrue)) return [[test, false, SHOWS_ANYWAY]];
    const shown = outcomeOf(whenTrue)?.value;
    const showsOthers = shown && rendersOthers(shown);
    return showsOthers && (!whenFalse || isNull(whenFalse)) ? [[test, true, SHOWS_ANYWAY]] : [];
  });
}

/** `{signedIn && <Private />}{signedOut && <Redirect />}`. */
function siblingsOf(owner: Node, textOf: (node: Node) => string): Opening[] {
  const found: Opening[] = [];
  walkOwn(owner, (node) => {
    const children =
      'children' in node ? node.children.map((child) => ('expression' in child ? child.expression : child)) : [];
    const options = children.flatMap((child) =>
      child?.type === 'LogicalExpression' && child.operator === '&&' ? child : [],
    );
    const leaving = options.filter(({ right }) => exitOf(right)?.kind === 'element');
    const staying = options.filter(
      (option) => !leaving.includes(option) && !/load|pending|error/i.test(textOf(option.left)),
    );
    if (leaving.length === 0 || staying.length === 0) return;
    for (const option of [...leaving, ...staying]) found.push([option.left, staying.includes(option), SHOWS_ANYWAY]);
  });
  return found;
}
