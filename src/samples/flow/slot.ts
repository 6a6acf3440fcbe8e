import {
  fieldOf,
  hasFewValues,
  UNKNOWN,
  type DataShape,
  type Format,
  type Hints,
  type Scalar,
} from '../../catalog/data-shape.ts';
import { isPlural, singular, wordsOf } from '../../catalog/words.ts';
import { memo } from '../../source/memo.ts';
import { mergeShapes } from '../merge-shapes.ts';

/**
 * `sized` has a length, as lists and strings do. `keyed` is read with keys that are not known. `shown` is text on the page.
 * A `maybe-list` is asked whether it is a list, and a `ratio` is multiplied by 100.
 */
export type Sign = 'list' | 'maybe-list' | 'ratio' | 'keyed' | 'sized' | 'shown' | 'string' | 'number' | 'boolean';

/** One position in an answer, and what the app's code has given away about it so far. */
export interface Slot {
  name: string;
  parent?: Slot;
  depth: number;
  fields: Map<string, Slot>;
  item?: Slot;
  signs: Set<Sign>;
  values: Set<Scalar>;
  /** The app checks that it is there. */
  isTested?: boolean;
  /** The app throws on any other value. */
  required?: Scalar;
  format?: Format;
  typed?: DataShape;
}

const MAX_DEPTH = 7;
/** Plurals that are a number, a text or a flag rather than a list. */
const AMOUNT =
  /^(num|nb|total|max|min|is|has|can|show|allow) |\b(pages|views|visits|visitors|clicks|hits|downloads|likes|points|stars|votes|credits|cents|sales|bytes|ms|seconds|minutes|hours|days|years|notes|details|settings|stats|credentials)$/;

const PROSE =
  /\b(notes|details|comments|remarks|instructions|directions|requirements|ingredients|terms|conditions|contents|skills|tags|keywords|children|errors|args|options|initials|credentials|symptoms|benefits|responsibilities)$/;

export function newSlot(name = '', parent?: Slot): Slot {
  return { name, parent, depth: parent ? parent.depth + 1 : 0, fields: new Map(), signs: new Set(), values: new Set() };
}

export function fieldSlot(slot: Slot, name: string): Slot | undefined {
  return slot.depth < MAX_DEPTH ? memo(slot.fields, name, () => newSlot(name, slot)) : undefined;
}

export function itemSlot(slot: Slot, sign: Sign = 'list'): Slot | undefined {
  slot.signs.add(sign);
  return slot.depth < MAX_DEPTH ? (slot.item ??= newSlot('', slot)) : undefined;
}

/** What a type says of this slot, be it the slot's own or that of an object around it. */
export function typeOf(slot: Slot): DataShape | undefined {
  if (slot.typed || !slot.parent) return slot.typed;
  const outer = typeOf(slot.parent);
  const options = outer?.kind === 'union' ? outer.options : outer ? [outer] : [];
  return options.map((option) => ('item' in option ? option.item : fieldOf(option, slot.name))).find(Boolean);
}

export function hasType(slot: Slot): boolean {
  return slot.typed !== undefined || [...slot.fields.values(), ...(slot.item ? [slot.item] : [])].some(hasType);
}

export function shapeOfSlot(slot: Slot): DataShape {
  const used = usedShape(slot);
  if (!slot.typed) return used;
  // `toast(data)` takes a string, but what has fields is none.
  const isOverruled = /^(string|number|boolean|literal)$/.test(slot.typed.kind) && used.kind === 'object';
  return isOverruled ? used : mergeShapes(slot.typed, used, true);
}

/** An error's fields are read only once something has failed, however the app finds that out. */
function mayBeAbsent({ name, isTested, fields }: Slot): boolean {
  return isTested === true || (/^err(ors?)?$/.test(name) && fields.size > 0);
}

/**
 * The constants that are worth keeping. Shapes are published with the Storybook, and what server code compares a
 * password or an invitation's code with must not be.
 */
export function choicesOf({ name, parent }: Slot, values: Iterable<Scalar>): Scalar[] {
  const words = singular(wordsOf(name || (parent?.name ?? '')));
  const isPlain = (value: Scalar) => /^(true|false|ok|success|-?\d|0+|[1-5]\d\d|[1-5]0000)$/i.test(String(value));
  return [...values].filter((value) => isPlain(value) || (hasFewValues(words) && !/\bcode$|^$/.test(words)));
}

export function boundsOf({ name, signs }: Slot): Pick<Hints, 'min' | 'max'> {
  return signs.has('ratio') && !/price|amount|total|cost|fee|balance/i.test(name) ? { min: 0, max: 1 } : {};
}

function usedShape(slot: Slot): DataShape {
  const { name, fields, item, signs, format } = slot;
  const values = choicesOf(slot, slot.values);
  const [required] = choicesOf(slot, slot.required === undefined ? [] : [slot.required]);
  if (required !== undefined) return { kind: 'literal', value: required };
  if (slot.parent?.name === '_count') return { kind: 'number' };
  const of = item ? shapeOfSlot(item) : UNKNOWN;
  // In `data.items ?? data`, the app takes either form.
  const hasInnerList = [...fields.values()].some((field) => field.signs.has('list'));
  if (signs.has('list') && !hasInnerList) return { kind: 'list', item: of };
  // A field that text lacks is only undefined, but an object in the place of text crashes React.
  if (fields.size > 0 && !(signs.has('shown') && name)) {
    const names = [...fields].map(([key, field]) => [
      key,
      { ...shapeOfSlot(field), ...(mayBeAbsent(field) && { optional: true }) },
    ]);
    return { kind: 'object', fields: Object.fromEntries(names), ...(!signs.has('keyed') && { open: true }) };
  }
  if (signs.has('maybe-list')) return { kind: 'list', item: of };
  if (signs.has('keyed')) return { kind: 'record', item: of };
  const hints = { ...(format && { format }), ...(values.length > 0 && { values }), ...boundsOf(slot) };
  // React shows no list of things as it is, so `{users}` is how many there are.
  if (String([...signs]) === 'shown' && !format && isPlural(wordsOf(name)) && !PROSE.test(wordsOf(name)))
    return { kind: 'number', ...hints };
  if (
    signs.has('sized') &&
    !signs.has('string') &&
    (!name || isPlural(wordsOf(name)) || /^(data|list)$|List$/.test(name))
  )
    return { kind: 'list', item: values.length > 0 ? { kind: 'string', ...hints } : of };
  if (signs.size === 0 && !format && isPlural(wordsOf(name)) && !AMOUNT.test(wordsOf(name)))
    return { kind: 'list', item: of };
  const kind = (['number', 'string', 'boolean'] as const).find((sign) => signs.has(sign));
  return { kind: kind ?? (signs.has('sized') ? 'string' : 'unknown'), ...hints };
}
