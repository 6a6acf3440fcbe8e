import { fieldOf, partsOf, type DataShape, type ObjectShape, type UnionShape } from '../catalog/data-shape.ts';

/** Nothing is known of it. */
export function isBlank(shape: DataShape): boolean {
  if (shape.kind === 'object') return Object.keys(shape.fields).length === 0;
  if (shape.kind === 'record') return isBlank(shape.item);
  return shape.kind === 'unknown' || shape.kind === 'cut' || (shape.kind === 'literal' && shape.value === null);
}

/** The code that reads it may still tell more: what a blank is, or which kind of object it wants. */
export function hasGaps(shape: DataShape): boolean {
  if (shape.kind === 'union' && shape.options.some(({ kind }) => kind === 'object')) return true;
  if (shape.kind === 'object' && shape.open) return true;
  // Counts and flags are read by their names.
  if (shape.kind === 'record' && /^(number|boolean)$/.test(shape.item.kind)) return true;
  return (isBlank(shape) && shape.kind !== 'cut') || partsOf(shape).some(hasGaps);
}

const isScalar = (shape: DataShape) => /^(unknown|string|number|boolean|bigint|date)$/.test(shape.kind);

/**
 * What two sources say of the same data. Where they disagree, the first is right. With `narrows`, a constant in the
 * second is one that the app insists on, which rules out the other members of a union.
 */
export function mergeShapes(first: DataShape, second: DataShape | undefined, narrows = false): DataShape {
  if (!second) return first;
  const { optional, nullable = first.kind === 'literal' && first.value === null } = first;
  const presence = { ...(optional && { optional }), ...(nullable && { nullable }) };
  if (isScalar(first) && isScalar(second))
    return { ...second, ...first, kind: first.kind === 'unknown' ? second.kind : first.kind } as DataShape;
  if (isBlank(second) || first.kind === 'cut') return first;
  if (isBlank(first) || (narrows && second.kind === 'literal' && !(first.kind === 'literal' || 'item' in first)))
    return { ...second, ...presence };
  if (first.kind === 'object' && second.kind === 'object') return mergeObjects(first, second, narrows);
  if ('item' in first && 'item' in second) return { ...first, item: mergeShapes(first.item, second.item, narrows) };
  if (first.kind === 'record' && second.kind === 'object') {
    // The keys that the app reads must be there.
    const fields = Object.entries(second.fields).map(([name, field]) => [name, mergeShapes(first.item, field)]);
    return { ...second, ...presence, fields: Object.fromEntries(fields) };
  }
  if (first.kind === 'string' && second.kind === 'union' && second.options.every(({ kind }) => kind === 'literal'))
    return { ...second, ...presence };
  if (first.kind === 'union') return mergeIntoUnion(first, second, narrows);
  const member = second.kind === 'union' ? second.options.find((option) => canBe(first, option)) : undefined;
  return mergeShapes(first, member, narrows);
}

function mergeObjects(first: ObjectShape, second: ObjectShape, narrows: boolean): ObjectShape {
  const names = new Set([...Object.keys(first.fields), ...Object.keys(second.fields)]);
  const fields = [...names].map((name) => {
    const [own, other] = [fieldOf(first, name), fieldOf(second, name)];
    return [name, own ? mergeShapes(own, other, narrows) : other];
  });
  const name = first.name ?? second.name;
  return { ...first, ...(name && { name }), fields: Object.fromEntries(fields) };
}

function mergeIntoUnion(union: UnionShape, second: DataShape, narrows: boolean): DataShape {
  const members = second.kind === 'union' ? second.options : [second];
  const isSomeOptions = (name: string) => union.options.some((option) => fieldOf(option, name));
  const merged = union.options.map((option) => {
    const member = members.find((other) => canBe(option, other));
    if (member?.kind !== 'object') return mergeShapes(option, member, narrows);
    // A field of one member is not given to the others.
    const fields = Object.entries(member.fields).filter(([name]) => fieldOf(option, name) || !isSomeOptions(name));
    return mergeShapes(option, { ...member, fields: Object.fromEntries(fields) }, narrows);
  });
  const wanted = narrows
    ? merged.filter((option) => members.some((other) => other.kind === 'object' && canBe(option, other)))
    : [];
  const options = wanted.length > 0 ? wanted : merged;
  return { ...union, options };
}

/** Of the same kind, and with no constant that differs. */
function canBe(one: DataShape, other: DataShape): boolean {
  if (one.kind === 'literal' && other.kind === 'literal') return one.value === other.value;
  if (one.kind !== 'object') return one.kind === other.kind;
  const agrees = ([name, field]: [string, DataShape]) =>
    field.kind !== 'literal' || fieldOf(other, name)?.kind !== 'literal' || canBe(field, fieldOf(other, name) ?? field);
  return other.kind === 'object' && Object.entries(one.fields).every(agrees);
}
