import { isRecord } from '../../../catalog/data.ts';
import type { Edit } from '../../../catalog/edits.ts';

const SAME = Symbol('same');
/** No patch says this, such as that a field is gone. Whatever holds the value has to be replaced. */
const BEYOND = Symbol('beyond a patch');

/** The least that turns one answer into the other. Undefined if they are the same. */
export function editBetween(before: unknown, after: unknown): Edit | undefined {
  const patch = patchBetween(before, after);
  if (patch === SAME) return undefined;
  // A patch keeps the answer's headers, but needs a body that is JSON.
  return typeof patch !== 'object' ? { json: after } : { patch };
}

function patchBetween(before: unknown, after: unknown): unknown {
  if (Array.isArray(after)) {
    const patch = Array.isArray(before) && before.length === after.length ? changesOf(before, after) : BEYOND;
    return patch === BEYOND ? after : patch;
  }
  if (!isRecord(after)) return before === after ? SAME : after;
  if (!isRecord(before)) return Array.isArray(before) ? BEYOND : after;
  return Object.keys(before).every((key) => Object.hasOwn(after, key)) ? changesOf(before, after) : BEYOND;
}

function changesOf(before: object, after: object): unknown {
  const earlier = new Map(Object.entries(before));
  const changes = Object.entries(after)
    .map(([key, value]) => [key, patchBetween(earlier.get(key), value)])
    .filter(([, patch]) => patch !== SAME);
  if (changes.some(([, patch]) => patch === BEYOND)) return BEYOND;
  return changes.length === 0 ? SAME : Object.fromEntries(changes);
}
