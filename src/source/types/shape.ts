import type { Primitive, Site } from '../evaluate/values.ts';

/** A type's outermost layer. What is inside is read on demand, so a recursive type is no trouble. */
export type Shape =
  | { kind: 'string' | 'number' | 'boolean' | 'date' | 'function' | 'any' }
  | { kind: 'literal'; value: Primitive }
  | { kind: 'array' | 'set'; item: Type }
  | { kind: 'record' | 'map'; item: Type }
  | { kind: 'tuple' | 'union'; items: Type[] }
  | { kind: 'object'; members: Map<string, Member>; site?: Site }
  | { kind: 'unreadable'; site: Site; isFromPackage?: boolean };

export type Type = () => Shape;

export interface Member {
  type: Type;
  optional: boolean;
}

export function literal(value: Primitive): Shape {
  return { kind: 'literal', value };
}

export function union(shapes: Shape[]): Shape {
  return { kind: 'union', items: shapes.map((shape) => () => shape) };
}

export function alternativesOf(shape: Shape, depth = 0): Shape[] {
  return shape.kind === 'union' && depth < 10
    ? shape.items.flatMap((item) => alternativesOf(item(), depth + 1)).slice(0, 500)
    : [shape];
}

export function literalsOf(shape: Shape): Primitive[] | undefined {
  const options = alternativesOf(shape);
  return options.every((option) => option.kind === 'literal') ? options.map(({ value }) => value) : undefined;
}

/** `A & B`, and `interface A extends B`. What a package adds is nearly always optional, so it is passed over. */
export function intersect(shapes: Shape[], site: Site): Shape {
  const parts = shapes.map((shape) => alternativesOf(shape)[0] ?? shape);
  const plain = parts.find(({ kind }) => !['object', 'unreadable', 'any', 'record'].includes(kind));
  const unreadable = parts.find((part) => part.kind === 'unreadable' && !part.isFromPackage);
  const members = parts.flatMap((part) => (part.kind === 'object' ? [...part.members] : []));
  return plain ?? unreadable ?? { kind: 'object', members: new Map(members), site };
}
