import type { Node, TSEnumDeclaration, TSModuleDeclaration } from 'oxc-parser';
import { namesBoundBy } from '../references.ts';
import { declarationIn } from '../syntax.ts';
import { evaluate } from './expressions.ts';
import { asObject, keyOf } from './literals.ts';
import { member } from './members.ts';
import { childScope, lazy, siteOf, type Scope } from './scope.ts';
import {
  is,
  isPrimitive,
  known,
  mapOptions,
  objectOf,
  ownFields,
  unknown,
  type Field,
  type ObjectValue,
  type Value,
} from './values.ts';

/** Binds what the statements declare, all at once and unevaluated, which also does for hoisting. */
export function declare(statements: readonly Node[], scope: Scope): void {
  for (const statement of statements) {
    const node = declarationIn(statement);
    if (node.type === 'VariableDeclaration') {
      for (const declarator of node.declarations) {
        const { init } = declarator;
        const missing = node.declare ? unknown(siteOf(scope, declarator)) : undefined;
        bind(
          declarator.id,
          lazy(scope, declarator, () => (init ? evaluate(init, scope) : missing)),
          scope,
        );
      }
    } else if (node.type === 'TSModuleDeclaration' && node.id.type === 'Identifier') {
      const merged = scope.bindings.get(node.id.name);
      scope.bindings.set(
        node.id.name,
        lazy(scope, node, () => namespaceOf(node, merged?.read(), scope)),
      );
    } else if (node.type === 'TSEnumDeclaration') {
      scope.bindings.set(
        node.id.name,
        lazy(scope, node, () => enumOf(node, scope)),
      );
    } else if ((node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id) {
      scope.bindings.set(
        node.id.name,
        lazy(scope, node, () => evaluate(node, scope)),
      );
    }
  }
}

/** The names of the values that a declaration makes. */
export function declaredNames(node: Node): string[] {
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesBoundBy(id));
  const isValue = /^(Function|Class|TSEnum|TSModule)Declaration$/.test(node.type);
  return isValue && 'id' in node ? namesBoundBy(node.id ?? null) : [];
}

export function bind(pattern: Node | null, source: Field, scope: Scope): void {
  if (!pattern) return;
  const site = siteOf(scope, pattern);
  const part = (node: Node | null, take: (value: Value) => Value) =>
    node &&
    bind(
      node,
      lazy(scope, node, () => mapOptions(source.read(), take)),
      scope,
    );
  if (pattern.type === 'Identifier') scope.bindings.set(pattern.name, source);
  else if (pattern.type === 'AssignmentPattern') {
    part(pattern.left, (value) => (value === undefined ? evaluate(pattern.right, scope) : value));
  } else if (pattern.type === 'ArrayPattern') {
    pattern.elements.forEach((element, index) => {
      if (element?.type === 'RestElement') {
        part(element.argument, (value) =>
          is(value, 'array') ? { ...value, items: value.items.slice(index) } : unknown(site, value),
        );
      } else
        part(element, (value) => member(typeof value === 'string' ? undefined : value, `${index}`, site, scope.run));
    });
  } else if (pattern.type === 'ObjectPattern') {
    const keys = () =>
      pattern.properties.map((item) => item.type === 'Property' && keyOf(item.key, item.computed, scope));
    pattern.properties.forEach((property, index) => {
      if (property.type === 'RestElement')
        return part(property.argument, (value) => restOf(value, keys(), pattern, scope));
      part(property.value, (value) => {
        const key = keys()[index];
        return typeof key === 'string' ? member(value, key, site, scope.run) : unknown(site, key);
      });
    });
  }
}

function restOf(value: Value, taken: Value[], node: Node, scope: Scope): Value {
  const site = siteOf(scope, node);
  const source = asObject(value, site, scope.run);
  if (!source || taken.some((key) => !isPrimitive(key))) return unknown(site, value);
  return { ...source, fields: new Map(ownFields(source).filter(([key]) => !taken.includes(key))) };
}

function enumOf(node: TSEnumDeclaration, outer: Scope): ObjectValue {
  const scope = childScope(outer);
  const object = objectOf(siteOf(scope, node), []);
  scope.bindings.set(node.id.name, known(object.site, object));
  let next: Value = 0;
  for (const item of node.body.members) {
    const site = siteOf(scope, item);
    const name = String(keyOf(item.id, false, scope));
    const value: Value = item.initializer ? evaluate(item.initializer, scope) : next;
    scope.bindings.set(name, known(site, value));
    object.fields.set(name, known(site, value));
    if (typeof value === 'number') object.fields.set(`${value}`, known(site, name));
    else if (typeof value !== 'string') object.unread ??= site;
    next = typeof value === 'number' ? value + 1 : unknown(site);
  }
  return object;
}

function namespaceOf(node: Pick<TSModuleDeclaration, 'body'> & Node, merged: Value, outer: Scope): Value {
  const scope = childScope(outer);
  const statements = node.body?.type === 'TSModuleBlock' ? node.body.body : [];
  const target = is(merged, 'function') || is(merged, 'object') ? merged : objectOf(siteOf(scope, node), []);
  declare(statements, scope);
  const names = statements
    .filter(({ type }) => type === 'ExportNamedDeclaration')
    .map(declarationIn)
    .flatMap(declaredNames);
  for (const [name, field] of scope.bindings) if (names.includes(name)) target.fields.set(name, field);
  return target;
}
