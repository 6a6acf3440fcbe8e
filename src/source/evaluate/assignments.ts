import type { AssignmentExpression, Node, UnaryExpression, UpdateExpression } from 'oxc-parser';
import { namesBoundBy } from '../references.ts';
import { evaluate } from './expressions.ts';
import { keyOf, leaveUnread, setField } from './literals.ts';
import { binary, logical } from './operators.ts';
import { ownerOf, siteOf, type Scope } from './scope.ts';
import { either, is, known, optionsOf, unknown, type Field, type Value } from './values.ts';

export function assign(node: AssignmentExpression | UpdateExpression | UnaryExpression, scope: Scope): Value {
  const site = siteOf(scope, node);
  if (node.type === 'UnaryExpression') {
    const object = node.argument.type === 'MemberExpression' ? evaluate(node.argument.object, scope) : undefined;
    if (is(object, 'object') || is(object, 'array')) object.unsure ??= site;
    write(node.argument, known(site, undefined), scope);
    return true;
  }
  if (node.type === 'UpdateExpression') {
    const before = binary('*', evaluate(node.argument, scope), 1, site);
    const after = binary(node.operator.charAt(0), before, 1, site);
    write(node.argument, known(site, after), scope);
    return node.prefix ? after : before;
  }
  const operator = node.operator.slice(0, -1);
  const right = () => evaluate(node.right, scope);
  const compute = () => {
    if (operator === '') return right();
    const left = evaluate(node.left, scope);
    return ['||', '&&', '??'].includes(operator)
      ? logical(operator, left, right, site, scope.run)
      : binary(operator, left, right(), site);
  };
  const value = compute();
  write(node.left, known(site, value), scope);
  return value;
}

function write(target: Node, field: Field, scope: Scope): void {
  const { unsure } = scope.run;
  if (target.type === 'TSAsExpression' || target.type === 'TSNonNullExpression')
    return write(target.expression, field, scope);
  if (target.type !== 'MemberExpression') {
    const value = target.type === 'Identifier' ? field.read() : unknown(field.site);
    for (const name of namesBoundBy(target)) {
      const bindings = ownerOf(name, scope)?.bindings;
      bindings?.set(name, known(field.site, unsure ? either(unsure, [bindings.get(name)?.read(), value]) : value));
    }
    return;
  }
  const objects = evaluate(target.object, scope);
  const key = keyOf(target.property, target.computed, scope);
  for (const object of optionsOf(objects)) {
    if (is(object, 'array')) object.unread ??= field.site;
    else if (is(object, 'object')) {
      if (typeof key === 'string') setField(object, key, field, is(objects, 'either') ? objects.site : unsure);
      else leaveUnread(object, unknown(field.site, key).site);
    } else if (typeof key === 'string' && (is(object, 'function') || is(object, 'call'))) object.fields.set(key, field);
  }
}
