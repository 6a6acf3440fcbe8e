import { isRecord } from '../../catalog/data.ts';
import { ABSENT } from '../../catalog/found.ts';

function isPlain(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/**
 * `value` with the changes of `patch`; neither is changed. Objects merge, and anything else replaces what was there.
 * An object on a list changes every item, or only the items that its numeric keys name. `'$absent'` takes a field out.
 *
 * @example applyPatch(order, { isPaid: false, items: { 0: { quantity: 3 } } })
 */
export function applyPatch(value: unknown, patch: unknown): unknown {
  if (!isPlain(patch)) return patch;
  if (value instanceof Promise) return value.then((resolved) => applyPatch(resolved, patch));
  const changes = Object.entries(patch);
  if (Array.isArray(value)) {
    const forAll = Object.fromEntries(changes.filter(([key]) => !/^\d+$/.test(key)));
    return value.map((item: unknown, index) => {
      const changed = Object.keys(forAll).length > 0 ? applyPatch(item, forAll) : item;
      return Object.hasOwn(patch, index) ? applyPatch(changed, patch[index]) : changed;
    });
  }
  const base = isRecord(value) ? value : {};
  const changed = changes.map(([key, change]) => [
    key,
    applyPatch(Object.hasOwn(base, key) ? base[key] : undefined, change),
  ]);
  const fields = Object.entries({ ...base, ...Object.fromEntries(changed) });
  return Object.fromEntries(fields.filter(([key]) => patch[key] !== ABSENT));
}
