import type { Node } from 'typescript/ast';
import type { Code } from '../code/code-index.ts';
import type { Frame, Origins } from '../code/origins.ts';
import type { TypeShapes } from '../type-shapes.ts';
import { fieldSlot, itemSlot, type Sign, type Slot } from './slot.ts';

/** The app's code, and the ways to ask about it. */
export interface Reader {
  code: Code;
  origins: Origins;
  shapes: TypeShapes;
  /** Hears of code that could not be read, as `file:line`. */
  onFault?(place: string, cause: string): void;
}

/** Wraps that are no property. */
export const RESULT = '()';
export const ITEM = '[]';
export const RESPONSE = '.json()';
export const TEXT = '""';
/** A client of unknown make, whose result may or may not have the body under `data`. */
export const MAYBE_DATA = 'data?';

/**
 * Part of an answer, as some expression holds it. `wraps` is what lies around it, outermost first: in the result of
 * `useQuery` it is under `data`, and in a function that returns it under `RESULT`. Promises do not count.
 */
export interface Value {
  slot: Slot;
  wraps: string[];
  frames: Frame[];
}

/** One answer on its way through the app. */
export interface Flow extends Reader {
  /** This expression has the value. */
  at(node: Node, value: Value | undefined): void;
  /** This variable, parameter or pattern gets the value. With `within`, only the reads inside that node count. */
  bind(declaration: Node | undefined, value: Value | undefined, within?: Node): void;
  /** The function that `callback` names is called with the value. What it returns comes out of `result.call`. */
  enter(callback: Node | undefined, index: number, value: Value | undefined, result?: Partial<Frame>): boolean;
  /** The project files whose types or reads said something. */
  files: Set<string>;
  /** How text was decoded on the way. */
  decoded?: 'json' | 'token';
}

export function wrapped(value: Value, ...wraps: string[]): Value {
  return { ...value, wraps: [...wraps, ...value.wraps] };
}

export function unwrapped(value: Value, count = 1): Value {
  return { ...value, wraps: value.wraps.slice(count) };
}

export function isBare({ wraps }: Value): boolean {
  return wraps.length === 0 || (wraps.length === 1 && wraps[0] === MAYBE_DATA);
}

/** The value of `value[name]`. Undefined when that is no part of the answer. */
export function propertyOf(value: Value, name: string): Value | undefined {
  const [outer] = value.wraps;
  if (outer === name || (outer === MAYBE_DATA && name === 'data')) return unwrapped(value);
  if (/^\d+$/.test(name)) return outer === ITEM || isBare(value) ? itemOf(value) : undefined;
  if (!isBare(value) || (outer && /^(status|statusText|headers|ok|error)$/.test(name))) return undefined;
  if (name === 'length') return void value.slot.signs.add('sized');
  const slot = fieldSlot(value.slot, name);
  return slot && { ...value, slot, wraps: [] };
}

export function itemOf(value: Value, sign: Sign = 'list'): Value | undefined {
  if (!isBare(value)) return /^(\[\]|\d+)$/.test(value.wraps[0] ?? '') ? unwrapped(value) : undefined;
  const slot = itemSlot(value.slot, sign);
  return slot && { ...value, slot, wraps: [] };
}
