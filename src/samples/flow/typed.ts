import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { partsOf, UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import { fileOf, isTyped } from '../code/syntax.ts';
import { hasGaps, isBlank, mergeShapes } from '../merge-shapes.ts';
import { ITEM, MAYBE_DATA, RESPONSE, RESULT, TEXT, type Flow, type Reader, type Value } from './flow.ts';
import { typeOf } from './slot.ts';

/** The wrap that a client's result has around the body. Undefined when the result is the body. */
export function wrapOfResult({ code }: Reader, type: Type): string | undefined {
  const { ts } = code.program;
  const has = (name: string) => type.getProperties().some((property) => property.name === name);
  if (type.flags & ts.TypeFlags.AnyOrUnknown) return MAYBE_DATA;
  if (has('json')) return RESPONSE;
  if (has('data') && ['headers', 'request', 'response', 'isLoading', 'statusText'].some(has)) return 'data';
  return has('body') && has('status') ? 'body' : undefined;
}

export function settled({ code }: Reader, type: Type): Type {
  const awaited = code.program.awaited(type);
  return awaited.isObjectType() ? awaited : code.program.checker.getNonNullableType(awaited);
}

function inside(reader: Reader, outer: Type, wraps: string[]): Type | undefined {
  const { checker, ts } = reader.code.program;
  if (outer.flags & ts.TypeFlags.AnyOrUnknown) return undefined;
  const type = settled(reader, outer);
  const [wrap, ...rest] = wraps;
  if (wrap === undefined || wrap === MAYBE_DATA) {
    // Behind an interceptor that returns the body, the types still speak of a response.
    const own = wrapOfResult(reader, type);
    if (!own) return type;
    return own === 'data' ? inside(reader, type, ['data']) : undefined;
  }
  const inner =
    wrap === RESULT
      ? type.getCallSignatures()[0]?.getReturnType()
      : wrap === ITEM
        ? type.getNumberIndexType()
        : checker.getTypeOfPropertyOfType(type, wrap);
  return inner && inside(reader, inner, rest);
}

/** `never[]`, the type of a bare `[]`, says nothing of the items. */
function withoutNever(shape: DataShape): DataShape {
  return shape.kind === 'list' && shape.item.kind === 'cut' ? { ...shape, item: UNKNOWN } : shape;
}

/** What one component says of its data is only a part of it, unless it names the data's own type. */
function opened(shape: DataShape): DataShape {
  if (shape.kind === 'list') return { ...shape, item: opened(shape.item) };
  if (shape.kind !== 'object' || (shape.name && !shape.name.endsWith('Props'))) return shape;
  const fields = Object.entries(shape.fields).map(([name, field]) => [name, opened(field)]);
  return { ...shape, open: true, fields: Object.fromEntries(fields) };
}

export function noteShapeOf(flow: Flow, type: Type, { slot }: Value, isWanted = false, isPart = false): void {
  const { shape, files } = flow.shapes.ofType(type);
  // What a library would accept, such as any ReactNode, is not what the data is.
  const isLoose =
    isWanted && files.length === 0 && (partsOf(shape).length > 0 || shape.kind === 'date') && shape.kind !== 'list';
  if (isBlank(shape) || isLoose) return;
  // An answer may be handed to a logger or a toast as text, so any other type that it meets comes first.
  if (shape.kind === 'string' && !slot.parent && !slot.name && !slot.typed) return void slot.signs.add('string');
  // `Array.isArray` makes an `any[]` of anything.
  if (shape.kind === 'list' && shape.item.kind === 'unknown') return void slot.signs.add('maybe-list');
  slot.typed = mergeShapes(typeOf(slot) ?? UNKNOWN, withoutNever(isPart ? opened(shape) : shape));
  for (const file of files) flow.files.add(file);
}

/** Notes the type that an expression has or, if it has none, the type that is wanted of it. */
export function noteType(flow: Flow, node: Node, value: Value): void {
  const known = typeOf(value.slot);
  if (!isTyped(node) || value.wraps.includes(RESPONSE) || value.wraps.includes(TEXT) || (known && !hasGaps(known)))
    return;
  const { checker } = flow.code.program;
  // The type of `{ ...body, extra }` or of `body ?? {}` is that of the other part.
  const isMixed = ast.isObjectLiteralExpression(node) || ast.isBinaryExpression(node) || ast.isJsxAttributes(node);
  const isPart = fileOf(node).endsWith('x');
  const own = isMixed ? undefined : inside(flow, checker.getTypeAtLocation(node), value.wraps);
  if (own) return noteShapeOf(flow, own, value, false, isPart);
  const context = ast.isExpression(node) ? checker.getContextualType(node) : undefined;
  const wanted = context && inside(flow, context, value.wraps);
  if (wanted) noteShapeOf(flow, wanted, value, true, isPart);
}

/** For `schema.parse(value)`: what a zod, valibot or other Standard Schema takes in. */
export function noteSchema(flow: Flow, schema: Node, value: Value): boolean {
  const { node } = flow.origins.of({ node: schema, frames: value.frames }) ?? { node: schema };
  const type = flow.code.program.checker.getTypeAtLocation(node);
  const input = inside(flow, type, ['_input']) ?? inside(flow, type, ['~standard', 'types', 'input']);
  if (input && value.wraps.length === 0) noteShapeOf(flow, input, value);
  return input !== undefined;
}
