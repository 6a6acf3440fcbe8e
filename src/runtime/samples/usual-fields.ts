import { UNKNOWN, type DataShape, type ObjectShape } from '../../catalog/data-shape.ts';
import { entityOf, wordsOf } from '../../catalog/words.ts';
import { isPerson } from './people.ts';
import type { Spot } from './spot.ts';

type Fields = ObjectShape['fields'];

const TEXT: DataShape = { kind: 'string' };
const texts = (names: string): Fields => Object.fromEntries(names.split(' ').map((name) => [name, TEXT]));

const OF_THING = texts('id _id name title description slug status createdAt updatedAt created_at updated_at');
const OF_PERSON: Fields = {
  ...texts('id _id name fullName firstName lastName first_name last_name username email avatar role createdAt'),
  isAdmin: { kind: 'boolean' },
};
const PAYLOAD = /^(data|results?|payload|items|rows|list|records|docs)$/;

/** A row or a user of which nothing is known. */
export const ANY_THING: ObjectShape = { kind: 'object', open: true, fields: { id: { kind: 'number' }, name: UNKNOWN } };

/** Where an object lies in its answer. */
interface Where extends Spot {
  isItem?: boolean;
  id?: string;
  row?: Fields;
}

/**
 * The fields of an object. One that is only known in part also gets the usual fields of a user or of a row, since the
 * app may read them by a way that was not followed. An envelope gets none. Any row gets what its screen reads from
 * rows that have no type.
 */
export function fieldsWithUsual({ fields, open }: ObjectShape, { field, entity, isItem, id, row }: Where): Fields {
  const holdsIt = ([key, shape]: [string, DataShape]) =>
    (shape.kind === 'object' || shape.kind === 'list') && (PAYLOAD.test(key) || entityOf(key) === entity);
  const hasId = Object.keys(fields).some((key) => wordsOf(key) === 'id');
  const isThing = isItem || ((hasId || id !== undefined || isPerson(field)) && !Object.entries(fields).some(holdsIt));
  const isUser = isPerson(entity) && !/\b(review|comment|invoice|session|sale)$/.test(entity);
  const extra = Object.entries({ ...(open && isThing && (isUser ? OF_PERSON : OF_THING)), ...(isItem && row) });
  return { ...fields, ...Object.fromEntries(extra.filter(([key]) => !Object.hasOwn(fields, key))) };
}
