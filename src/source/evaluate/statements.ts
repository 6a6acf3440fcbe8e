import type { ForInStatement, ForOfStatement, ForStatement, Node, SwitchStatement, WhileStatement } from 'oxc-parser';
import { declarationIn, isFunction } from '../syntax.ts';
import { changedBy } from './changes.ts';
import { bind, declare, declaredNames } from './declarations.ts';
import { evaluate } from './expressions.ts';
import { asObject, inheritGaps, spreadItems } from './literals.ts';
import { binary } from './operators.ts';
import { childScope, MAX_STEPS, mentionsChanged, onCondition, ownerOf, siteOf, wordsIn, type Scope } from './scope.ts';
import { is, known, ownFields, truthOf, unknown, type ArrayValue, type Site, type Value } from './values.ts';

/** How a statement ended. A site means that it left on a condition there, and else goes on. */
type Exit = undefined | 'return' | 'break' | 'continue' | Site;

/** Runs statements that are already declared. Every value that may be returned is added to `returns`. */
export function execute(statements: readonly Node[], scope: Scope, returns: Value[]): Exit {
  return inTurn(statements, scope, (statement) => executeOne(declarationIn(statement), scope, returns));
}

function inTurn<Item>(items: readonly Item[], { run }: Scope, step: (item: Item) => Exit): Exit {
  let condition: Site | undefined;
  for (const item of items) {
    const exit = onCondition(run, condition ?? run.unsure, () => step(item));
    if (typeof exit === 'string') return condition && exit !== 'return' ? condition : exit;
    condition ??= exit;
  }
  return condition;
}

function executeBlock(statements: readonly Node[], outer: Scope, returns: Value[]): Exit {
  const scope = childScope(outer);
  declare(statements, scope);
  return execute(statements, scope, returns);
}

function executeOne(node: Node | null, scope: Scope, returns: Value[]): Exit {
  switch (node?.type) {
    case 'ReturnStatement':
      returns.push(node.argument ? evaluate(node.argument, scope) : undefined);
      return 'return';
    case 'ThrowStatement':
      return 'return';
    case 'BreakStatement':
    case 'ContinueStatement':
      return node.label ? siteOf(scope, node) : node.type === 'BreakStatement' ? 'break' : 'continue';
    case 'BlockStatement':
      return executeBlock(node.body, scope, returns);
    case 'LabeledStatement':
      return executeOne(node.body, scope, returns);
    case 'TryStatement':
      return inTurn([node.block, node.finalizer], scope, (block) => executeOne(block, scope, returns));
    case 'ExpressionStatement':
      if (mentionsChanged(scope, node) || callsClosure(node, scope)) evaluate(node.expression, scope);
      return undefined;
    case 'VariableDeclaration':
      if (mentionsChanged(scope, node))
        for (const name of declaredNames(node)) ownerOf(name, scope)?.bindings.get(name)?.read();
      return undefined;
    case 'IfStatement': {
      const truth = truthOf(evaluate(node.test, scope));
      if (truth !== undefined) return executeOne(truth ? node.consequent : node.alternate, scope, returns);
      const branches = [node.consequent, node.alternate].map((branch) => () => executeOne(branch, scope, returns));
      return anyOf(branches, siteOf(scope, node.test), scope);
    }
    case 'SwitchStatement':
      return executeSwitch(node, scope, returns);
    case 'ForOfStatement':
    case 'ForInStatement':
      return executeEach(node, scope, returns);
    case 'ForStatement':
    case 'WhileStatement':
      return executeLoop(node, scope, returns);
    case 'DoWhileStatement':
      return anyOf([() => executeOne(node.body, scope, returns), () => undefined], siteOf(scope, node), scope);
    default:
      return undefined;
  }
}

/** A function from the same call can change its variables without naming them here. */
function callsClosure(statement: Node, scope: Scope): boolean {
  if (scope.changed.size === 0) return false;
  return wordsIn(scope, statement).some((word) => {
    const owner = ownerOf(word, scope);
    const node = owner?.parent && owner.bindings.get(word)?.site.node;
    const definition = node?.type === 'VariableDeclarator' ? node.init : node;
    return definition && isFunction(definition) && changedBy(definition).length > 0;
  });
}

function anyOf(branches: (() => Exit)[], condition: Site, { run }: Scope): Exit {
  const [first, ...rest] = branches.map((branch) => onCondition(run, condition, branch));
  return rest.every((exit) => exit === first) ? first : condition;
}

function executeSwitch({ discriminant, cases }: SwitchStatement, scope: Scope, returns: Value[]): Exit {
  const site = siteOf(scope, discriminant);
  const value = evaluate(discriminant, scope);
  const from = (index: number) => () => {
    const exit =
      index < 0
        ? undefined
        : executeBlock(
            cases.slice(index).flatMap(({ consequent }) => consequent),
            scope,
            returns,
          );
    return exit === 'break' ? undefined : exit;
  };
  const matches = cases.map(({ test }) => test !== null && truthOf(binary('===', value, evaluate(test, scope), site)));
  const fallback = cases.findIndex(({ test }) => test === null);
  if (matches.includes(undefined)) return anyOf([...cases.keys(), fallback].map(from), site, scope);
  return from(matches.includes(true) ? matches.indexOf(true) : fallback)();
}

function executeEach(node: ForOfStatement | ForInStatement, outer: Scope, returns: Value[]): Exit {
  const site = siteOf(outer, node.right);
  const value = evaluate(node.right, outer);
  const list: ArrayValue = { kind: 'array', site, items: [] };
  const object = node.type === 'ForInStatement' && asObject(value, site, outer.run);
  if (object) inheritGaps(list, object).items = ownFields(object).map(([key]) => key);
  else spreadItems(list, node.type === 'ForInStatement' ? unknown(site, value) : value, site, outer.run);
  const pattern = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left;
  const items = list.unread ? [...list.items, unknown(list.unread)] : list.items;
  const exit = onCondition(outer.run, list.unread ?? list.unsure ?? outer.run.unsure, () =>
    inTurn(items, outer, (item) => {
      const scope = childScope(outer);
      bind(pattern ?? null, known(site, item), scope);
      const ended = executeOne(node.body, scope, returns);
      return ended === 'continue' ? undefined : ended;
    }),
  );
  return exit === 'break' ? undefined : ((exit && (list.unread ?? list.unsure)) ?? exit);
}

function executeLoop(node: ForStatement | WhileStatement, outer: Scope, returns: Value[]): Exit {
  const site = siteOf(outer, node.test ?? node);
  const { init, update } = node.type === 'ForStatement' ? node : { init: null, update: null };
  let scope = childScope(outer);
  if (init?.type === 'VariableDeclaration') declare([init], scope);
  else if (init) evaluate(init, scope);
  for (;;) {
    const truth = node.test ? truthOf(evaluate(node.test, scope)) : ++scope.run.steps <= MAX_STEPS || undefined;
    if (truth === false) return undefined;
    const exit = onCondition(scope.run, truth ? scope.run.unsure : site, () => executeOne(node.body, scope, returns));
    if (truth === undefined || typeof exit === 'object') return giveUp(node, scope, returns);
    if (exit === 'break' || exit === 'return') return exit === 'return' ? exit : undefined;
    // Each turn has its own variables, which the functions made in it keep.
    scope = { ...scope, bindings: new Map(scope.bindings) };
    if (update) evaluate(update, scope);
  }
}

/** Nobody knows how often the loop turns, so nothing that it changes or returns is known either. */
function giveUp(node: Node, scope: Scope, returns: Value[]): Exit {
  const site = siteOf(scope, node);
  for (const name of changedBy(node)) {
    const bindings = ownerOf(name, scope)?.bindings;
    const value = bindings?.get(name)?.read();
    if (is(value, 'array') || is(value, 'object')) value.unread ??= site;
    else bindings?.set(name, known(site, unknown(site)));
  }
  returns.push(unknown(site));
  return site;
}
