import { shortHash } from '../../catalog/ids.ts';
import type { SessionUser } from '../session/user.ts';

/** The moment that all sample dates lie around. */
export const SAMPLE_NOW = '2025-03-18T10:30:00Z';

/** How many things of each kind there are. References to another thing stay within this. */
export const LIST_LENGTH = 5;

/** Where a value goes. A value follows from this alone, so no field can change another. */
export interface Spot {
  /** In words: `first name`. */
  field: string;
  /** The kind of thing that has the field: `user`. Empty when nothing names it. */
  entity: string;
  /** Which of those things, from 1. */
  n: number;
  /** False in an envelope, where `total` counts rows, and true in a row, where it is money. */
  isInRow: boolean;
  user: SessionUser;
}

export function hashOf(text: string): number {
  return parseInt(shortHash(text), 36);
}

/** Neighbours get different items, and so do the fields and kinds that `salt` names. */
export function pick<Item>(items: readonly Item[], n: number, salt = ''): Item {
  return items[(Math.max(n, 1) - 1 + (salt ? hashOf(salt) : 0)) % items.length] as Item;
}

/** A whole number from `low` to `high` that belongs to this field of this thing. */
export function between({ entity, field, n }: Spot, low: number, high: number): number {
  return low + (hashOf(`${n} ${entity} ${field} ${n}`) % (high - low + 1));
}

/** The thing that thing `n` refers to. */
export function referenceOf(n: number): number {
  return ((Math.max(n, 1) - 1) % LIST_LENGTH) + 1;
}

export type Rules<Value> = [field: RegExp, make: (spot: Spot) => Value | undefined][];

/** The value of the first rule that fits the field and has one. */
export function byName<Value>(rules: Rules<Value>, spot: Spot): Value | undefined {
  for (const [pattern, make] of rules) {
    const value = pattern.test(spot.field) ? make(spot) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}
