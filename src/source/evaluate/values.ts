import type { Node } from 'oxc-parser';
import type { SourceFile } from '../source-file.ts';
import type { Scope } from './scope.ts';

export interface Site {
  file: SourceFile;
  node: Node;
}

export type Primitive = string | number | boolean | null | undefined;

/** What an expression is known to be without running the app. */
export type Value = Primitive | Composite;

export type Composite =
  | ArrayValue
  | ObjectValue
  | FunctionValue
  | ElementValue
  | External
  | CallValue
  | Unknown
  | { kind: 'module'; site: Site; path: string }
  | { kind: 'promise'; site: Site; value: Value }
  /** One of the functions that `import.meta.glob` gives. */
  | { kind: 'loader'; site: Site; load(): Value }
  | { kind: 'regexp'; site: Site; pattern: RegExp }
  /** One of the options, on a condition that is decided at run time. */
  | { kind: 'either'; site: Site; options: Value[] };

export interface Unknown {
  kind: 'unknown';
  site: Site;
  cause?: 'cycle' | 'limit' | 'parameter' | 'not-found' | 'syntax';
  /** For `syntax`: the export that the broken file was asked for. */
  wanted?: { path: string; name: string };
}

export interface Gaps {
  /** There may be more members, which come from here. */
  unread?: Site;
  /** Some of the members are there only on a condition, which is here. */
  unsure?: Site;
}

export interface Field {
  site: Site;
  read(): Value;
  /** Reachable by name, but not an own key. */
  inherited?: boolean;
}

export interface ArrayValue extends Gaps {
  kind: 'array';
  site: Site;
  items: Value[];
}

export interface ObjectValue extends Gaps {
  kind: 'object';
  site: Site;
  fields: Map<string, Field>;
}

/** A function or a class. */
export interface FunctionValue {
  kind: 'function';
  site: Site;
  scope: Scope;
  fields: Map<string, Field>;
}

export interface ElementValue {
  kind: 'element';
  site: Site;
  /** A tag name, a component, or null for a fragment. */
  type: Value;
  props: ObjectValue;
}

/** Something that a package exports, a global, or a member of what one of them returned. */
export interface External {
  kind: 'external';
  site: Site;
  /** The import specifier, `globalThis`, or the call whose result this is a member of. */
  from: string | CallValue;
  /** `['default', 'lazy']` for `React.lazy`. */
  path: string[];
}

/** A call into a package, or a call of the project's own that made a function: `memo(Page)`, `withAuth(Page)`. */
export interface CallValue {
  kind: 'call';
  site: Site;
  callee: Value;
  args: Value[];
  fields: Map<string, Field>;
  /** What the project's own function returned. */
  result?: Value;
  /** It was made inside a function, not at the top of a module. */
  isLocal: boolean;
}

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== 'object' || value === null;
}

export function is<Kind extends Composite['kind']>(
  value: Value,
  kind: Kind,
): value is Extract<Composite, { kind: Kind }> {
  return typeof value === 'object' && value !== null && value.kind === kind;
}

/** Whether nothing is known of the value's type or content. */
export function isOpaque(value: Value): value is Unknown | External | CallValue {
  return is(value, 'unknown') || is(value, 'external') || (is(value, 'call') && !is(innermost(value), 'function'));
}

/** The first cause wins: `loadCases().map(f)` is unknown because of `loadCases()`. */
export function unknown(site: Site, ...operands: Value[]): Unknown {
  const origin = operands.flatMap(optionsOf).find(isOpaque);
  return is(origin, 'unknown') ? { ...origin, wanted: undefined } : { kind: 'unknown', site: origin?.site ?? site };
}

export function optionsOf(value: Value): Value[] {
  return is(value, 'either') ? value.options : [value];
}

const MAX_OPTIONS = 200;
const NEGATIVE_ZERO = Symbol('-0');

export function either(site: Site, values: Value[]): Value {
  // A Set takes -0 for 0.
  const distinct = new Set(values.flatMap(optionsOf).map((option) => (Object.is(option, -0) ? NEGATIVE_ZERO : option)));
  const options = [...distinct].map((option) => (typeof option === 'symbol' ? -0 : option));
  if (options.length > MAX_OPTIONS) return { kind: 'unknown', site, cause: 'limit' };
  return options.length > 1 ? { kind: 'either', site, options } : options[0];
}

export function mapOptions(value: Value, change: (option: Value) => Value): Value {
  return is(value, 'either') ? either(value.site, value.options.map(change)) : change(value);
}

/** Undefined when it is decided at run time. */
export function truthOf(value: Value): boolean | undefined {
  if (isPrimitive(value)) return Boolean(value);
  if (value.kind !== 'either') return isOpaque(value) ? undefined : true;
  const [first, ...rest] = value.options.map(truthOf);
  return rest.every((truth) => truth === first) ? first : undefined;
}

/** Looks through the project's own factories to what they returned. */
export function innermost(value: Value): Value {
  return is(value, 'call') && value.result ? innermost(value.result) : value;
}

export function known(site: Site, value: Value): Field {
  return { site, read: () => value };
}

export function objectOf(site: Site, entries: Iterable<readonly [string, Value]>): ObjectValue {
  return { kind: 'object', site, fields: new Map([...entries].map(([key, value]) => [key, known(site, value)])) };
}

/** The own fields in JavaScript's order, where whole numbers come first. */
export function ownFields({ fields }: ObjectValue): [string, Field][] {
  const rank = (key: string) => (/^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : 2 ** 32);
  return [...fields].filter(([, field]) => !field.inherited).sort(([a], [b]) => rank(a) - rank(b));
}

/** A field as it was written, whatever an unread spread may do to it. */
export function fieldOf(value: Value, key: string): Value {
  return is(value, 'object') ? value.fields.get(key)?.read() : undefined;
}

/** The last name of something imported from a package that matches `from`: `lazy` for `React.lazy`. */
export function importedName(value: Value, from: RegExp): string | undefined {
  return is(value, 'external') && typeof value.from === 'string' && from.test(value.from)
    ? value.path.at(-1)
    : undefined;
}

/** The value as JSON-like data, or undefined when any part of it is not known. */
export function toData(value: Value, above: Value[] = [], budget = { values: 100_000 }): { data: unknown } | undefined {
  if (isPrimitive(value)) return { data: value };
  if ((value.kind !== 'array' && value.kind !== 'object') || value.unread || value.unsure) return undefined;
  if (above.includes(value) || above.length > 50 || --budget.values < 0) return undefined;
  const entries =
    value.kind === 'array'
      ? value.items.entries()
      : ownFields(value).map(([key, field]) => [key, field.read()] as const);
  const data: [string | number, unknown][] = [];
  for (const [key, member] of entries) {
    const converted = toData(member, [...above, value], budget);
    if (!converted) return undefined;
    data.push([key, converted.data]);
  }
  return { data: value.kind === 'array' ? data.map(([, item]) => item) : Object.fromEntries(data) };
}

export function fromData(site: Site, data: unknown): Value {
  if (typeof data !== 'object' || data === null) return data as Primitive;
  if (Array.isArray(data)) return { kind: 'array', site, items: data.map((item) => fromData(site, item)) };
  return objectOf(
    site,
    Object.entries(data).map(([key, item]) => [key, fromData(site, item)]),
  );
}
