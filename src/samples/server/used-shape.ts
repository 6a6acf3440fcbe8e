import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { fieldOf, partsOf, type DataShape } from '../../catalog/data-shape.ts';
import { SESSION_FIELD } from '../../catalog/server-samples.ts';
import { wordsOf } from '../../catalog/words.ts';
import type { Flow, Reader, Value } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { newSlot, shapeOfSlot } from '../flow/slot.ts';
import { hasGaps } from '../merge-shapes.ts';
import type { ReadShape } from '../type-shapes.ts';
import { withPrismaRows } from './prisma.ts';
import type { AppReader } from './server-reader.ts';

/** What a server sends once, after something has happened. The happy path has none. */
const PASSING = /^(toast|flash|notice|alert|submission|last result)( message)?$/;

/** The shape of an expression's type. Where that has gaps, the queries behind the expression may fill them. */
export function shapeAt(reader: AppReader, type: Type, node: Node): ReadShape {
  const read = reader.shapes.ofType(type);
  const shape = hasGaps(read.shape) ? withPrismaRows(reader, reader.prisma, read.shape, node) : read.shape;
  return JSON.stringify(shape) === JSON.stringify(read.shape)
    ? read
    : { shape, files: [...read.files, ...reader.prisma.files] };
}

/** Fills the gaps that types leave with what the app reads. `start` says where the data enters its code. */
export function withUses(
  reader: Reader,
  typed: ReadShape,
  name: string,
  start: (flow: Flow, value: Value) => void,
): ReadShape {
  if (!hasGaps(typed.shape)) return { ...typed, shape: withoutPassing(typed.shape) };
  const slot = Object.assign(newSlot(name), typed.shape.kind !== 'unknown' && { typed: typed.shape });
  const { files } = follow(reader, (flow) => start(flow, { slot, wraps: [], frames: [] }));
  return {
    shape: withoutPassing(withAbsentUser(shapeOfSlot(slot), typed.shape)),
    files: [...new Set([...typed.files, ...files])],
  };
}

/** What has no type may be null, as it must be for a user who is signed out. */
function withAbsentUser(shape: DataShape, typed: DataShape): DataShape {
  if (shape.kind !== 'object') return shape;
  const fields = Object.entries(shape.fields).map(([name, field]) => {
    const isOpen = SESSION_FIELD.test(wordsOf(name)) && (fieldOf(typed, name)?.kind ?? typed.kind) === 'unknown';
    return [name, isOpen ? { ...field, nullable: true } : field];
  });
  return { ...shape, fields: Object.fromEntries(fields), ...(typed.kind === 'unknown' && { nullable: true }) };
}

/** The shape with `change` applied to each field, at any depth. */
export function withFields(shape: DataShape, change: (name: string, field: DataShape) => DataShape): DataShape {
  const inner = (part: DataShape) => withFields(part, change);
  if (shape.kind === 'object') {
    const fields = Object.entries(shape.fields).map(([name, field]) => [name, change(name, inner(field))]);
    return { ...shape, fields: Object.fromEntries(fields) };
  }
  if (shape.kind === 'union') return { ...shape, options: partsOf(shape).map(inner) };
  if (shape.kind === 'tuple') return { ...shape, items: partsOf(shape).map(inner) };
  return 'item' in shape ? { ...shape, item: inner(shape.item) } : shape;
}

function withoutPassing(shape: DataShape): DataShape {
  return withFields(shape, (name, field) => {
    const { optional, nullable, kind } = field;
    return PASSING.test(wordsOf(name)) && (optional || nullable || kind === 'unknown')
      ? { kind: 'cut', optional, nullable }
      : field;
  });
}
