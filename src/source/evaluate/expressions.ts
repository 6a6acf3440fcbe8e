import type { CallExpression, MemberExpression, NewExpression, Node } from 'oxc-parser';
import { assign } from './assignments.ts';
import { call, callMethod, functionOf } from './functions.ts';
import { evaluateElement } from './jsx.ts';
import { evaluateArray, evaluateObject, keyOf } from './literals.ts';
import { member } from './members.ts';
import { importModule } from './modules.ts';
import { binary, choose, logical, unary } from './operators.ts';
import { MAX_STEPS, ownerOf, siteOf, type Scope } from './scope.ts';
import { is, mapOptions, unknown, type Value } from './values.ts';

const MAX_DEPTH = 400;
const GLOBAL_CONSTANTS = new Map([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

export function evaluate(node: Node, scope: Scope): Value {
  const { run } = scope;
  if (++run.steps > MAX_STEPS || run.depth > MAX_DEPTH)
    return { kind: 'unknown', site: siteOf(scope, node), cause: 'limit' };
  run.depth++;
  const value = evaluateNode(node, scope);
  run.depth--;
  return value;
}

function evaluateNode(node: Node, scope: Scope): Value {
  const site = siteOf(scope, node);
  switch (node.type) {
    case 'Literal':
      if (node.value instanceof RegExp) return { kind: 'regexp', site, pattern: node.value };
      return typeof node.value === 'bigint' || 'regex' in node ? unknown(site) : node.value;
    case 'TemplateLiteral':
      return node.expressions.reduce<Value>((text, part, index) => {
        const joined = binary('+', text, evaluate(part, scope), site);
        return binary('+', joined, node.quasis[index + 1]?.value.cooked, site);
      }, node.quasis[0]?.value.cooked);
    case 'Identifier':
    case 'JSXIdentifier':
      return lookUp(node.name, node, scope);
    case 'ThisExpression':
      return scope.self ?? unknown(site);
    case 'MetaProperty':
      return { kind: 'external', site, from: 'globalThis', path: ['import.meta'] };
    case 'ArrayExpression':
      return evaluateArray(node.elements, node, scope);
    case 'ObjectExpression':
      return evaluateObject(node, scope);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ClassExpression':
    case 'ClassDeclaration':
      return functionOf(node, scope);
    case 'JSXElement':
    case 'JSXFragment':
      return evaluateElement(node, scope);
    case 'JSXMemberExpression':
      return member(evaluate(node.object, scope), node.property.name, site, scope.run);
    case 'MemberExpression':
      return access(node, scope, (object, key) => member(object, key, site, scope.run));
    case 'CallExpression':
    case 'NewExpression':
      return evaluateCall(node, scope);
    case 'ImportExpression':
      return mapOptions(evaluate(node.source, scope), (name) => ({
        kind: 'promise',
        site,
        value: importModule(name, site, scope.run),
      }));
    case 'AwaitExpression':
      return mapOptions(evaluate(node.argument, scope), (value) => (is(value, 'promise') ? value.value : value));
    case 'ConditionalExpression':
      return choose(node, scope);
    case 'LogicalExpression':
      return logical(
        node.operator,
        evaluate(node.left, scope),
        () => evaluate(node.right, scope),
        siteOf(scope, node.left),
        scope.run,
      );
    case 'BinaryExpression':
      return binary(node.operator, evaluate(node.left, scope), evaluate(node.right, scope), site);
    case 'UnaryExpression':
      return node.operator === 'delete'
        ? assign(node, scope)
        : unary(node.operator, evaluate(node.argument, scope), site);
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return assign(node, scope);
    case 'SequenceExpression':
      return node.expressions.map((part) => evaluate(part, scope)).at(-1);
    case 'ChainExpression':
    case 'JSXExpressionContainer':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return evaluate(node.expression, scope);
    default:
      return unknown(site);
  }
}

export function lookUp(name: string, node: Node, scope: Scope): Value {
  const binding = ownerOf(name, scope)?.bindings.get(name);
  if (binding) return binding.read();
  if (GLOBAL_CONSTANTS.has(name)) return GLOBAL_CONSTANTS.get(name);
  return { kind: 'external', site: siteOf(scope, node), from: 'globalThis', path: [name] };
}

function isOptional(node: Node): boolean {
  if (node.type === 'MemberExpression') return node.optional || isOptional(node.object);
  return node.type === 'CallExpression' && (node.optional || isOptional(node.callee));
}

function access(node: MemberExpression, scope: Scope, use: (object: Value, key: string) => Value): Value {
  return mapOptions(evaluate(node.object, scope), (object) => {
    if ((object ?? undefined) === undefined && isOptional(node)) return undefined;
    return mapOptions(keyOf(node.property, node.computed, scope), (key) =>
      typeof key === 'string' ? use(object, key) : unknown(siteOf(scope, node), key),
    );
  });
}

function evaluateCall(node: CallExpression | NewExpression, scope: Scope): Value {
  const site = siteOf(scope, node);
  const invoke = (action: (args: Value[]) => Value): Value => {
    const { items, unread, unsure } = evaluateArray(node.arguments, node, scope);
    const gap = unread ?? unsure;
    if (!gap) return action(items);
    // `routes.push(...more)` still adds what is known, and something unknown for the rest.
    action(
      unread
        ? [...items, unknown(unread)]
        : items.map((item) => ({ kind: 'either', site: gap, options: [item, undefined] })),
    );
    return unknown(gap);
  };
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
    return access(node.callee, scope, (object, key) => invoke((args) => callMethod(object, key, args, site, scope)));
  }
  const callee = evaluate(node.callee, scope);
  if (node.type === 'NewExpression' && !is(callee, 'external')) return unknown(site);
  if (callee === undefined && isOptional(node)) return undefined;
  return invoke((args) => call(callee, args, site, scope));
}
