import { isRecord, parseJsonOr } from '../catalog/data.ts';

export interface Leaf {
  /** The names of the fields that lead to it, outermost first. */
  names: string[];
  text: string;
}

/** Every string and number in a value, also in the JSON that its strings hold. */
export function* leavesOf(value: unknown, names: string[] = []): Generator<Leaf> {
  const inner = typeof value === 'string' && /^\s*[[{]/.test(value) ? parseJsonOr(value, value) : value;
  if (Array.isArray(inner)) for (const item of inner) yield* leavesOf(item, names);
  else if (isRecord(inner)) for (const [name, field] of Object.entries(inner)) yield* leavesOf(field, [...names, name]);
  else if (typeof inner === 'string' || typeof inner === 'number') yield { names, text: String(inner) };
}
