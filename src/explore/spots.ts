import { fieldOf, type DataShape } from '../catalog/data-shape.ts';
import { isRecord } from '../catalog/data.ts';
import type { Input } from '../catalog/trial.ts';

/** A field of an answer. In a list, it is that field of all items. */
export interface Spot {
  input: Input;
  path: string[];
  /** The last of the path, or nothing for the whole answer. */
  name: string;
  shape: DataShape | undefined;
  /** One for each item of the lists around it. */
  values: unknown[];
  /** The innermost list around it: how far down the path it lies, and its length. */
  rows?: { depth: number; count: number } | undefined;
  parent?: Spot;
}

const DEEPEST = 5;

/** From the outside in. Fields that the shape has and the answer lacks are among them. */
export function spotsOf(input: Input): Spot[] {
  const spots: Spot[] =
    input.json === undefined ? [] : [{ input, path: [], name: '', shape: input.shape, values: [input.json] }];
  for (const spot of spots) {
    const list = spot.values.find(Array.isArray);
    const objects = spot.values.flat().filter(isRecord);
    const shapes = objectShapesOf(spot.shape);
    const names = new Set([...objects.flatMap(Object.keys), ...shapes.flatMap(({ fields }) => Object.keys(fields))]);
    for (const name of objects.length > 0 && spot.path.length < DEEPEST ? names : []) {
      const options = shapes.flatMap((shape) => fieldOf(shape, name) ?? []);
      // The mark of a union of objects has another constant in each.
      const isMark = options.length > 1 && options.every(({ kind }) => kind === 'literal');
      spots.push({
        input,
        path: [...spot.path, name],
        name,
        shape: isMark ? { kind: 'union', options } : options[0],
        values: objects.map((object) => (Object.hasOwn(object, name) ? object[name] : undefined)),
        rows: list?.length ? { depth: spot.path.length, count: list.length } : spot.rows,
        parent: spot,
      });
    }
  }
  return spots;
}

function objectShapesOf(shape: DataShape | undefined): Extract<DataShape, { kind: 'object' }>[] {
  if (shape?.kind === 'list') return objectShapesOf(shape.item);
  if (shape?.kind === 'union') return shape.options.flatMap(objectShapesOf);
  return shape?.kind === 'object' ? [shape] : [];
}
