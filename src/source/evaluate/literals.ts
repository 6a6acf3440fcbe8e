import type { Node, ObjectExpression } from 'oxc-parser';
import { evaluate } from './expressions.ts';
import { call } from './functions.ts';
import { exportsOf } from './modules.ts';
import { binary } from './operators.ts';
import { deferred, lazy, MAX_STEPS, siteOf, type Run, type Scope } from './scope.ts';
import {
  either,
  importedName,
  is,
  isPrimitive,
  known,
  optionsOf,
  ownFields,
  unknown,
  type ArrayValue,
  type Field,
  type ObjectValue,
  type Site,
  type Value,
} from './values.ts';

export function keyOf(key: Node, computed: boolean, scope: Scope): Value {
  if (!computed && (key.type === 'Identifier' || key.type === 'PrivateIdentifier')) return key.name;
  return binary('+', '', evaluate(key, scope), siteOf(scope, key));
}

export function evaluateArray(elements: (Node | null)[], node: Node, scope: Scope): ArrayValue {
  const array: ArrayValue = { kind: 'array', site: siteOf(scope, node), items: [] };
  for (const element of elements) {
    if (element === null) array.unsure = array.site;
    else if (element.type !== 'SpreadElement') array.items.push(evaluate(element, scope));
    else spreadItems(array, evaluate(element.argument, scope), siteOf(scope, element.argument), scope.run);
  }
  return array;
}

export function spreadItems(target: ArrayValue, value: Value, site: Site, run: Run): void {
  if (is(value, 'either')) target.unsure ??= value.site;
  for (const option of optionsOf(membersOfSet(value, site))) {
    const items = typeof option === 'string' ? Array.from(option) : is(option, 'array') ? option.items : undefined;
    run.steps += items?.length ?? 0;
    if (items && run.steps <= MAX_STEPS) target.items = target.items.concat(items);
    else if (!is(value, 'either') || !isPrimitive(option)) target.unread ??= unknown(site, option).site;
    if (is(option, 'array')) inheritGaps(target, option);
  }
}

/** `[...new Set(names)]`. A set that is kept in a variable could have been added to, so it stays unknown. */
function membersOfSet(value: Value, { file, node }: Site): Value {
  if (!is(value, 'call') || importedName(value.callee, /^globalThis$/) !== 'Set') return value;
  const [list] = value.args;
  const isInPlace = value.site.file === file && value.site.node.start >= node.start && value.site.node.end <= node.end;
  return isInPlace && is(list, 'array') && list.items.every(isPrimitive)
    ? { ...list, items: [...new Set(list.items)] }
    : value;
}

export function inheritGaps<Target extends ArrayValue | ObjectValue>(
  target: Target,
  source: ArrayValue | ObjectValue,
): Target {
  target.unread ??= source.unread;
  target.unsure ??= source.unsure;
  return target;
}

export function evaluateObject(node: ObjectExpression, scope: Scope): ObjectValue {
  const object: ObjectValue = { kind: 'object', site: siteOf(scope, node), fields: new Map() };
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      spreadFields(object, evaluate(property.argument, scope), siteOf(scope, property.argument), scope.run);
      continue;
    }
    const key = keyOf(property.key, property.computed, scope);
    if (typeof key !== 'string') {
      leaveUnread(object, unknown(siteOf(scope, property.key), key).site);
    } else if (property.kind === 'get') {
      const getter = evaluate(property.value, scope);
      object.fields.set(
        key,
        lazy(scope, property, () => call(getter, [], object.site, scope, object)),
      );
    } else if (property.kind === 'init') {
      const field = deferred(scope, property, () => evaluate(property.value, scope));
      field.inherited = key === '__proto__' && !property.computed && !property.shorthand && !property.method;
      object.fields.set(key, field);
    }
  }
  return object;
}

/** The fields of anything that has some, as `Object.entries` sees them. Undefined when they are not known. */
export function asObject(value: Value, site: Site, run: Run): ObjectValue | undefined {
  if (is(value, 'object')) return value;
  if (is(value, 'module')) return exportsOf(value.path, site, run);
  const items =
    typeof value === 'string' ? value.split('') : isPrimitive(value) ? [] : is(value, 'array') && value.items;
  if (!items) return undefined;
  const object: ObjectValue = {
    kind: 'object',
    site,
    fields: new Map(items.map((item, index) => [`${index}`, known(site, item)])),
  };
  return is(value, 'array') ? inheritGaps(object, value) : object;
}

export function spreadFields(target: ObjectValue, value: Value, site: Site, run: Run): void {
  const condition = is(value, 'either') ? value.site : undefined;
  for (const option of optionsOf(value)) {
    const source = asObject(option, site, run);
    if (!source || source.unread) leaveUnread(target, source?.unread ?? unknown(site, option).site);
    if (!source) continue;
    run.steps += source.fields.size;
    for (const [key, field] of ownFields(source)) setField(target, key, field, condition ?? source.unsure);
  }
}

/** On a `condition`, the field may also keep what it had. */
export function setField(target: ObjectValue, key: string, field: Field, condition: Site | undefined): void {
  const before = target.fields.get(key);
  if (condition && !before) target.unsure ??= condition;
  target.fields.set(
    key,
    condition ? readOnce(field.site, () => either(condition, [before?.read(), field.read()])) : field,
  );
}

/** Fields of unknown names arrive, which may also replace any that is there. */
export function leaveUnread(target: ObjectValue, site: Site): void {
  target.unread ??= site;
  for (const [key, field] of target.fields) {
    target.fields.set(
      key,
      readOnce(field.site, () => either(site, [field.read(), unknown(site)])),
    );
  }
}

/** Each spread reads the fields before it, which would otherwise double the work with every one. */
function readOnce(site: Site, read: () => Value): Field {
  let result: [Value] | undefined;
  return { site, read: () => (result ??= [read()])[0] };
}
