import { partsOf, type DataShape, type ListShape, type ObjectShape } from '../../catalog/data-shape.ts';
import { slug } from '../../catalog/ids.ts';
import { entityOf, singular, wordsOf } from '../../catalog/words.ts';
import { extraFieldsOf, userWith, type SessionUser } from '../session/user.ts';
import { nameOf } from './names.ts';
import { isOwnAccount } from './people.ts';
import { choiceOf, happyFirst, scalarOf } from './scalars.ts';
import { between, LIST_LENGTH, pick, referenceOf, SAMPLE_NOW, type Spot } from './spot.ts';
import { ANY_THING, fieldsWithUsual } from './usual-fields.ts';

export interface SampleOptions {
  /** What the data is called, such as `orders` or `fetchLatestInvoices`. It names things whose type has no name. */
  name?: string;
  /** The id or slug that was asked for. */
  id?: string | number;
  /** The user who is signed in, and so the first of all users. */
  user?: SessionUser | null;
  /** More fields for the outermost rows. */
  row?: ObjectShape['fields'];
}

interface Place extends Spot {
  /** How many lists are around it. */
  lists: number;
  /** The id that was asked for, until a thing has taken it. */
  id?: string;
  /** Directly in a list. */
  isItem?: boolean;
  row?: ObjectShape['fields'];
}

const INNER_LIST_LENGTH = 3;
const ID_FIELD = /^(id|uid|uuid|pk|slug|handle)$/;
/** `appid` and `userid`, but not `paid` or `valid`. */
const JOINED_ID = /^(?!\w*(?:pa|val|andro|hybr|rap|sol|liqu|flu|gr|vo|uu|gu)id$)([a-z]{3,})id$/;
/** Such a field says more of its object than a type called `File` does. */
const PICTURE = /\b(avatar|logo|image|photo|picture)$/;
/** The types of envelopes, which do not say what is in them. */
const NO_THING = /^I?Pag(ed|inat|e(Res|Data|List|Info|Of))|Props$/;
const ROWS = /^(data|results?|items|rows|list|records|docs|content)$/;
const ENVELOPE_FIELD = /^(data|result|payload|response|body|meta|pagination|paging|page info)$/;
/** Fields that the happy path leaves empty, where the shape lets it. */
const ABSENT =
  /\b(errors?|err|warnings?|infos|exception|failure)( (message|msg|type|code))?$|^(deleted|archived|cancell?ed|banned|blocked|disabled|suspended|revoked|locked|done)( (at|on|date|until))?$|^(next|prev|previous)\b|\b(cursor|redirect( to| url)?|parent( id)?|password)$/;
const LABELS = [
  ['env', 'production', 'staging'],
  ['region', 'eu-west', 'us-east', 'ap-south'],
  ['team', 'payments', 'platform', 'growth', 'search'],
];

/**
 * Makes up data of this shape. The same thing has the same values in every answer, on every day.
 *
 * @example sampleOf(shape, { name: 'orders', id: '7' })
 */
export function sampleOf(shape: DataShape, { name = '', id, user, row }: SampleOptions = {}): unknown {
  const asked = id === undefined ? undefined : String(id);
  const n = Number(/^(?:[\da-f-]{24})?(\d{1,12})$/.exec(asked ?? '')?.[1]) || 1;
  const spot = { field: wordsOf(name), entity: entityOf(name) ?? '', n, isInRow: false, user: user ?? userWith() };
  return valueOf({ ...shape, optional: false, nullable: false }, { ...spot, lists: 0, id: asked, row });
}

function valueOf(shape: DataShape, place: Place): unknown {
  const value = presentValueOf(shape, place);
  return shape.deferred ? Promise.resolve(value) : value;
}

function presentValueOf(shape: DataShape, place: Place): unknown {
  const isAbsent = ABSENT.test(place.field) && shape.kind !== 'boolean';
  if (isAbsent || shape.kind === 'cut') {
    if (shape.nullable) return null;
    if (shape.optional) return undefined;
    if (shape.kind === 'unknown') return null;
  }
  switch (shape.kind) {
    case 'cut':
      return null;
    case 'literal':
      return shape.value;
    case 'union':
      return unionOf(shape.options, place);
    case 'object':
      return objectOf(shape, place);
    case 'tuple':
      return tupleOf(shape.items, place);
    case 'list':
      return isAbsent ? [] : itemsOf(shape, place);
    case 'set':
      return new Set(itemsOf(shape, place));
    case 'record':
      return Object.fromEntries(isAbsent ? [] : entriesOf(shape, place));
    case 'map':
      return new Map(entriesOf(shape, place));
    default:
      return scalarOf(shape, place);
  }
}

/** In a series, `[number, string]` is a time in seconds and a reading. */
function tupleOf(items: DataShape[], place: Place): unknown[] {
  if (String(items.map(({ kind }) => kind)) !== 'number,string') return items.map((item) => valueOf(item, place));
  return [Date.parse(SAMPLE_NOW) / 1000 + (place.n - 1) * 60, String(between(place, 10, 90))];
}

function unionOf(options: DataShape[], place: Place): unknown {
  const constants = options.flatMap((option) => (option.kind === 'literal' ? (option.value ?? []) : []));
  if (constants.length === options.length) return choiceOf(constants, place) ?? constants[0];
  const whole = options.filter(({ kind }) => kind !== 'cut' && kind !== 'literal');
  const happy = happyFirst(whole, marksOf);
  // Rows show each kind of object. Of `string | number`, all rows have the same.
  const objects = happy.filter((option) => option.kind === 'object' && partsOf(option).length > 0);
  const varied = objects.length > 0 ? pick(objects, place.lists > 0 ? place.n : 1) : undefined;
  const number = /\bids?$/.test(place.field) ? happy.find(({ kind }) => kind === 'number') : undefined;
  return valueOf(varied ?? number ?? happy[0] ?? whole[0] ?? options[0] ?? { kind: 'cut' }, place);
}

/** What tells one object of a union from the others: its constants, and an error that it must have. */
function marksOf(shape: DataShape): unknown[] {
  if (shape.kind !== 'object') return [];
  return Object.entries(shape.fields).flatMap(([name, field]) => {
    if (field.kind !== 'literal') return /^errors?$/.test(name) && !field.optional && !field.nullable ? name : [];
    return typeof field.value === 'string' || /^(ok|success)$/.test(name) ? field.value : [];
  });
}

function objectOf(own: ObjectShape, around: Place): Record<string, unknown> {
  const { name = '' } = own;
  const entity = (!PICTURE.test(around.field) && !NO_THING.test(name) && entityOf(name)) || around.entity;
  const fields = fieldsWithUsual(own, { ...around, entity });
  const names = Object.keys(fields);
  const idField = names.find((key) => ID_FIELD.test(wordsOf(key)));
  const isThing = idField !== undefined || names.some((key) => /^(name|title|username|email)$/.test(key));
  const isInRow = around.isInRow || isThing || /\b(cart|order|invoice)$/.test(around.field);
  const place = { ...around, isInRow, entity, isItem: false, row: around.isItem ? undefined : around.row };
  const object: Record<string, unknown> = Object.fromEntries(
    Object.entries(fields).flatMap(([key, shape]) => {
      const value = valueOf(shape, placeOfField(key, shape, { ...place, id: isThing ? undefined : place.id }));
      return value === undefined ? [] : [[key, value]];
    }),
  );
  for (const key of names) if (typeof object[key] === 'number') object[key] = lengthFor(key, object) ?? object[key];
  if (isThing && isOwnAccount(place))
    for (const [key, value] of Object.entries(extraFieldsOf(place.user))) object[key] = value;
  if (isThing && place.id !== undefined) takeId(object, place.id);
  return object;
}

function placeOfField(key: string, shape: DataShape, place: Place): Place {
  const field = wordsOf(key).replace(JOINED_ID, '$1 id');
  const holdsThings = (part: DataShape): boolean => part.kind === 'object' || partsOf(part).some(holdsThings);
  if (!holdsThings(shape) || ENVELOPE_FIELD.test(field)) return { ...place, field };
  const n = place.isInRow && shape.kind !== 'list' ? referenceOf(place.n) : place.n;
  const isLine = field === 'items' && /\b(cart|order)$/.test(place.entity);
  return { ...place, field, n, entity: isLine ? 'product' : (entityOf(key) ?? place.entity) };
}

/** `articlesCount` and `numReviews` agree with the list beside them. */
function lengthFor(key: string, object: Record<string, unknown>): number | undefined {
  const counted = /^(?:num|nb|total|number of) (.+)$|^(.+) (?:count|total)$/.exec(wordsOf(key));
  const wanted = counted && singular(counted[1] ?? counted[2] ?? '');
  const list = wanted && Object.entries(object).find(([other]) => singular(wordsOf(other)) === wanted)?.[1];
  return Array.isArray(list) ? list.length : undefined;
}

function takeId(object: Record<string, unknown>, id: string): void {
  const isNumber = /^\d+$/.test(id);
  const keys = isNumber || /\d/.test(id) ? ['id', '_id', 'uuid', 'slug'] : ['slug', 'handle', 'username', 'id', '_id'];
  const key = keys.find((name) => typeof object[name] === 'string' || (isNumber && typeof object[name] === 'number'));
  // A schema that wants a UUID would refuse the `1` of a sample address.
  if (!key || (isNumber && /^[\da-f-]{36}$/.test(String(object[key])))) return;
  object[key] = typeof object[key] === 'number' ? Number(id) : id;
}

function placesOf({ item }: ListShape, place: Place): Place[] {
  if (item.kind === 'cut') return [];
  const isOuter = place.lists === 0 && !place.isInRow;
  const length = isOuter ? LIST_LENGTH : [INNER_LIST_LENGTH, INNER_LIST_LENGTH, 2, 1][place.lists] || 1;
  const first = isOuter ? 1 : (place.n - 1) * INNER_LIST_LENGTH + 1;
  const inner = {
    ...place,
    field: singular(place.field),
    isInRow: true,
    lists: place.lists + 1,
    id: undefined,
    isItem: true,
  };
  return Array.from({ length }, (_, index) => ({ ...inner, n: first + index }));
}

function itemsOf(shape: ListShape, place: Place): unknown[] {
  if (/\b(roles|permissions|scopes|authorities)$/.test(place.field) && isOwnAccount({ ...place, entity: 'user' })) {
    const rights = rightsOf(shape.item, place);
    if (rights) return rights;
  }
  // What an answer is about are things, even if no field of theirs was found.
  const { item } = shape;
  const isRows = item.kind === 'unknown' && !item.format && !item.values && !place.isInRow && ROWS.test(place.field);
  // Apps use such values as keys.
  return [...new Set(placesOf(shape, place).map((inner) => valueOf(isRows ? ANY_THING : item, inner)))];
}

/** An admin has every right that the app knows by name. */
function rightsOf(item: DataShape, { field, user }: Place): unknown[] | undefined {
  if (item.kind === 'object') return undefined;
  const stated = field.endsWith('roles') ? user.roles : user.permissions;
  const constants = partsOf(item).flatMap((option) => (option.kind === 'literal' ? option.value : []));
  const known = [...constants, ...(('values' in item && item.values) || [])];
  if (user.isAdmin && known.length > 0 && !user.permissions) return known;
  return [...(stated ?? (user.isAdmin ? user.roles : []))];
}

function entriesOf(shape: ListShape, place: Place): [string, unknown][] {
  if (shape.item.kind === 'unknown') return [];
  if (shape.item.kind === 'string') return LABELS.map(([key = '', ...values]) => [key, pick(values, place.n)]);
  return placesOf(shape, place).map((inner) => {
    const value = valueOf(shape.item, inner);
    const id: unknown = typeof value === 'object' && value !== null ? Reflect.get(value, 'id') : undefined;
    return [String(id ?? slug(nameOf(inner))), value];
  });
}
