import type { Class, Node } from 'oxc-parser';
import { isClassNode, isFunction, type FunctionNode } from '../syntax.ts';
import { callArrayMethod } from './array-methods.ts';
import { callBuiltIn, callPrimitiveMethod } from './built-ins.ts';
import { changedBy } from './changes.ts';
import { bind, declare } from './declarations.ts';
import { evaluate } from './expressions.ts';
import { keyOf } from './literals.ts';
import { member } from './members.ts';
import { childScope, lazy, siteOf, type Scope } from './scope.ts';
import { execute } from './statements.ts';
import {
  either,
  is,
  isOpaque,
  isPrimitive,
  known,
  mapOptions,
  objectOf,
  unknown,
  type Field,
  type FunctionValue,
  type ObjectValue,
  type Site,
  type Value,
} from './values.ts';

const MAX_CALLS = 64;

export function functionOf(node: Node, scope: Scope): FunctionValue {
  const fields = isClassNode(node) ? classFields(node, true, scope) : [];
  return { kind: 'function', site: siteOf(scope, node), scope, fields: new Map(fields) };
}

function classFields(node: Class, isStatic: boolean, scope: Scope): [string, Field][] {
  return node.body.body.flatMap((item) => {
    if ((item.type !== 'MethodDefinition' && item.type !== 'PropertyDefinition') || item.static !== isStatic) return [];
    const { value } = item;
    const key = keyOf(item.key, item.computed, scope);
    if (typeof key !== 'string' || !value) return [];
    const isGetter = item.type === 'MethodDefinition' && item.kind === 'get';
    const read = () =>
      isGetter ? call(evaluate(value, scope), [], siteOf(scope, item), scope) : evaluate(value, scope);
    return [[key, lazy(scope, item, read)]];
  });
}

/** An instance of a class component: its methods and props. Its state is whatever the app has set. */
export function instanceOf(type: FunctionValue, props: Value): ObjectValue {
  const self: ObjectValue = { ...objectOf(type.site, []), unread: type.site };
  const seen = new Set<Value>();
  for (let next: Value = type; is(next, 'function') && isClassNode(next.site.node) && !seen.has(next);) {
    seen.add(next);
    const node: Class = next.site.node;
    for (const [key, field] of classFields(node, false, { ...childScope(next.scope), self })) {
      if (key !== 'state' && !self.fields.has(key)) self.fields.set(key, field);
    }
    next = node.superClass && evaluate(node.superClass, next.scope);
  }
  self.fields.set('props', known(type.site, props));
  return self;
}

export function call(callees: Value, args: Value[], site: Site, scope: Scope, self?: Value): Value {
  return mapOptions(callees, (callee) => {
    const record = {
      kind: 'call',
      site,
      callee,
      args,
      fields: new Map(),
      isLocal: scope.parent !== undefined,
    } as const;
    if (is(callee, 'call') && callee.result) return call(callee.result, args, site, scope, self);
    if (is(callee, 'function')) {
      const result = run(callee, args, site, self);
      const isMade = is(result, 'function') ? result.scope.parent : is(result, 'call') && result.isLocal;
      return isMade ? { ...record, result } : result;
    }
    if (is(callee, 'loader')) return promiseOf(callee.load(), site);
    if (is(callee, 'external')) return (callBuiltIn(callee, args, site, scope) ?? { value: record }).value;
    return is(callee, 'call') ? record : unknown(site, callee);
  });
}

function run({ site: { node }, scope: outer }: FunctionValue, args: Value[], site: Site, self: Value): Value {
  const { calls } = outer.run;
  if (!isFunction(node) || !node.body || node.generator) return unknown(site);
  if (calls.length > MAX_CALLS) return { kind: 'unknown', site, cause: 'limit' };
  // A function that walks a tree would never reach the leaves of an unknown one.
  if (calls.includes(node) && isOpaque(args[0])) return unknown(site, args[0]);
  const scope = enterFunction(node, outer, (index, isRest) =>
    isRest ? { kind: 'array', site, items: args.slice(index) } : args[index],
  );
  if (node.type !== 'ArrowFunctionExpression') scope.self = self ?? outer.self;
  const returns: Value[] = [];
  calls.push(node);
  if (node.body.type !== 'BlockStatement') returns.push(evaluate(node.body, scope));
  else if (execute(node.body.body, scope, returns) !== 'return') returns.push(undefined);
  calls.pop();
  const value = returns.length > 0 ? either(site, returns) : unknown(site);
  return node.async ? promiseOf(value, site) : value;
}

export function enterFunction(
  node: FunctionNode,
  outer: Scope,
  argument: (index: number, isRest: boolean) => Value,
): Scope {
  const scope = childScope(outer);
  const changed = changedBy(node);
  if (changed.length > 0) scope.changed = new Set([...outer.changed, ...changed]);
  if (node.type === 'FunctionExpression' && node.id)
    bind(
      node.id,
      lazy(outer, node, () => functionOf(node, outer)),
      scope,
    );
  const params: Node[] = node.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
  params.forEach((param, index) => {
    const isRest = param.type === 'RestElement';
    bind(isRest ? param.argument : param, known(siteOf(scope, param), argument(index, isRest)), scope);
  });
  if (node.body?.type === 'BlockStatement') declare(node.body.body, scope);
  return scope;
}

export function promiseOf(values: Value, site: Site): Value {
  return mapOptions(values, (value) => (is(value, 'promise') ? value : { kind: 'promise', site, value }));
}

export function callMethod(object: Value, key: string, args: Value[], site: Site, scope: Scope): Value {
  if (isPrimitive(object) || is(object, 'regexp')) return callPrimitiveMethod(object, key, args, site, scope);
  if (is(object, 'array')) return callArrayMethod(object, key, args, site, scope);
  if (is(object, 'promise'))
    return key === 'then' ? promiseOf(call(args[0], [object.value], site, scope), site) : object;
  if (key === 'forEach' && isOpaque(object)) {
    return callArrayMethod({ kind: 'array', site, items: [], unread: object.site }, key, args, site, scope);
  }
  if (key === 'bind' && is(object, 'function') && args.length === 1) return object;
  return call(member(object, key, site, scope.run), args, site, scope, object);
}
