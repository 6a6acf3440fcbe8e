export type Scalar = string | number | boolean;

/** What some data looks like. Plain JSON, and always a finite tree. */
export type DataShape = ScalarShape | LiteralShape | ListShape | TupleShape | ObjectShape | UnionShape | CutShape;

interface Presence {
  optional?: boolean;
  nullable?: boolean;
  /** The value comes in a promise. */
  deferred?: boolean;
}

export type Format =
  | 'date-time'
  | 'date'
  | 'time'
  | 'email'
  | 'url'
  | 'uuid'
  | 'picture'
  | 'numeric'
  | 'money'
  | 'json'
  | 'integer';

export interface Hints {
  format?: Format;
  /** Values that the app compares it with, or that a schema gives as examples. Others may be valid too. */
  values?: Scalar[];
  /** The bounds of a number, or of a string's length. */
  min?: number;
  max?: number;
}

/** For `unknown`, the field's name decides. */
export interface ScalarShape extends Presence, Hints {
  kind: 'unknown' | 'string' | 'number' | 'bigint' | 'boolean' | 'date';
}

export interface LiteralShape extends Presence {
  kind: 'literal';
  value: Scalar | null;
}

/** A `record` is an object with any keys. */
export interface ListShape extends Presence {
  kind: 'list' | 'set' | 'record' | 'map';
  item: DataShape;
}

export interface TupleShape extends Presence {
  kind: 'tuple';
  items: DataShape[];
}

export interface ObjectShape extends Presence {
  kind: 'object';
  /** The name of its type or schema. */
  name?: string;
  fields: Record<string, DataShape>;
  /** No type lists its fields, so the app may read more than these. */
  open?: boolean;
}

export interface UnionShape extends Presence {
  kind: 'union';
  options: DataShape[];
}

/** Where a recursive or huge type was cut off. A list of it is empty. */
export interface CutShape extends Presence {
  kind: 'cut';
}

export const UNKNOWN: DataShape = { kind: 'unknown' };

/** The shapes directly inside this one. */
export function partsOf(shape: DataShape): DataShape[] {
  if (shape.kind === 'object') return Object.values(shape.fields);
  if (shape.kind === 'union') return shape.options;
  if (shape.kind === 'tuple') return shape.items;
  return 'item' in shape ? [shape.item] : [];
}

export function fieldOf(shape: DataShape | undefined, name: string): DataShape | undefined {
  return shape?.kind === 'object' && Object.hasOwn(shape.fields, name) ? shape.fields[name] : undefined;
}

/** Takes `wordsOf` a field's name. For other fields, such as a name, a value that the app compares with is a special case. */
export function hasFewValues(words: string): boolean {
  return /\b(status|state|type|kind|action|role|health|stage|phase|level|mode|method|category|priority|severity|gender|plan|visibility|provider|result|code|permission|scope|authority|initialized|colou?r|sector|industry|currency|unit)$|^$/.test(
    words,
  );
}
