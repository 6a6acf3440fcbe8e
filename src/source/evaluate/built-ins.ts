import { call, promiseOf } from './functions.ts';
import { asObject, inheritGaps, leaveUnread, spreadFields, spreadItems } from './literals.ts';
import { exportOf, importModule } from './modules.ts';
import { MAX_STRING } from './operators.ts';
import { MAX_STEPS, type Scope } from './scope.ts';
import {
  either,
  fieldOf,
  fromData,
  importedName,
  is,
  isOpaque,
  isPrimitive,
  known,
  mapOptions,
  objectOf,
  ownFields,
  toData,
  truthOf,
  unknown,
  type ArrayValue,
  type External,
  type Field,
  type Site,
  type Value,
} from './values.ts';

type BuiltIn = (args: Value[], site: Site, scope: Scope) => Value;

const ofPrimitive =
  (convert: (value: unknown) => Value): BuiltIn =>
  (args, site) =>
    args.length === 1 && isPrimitive(args[0]) ? convert(args[0]) : unknown(site, ...args);

const ofFields =
  (take: (key: string, field: Field) => Value): BuiltIn =>
  ([values], site, { run }) =>
    mapOptions(values, (value) => {
      const object = asObject(value, site, run);
      if (!object) return unknown(site, value);
      return inheritGaps(
        { kind: 'array', site, items: ownFields(object).map(([key, field]) => take(key, field)) },
        object,
      );
    });

const GLOBALS = new Map<string, BuiltIn>([
  ['String', ofPrimitive(String)],
  ['Number', ofPrimitive(Number)],
  ['Boolean', ([value], site) => truthOf(value) ?? unknown(site, value)],
  ['Object.keys', ofFields((key) => key)],
  ['Object.values', ofFields((_, field) => field.read())],
  ['Object.entries', ofFields((key, field) => ({ kind: 'array', site: field.site, items: [key, field.read()] }))],
  ['Object.fromEntries', fromEntries],
  ['Object.assign', assignFields],
  ['Object.freeze', ([value]) => value],
  ['Object.create', inherit],
  ['Array.from', arrayFrom],
  [
    'Array.isArray',
    ([values], site) => mapOptions(values, (value) => (isOpaque(value) ? unknown(site, value) : is(value, 'array'))),
  ],
  ['Promise.resolve', ([value], site) => promiseOf(value, site)],
  ['Promise.all', promiseAll],
  ['require', ([name], site, { run }) => importModule(name, site, run)],
  ['import.meta.glob', glob],
]);

const REACT = new Map<string, BuiltIn>([
  ['useMemo', ([compute], site, scope) => call(compute, [], site, scope)],
  ['useCallback', ([callback]) => callback],
  ['createElement', createElement],
  ['toArray', ([children]) => children],
  ['useState', useState],
]);

/** Undefined for a function that is not understood. */
export function callBuiltIn(callee: External, args: Value[], site: Site, scope: Scope): { value: Value } | undefined {
  const name = callee.path.at(-1) ?? '';
  if (scope.run.stubs.has(name)) return { value: scope.run.stubs.get(name) };
  const builtIn =
    callee.from === 'globalThis'
      ? GLOBALS.get(callee.path.join('.'))
      : importedName(callee, /^react$/) && REACT.get(name);
  return builtIn && site.node.type !== 'NewExpression' ? { value: builtIn(args, site, scope) } : undefined;
}

/** The state starts as what is written, and may become anything. */
function useState([initial]: Value[], site: Site, scope: Scope): Value {
  const start = is(initial, 'function') ? call(initial, [], site, scope) : initial;
  return {
    kind: 'array',
    site,
    items: [isPrimitive(start) ? unknown(site) : either(site, [start, unknown(site)]), unknown(site)],
  };
}

function listOf(value: Value, site: Site, { run }: Scope): ArrayValue {
  const list: ArrayValue = { kind: 'array', site, items: [] };
  spreadItems(list, value, site, run);
  return list;
}

function fromEntries([entries]: Value[], site: Site, scope: Scope): Value {
  const list = listOf(entries, site, scope);
  const object = inheritGaps(objectOf(site, []), list);
  for (const entry of list.items) {
    const [key, value] = is(entry, 'array') && !entry.unread && !entry.unsure ? entry.items : [unknown(site, entry)];
    if (isPrimitive(key)) object.fields.set(String(key), known(site, value));
    else leaveUnread(object, unknown(site, key).site);
  }
  return object;
}

function assignFields([target, ...sources]: Value[], site: Site, { run }: Scope): Value {
  if (!is(target, 'object') && !is(target, 'function') && !is(target, 'call')) return unknown(site, target);
  const object = is(target, 'object') ? target : { ...objectOf(site, []), fields: target.fields };
  for (const source of sources) {
    spreadFields(
      object,
      run.unsure ? { kind: 'either', site: run.unsure, options: [source, undefined] } : source,
      site,
      run,
    );
  }
  return target;
}

function inherit([prototype]: Value[], site: Site): Value {
  if (!is(prototype, 'object')) return prototype === null ? objectOf(site, []) : unknown(site, prototype);
  return {
    ...prototype,
    fields: new Map(
      [...prototype.fields].map(([key, field]) => [
        key,
        { site: field.site, read: () => field.read(), inherited: true },
      ]),
    ),
  };
}

function arrayFrom([source, change]: Value[], site: Site, scope: Scope): Value {
  const length = is(source, 'object') && source.fields.size === 1 ? fieldOf(source, 'length') : undefined;
  const isCounted = typeof length === 'number' && (scope.run.steps += Math.max(length, 0)) <= MAX_STEPS;
  const list = listOf(isCounted ? { kind: 'array', site, items: Array.from({ length }) } : source, site, scope);
  const gap = list.unread ?? list.unsure;
  if (change !== undefined)
    list.items = list.items.map((item, index) => call(change, [item, gap ? unknown(gap) : index], site, scope));
  return list;
}

function promiseAll([promises]: Value[], site: Site, scope: Scope): Value {
  const list = listOf(promises, site, scope);
  return promiseOf({ ...list, items: list.items.map((item) => (is(item, 'promise') ? item.value : item)) }, site);
}

function createElement([type, given, ...children]: Value[], site: Site, { run }: Scope): Value {
  const props = objectOf(site, []);
  spreadFields(props, given, site, run);
  if (children.length > 0)
    props.fields.set(
      'children',
      known(site, children.length > 1 ? { kind: 'array', site, items: children } : children[0]),
    );
  return { kind: 'element', site, type, props };
}

function glob([patterns, options]: Value[], site: Site, scope: Scope): Value {
  const written = toData(patterns);
  if (!written) return unknown(site, patterns);
  const name = fieldOf(options, 'import');
  const object = objectOf(site, []);
  for (const [key, path] of scope.run.sources.glob([written.data].flat().map(String), site.file.path)) {
    const load = (): Value =>
      typeof name === 'string' ? exportOf(path, name, site, scope.run) : { kind: 'module', site, path };
    const read = (): Value => (fieldOf(options, 'eager') ? load() : { kind: 'loader', site, load });
    object.fields.set(key, { site, read });
  }
  return object;
}

const PURE_METHODS = new Set(
  `at charAt concat endsWith includes indexOf lastIndexOf localeCompare match normalize padEnd padStart repeat replace
  replaceAll slice split startsWith substring test toFixed toLowerCase toString toUpperCase trim trimEnd trimStart`.split(
    /\s+/,
  ),
);

/** Strings, numbers and regular expressions are real here, so their own methods give the answer. */
export function callPrimitiveMethod(receiver: Value, name: string, args: Value[], site: Site, scope: Scope): Value {
  let isKnown = true;
  const real = (value: Value): unknown => {
    if (is(value, 'regexp')) return new RegExp(value.pattern);
    if (is(value, 'function') && name.startsWith('replace')) {
      return (...parts: unknown[]) =>
        real(
          call(
            value,
            parts.map((part) => fromData(site, part)),
            site,
            scope,
          ),
        );
    }
    isKnown &&= isPrimitive(value);
    return isKnown ? value : '';
  };
  const isHuge = /^(repeat|pad)/.test(name) && Number(args[0]) > MAX_STRING;
  if (!PURE_METHODS.has(name) || isHuge) return unknown(site);
  try {
    const target = real(receiver) as Record<string, (...given: unknown[]) => unknown>;
    const result = target[name]?.(...args.map(real));
    const isSmall = typeof result !== 'string' || result.length <= MAX_STRING;
    return isKnown && isSmall && target[name] ? fromData(site, result) : unknown(site, ...args);
  } catch {
    return unknown(site);
  }
}
