import { partsOf, type DataShape } from '../catalog/data-shape.ts';
import { ABSENT } from '../catalog/found.ts';
import type { Input } from '../catalog/trial.ts';
import { isPlural, wordsOf } from '../catalog/words.ts';
import { toJson } from '../runtime/samples/json.ts';
import { sampleOf } from '../runtime/samples/sample-of.ts';
import type { Hints, Test } from './hints.ts';
import type { Change, Move } from './moves.ts';
import { thingOf } from './request-moves.ts';
import { spotsOf, type Spot } from './spots.ts';

export interface Guide {
  hints: Hints;
  /** The names that decide on branches which nothing has shown yet. */
  wanted: Set<string>;
  /** The story's clock, in milliseconds. */
  now: number;
}

/** What made-up errors say. A state is not named after it. */
export const COMPLAINT = 'This was not accepted.';
const COMPLAINS = /\b(err|errors?|warnings?|message|failure|reason)\b/;
const DATE = /^\d{4}-\d\d-\d\d/;
const DAY = 86_400_000;
const MOST_PER_FIELD = 6;

/** One move for each value that the code may tell from the present one. `isNew` adds those that no condition asks for. */
export function dataMoves(input: Input, guide: Guide, isNew: boolean): Move[] {
  const { hints, wanted } = guide;
  const spots = spotsOf(input);
  const gaps = new Map<number, Change[]>();
  const moves = spots.flatMap((spot): Move[] => {
    const { path, name, shape, values } = spot;
    const isRead = hints.readAt(name) !== undefined || hints.testsOf(name).length > 0;
    const tests = wanted.has(name) ? testsFor(spot, hints) : testsByKinship(spot, wanted);
    const isWanted = tests.length > 0;
    const isList = values.some((value) => Array.isArray(value) && value.length > 0);
    const emptied = isList && (isWanted || (isNew && !spot.rows && (isRead || path.length < 2)));
    const others = isList
      ? []
      : [
          ...(isWanted || (isNew && isRead) ? membersOf(spot) : []),
          ...tests.flatMap((test) => turning(test, spot, guide)),
        ];
    const fresh = [...new Map(others.map((value) => [JSON.stringify(value), value])).values()].filter(
      (value) => !values.includes(value),
    );
    const gap = isList && !emptied ? [] : gapOf(shape);
    if (isNew && isRead && gap !== undefined && !fresh.includes(gap) && values.every(isThere))
      gaps.set(path.length, [...(gaps.get(path.length) ?? []), { input, path, value: gap }]);
    if (fresh.length > 2 && fresh.every((value) => typeof value === 'number') && spot.rows)
      return spreadMoves(spot, spot.rows, fresh);
    return [
      ...(emptied ? [emptyMove(spot, spots)] : []),
      ...fresh.slice(0, MOST_PER_FIELD).map((value): Move => ({
        kind: 'data',
        label: labelOf(spot, value, guide),
        subject: thingOf(input),
        isGuess: isWanted && !wanted.has(name),
        changes: [{ input, path, value }],
        isAllowed: allows(shape, value) && values.some(isThere),
      })),
    ];
  });
  // Most gaps change nothing, so all of one depth are tried at once, and halved only if something happens.
  return [...moves, ...[...gaps.values()].map(gapsMove)];
}

/** In `errors?.email`, only the last name is tested, but it takes the first to be there. */
function testsFor({ name, values, shape }: Spot, hints: Hints): Test[] {
  return shape?.kind === 'object' && values.every(isHollow) ? [{ is: 'truthy' }] : hints.testsOf(name);
}

/** A store often stands between a field and a condition, as between `lockedUntil` and `isLocked`. Only the name links them. */
function testsByKinship({ name, values: [value], rows }: Spot, wanted: Set<string>): Test[] {
  const stemOf = (text: string): string =>
    wordsOf(text).replace(/^(is|has|needs|show) | (at|on|until|date|since|enabled)$/g, '');
  const stem = stemOf(name);
  if (rows || stem.length < 4 || ![...wanted].some((other) => other !== name && stemOf(other) === stem)) return [];
  return typeof value === 'boolean' || DATE.test(String(value)) || !isThere(value)
    ? [{ is: 'truthy' }, { is: 'bound' }]
    : [];
}

/** Prose of several paragraphs, for a screen that folds it. */
export function proseMoves(inputs: Input[], { hints }: Guide): Move[] {
  const changes = inputs.flatMap(spotsOf).flatMap(({ input, path, name, values: [value] }): Change[] => {
    const isProse =
      typeof value === 'string' && /^(message|description|body|content|text|comment|notes?|bio)$/.test(name);
    return isProse && hints.readAt(name) && value.includes(' ')
      ? [{ input, path, value: `${value}\n\n`.repeat(12).trim() }]
      : [];
  });
  return changes.length > 0 ? [{ kind: 'prose', label: `Long ${changes[0]?.path.at(-1)}`, changes }] : [];
}

/** The rows of a list can show several values at once. */
function spreadMoves(
  { input, path, name }: Spot,
  { depth, count }: NonNullable<Spot['rows']>,
  values: unknown[],
): Move[] {
  const changes = values.map((value, index) => ({
    input,
    path: path.toSpliced(depth, 0, String(index % count)),
    value,
  }));
  return Array.from({ length: Math.ceil(values.length / count) }, (_, index) => ({
    kind: 'data',
    label: `Varied ${wordsOf(name)}`,
    changes: changes.slice(index * count, (index + 1) * count),
  }));
}

export function gapsMove(changes: Change[]): Move {
  const [only, second] = changes;
  return { kind: second ? 'gaps' : 'data', label: `No ${wordsOf(only?.path.at(-1) ?? '')}`, changes, isAllowed: true };
}

function isThere(value: unknown): boolean {
  return value !== undefined && value !== null;
}

function isHollow(value: unknown): boolean {
  return typeof value === 'object' && value !== null
    ? Object.values(value).every((part) => !isThere(part) || (typeof part === 'object' && isHollow(part)))
    : !value;
}

function gapOf(shape: DataShape | undefined): unknown {
  return shape?.nullable ? null : shape?.optional ? ABSENT : undefined;
}

/** A total beside the list follows it. */
function emptyMove({ input, path, name, values: [list], parent }: Spot, spots: Spot[]): Move {
  const totals = spots.filter(
    (other) =>
      other.parent === parent &&
      other.values[0] === (list as unknown[]).length &&
      /count|total|^num|^nb/i.test(other.name),
  );
  const things = /^(|data|items|results|rows|list|records|docs|edges|nodes)$/.test(name)
    ? thingOf(input)
    : wordsOf(name);
  const changes = [{ input, path, value: [] }, ...totals.map((total) => ({ input, path: total.path, value: 0 }))];
  return { kind: 'empty', label: `No ${things}`, changes, isAllowed: true };
}

function membersOf({ shape, values }: Spot): unknown[] {
  if (values.some((value) => typeof value === 'boolean')) return [true, false];
  return shape?.kind === 'union'
    ? shape.options.flatMap((option) => (option.kind === 'literal' ? [option.value] : []))
    : [];
}

/** The values for which a test comes out as it does for no item yet. */
function turning(test: Test, spot: Spot, { now }: Guide): unknown[] {
  const { values, shape } = spot;
  const [first] = values;
  if (test.is === 'truthy') {
    if (values.every(isHollow)) return [somethingFor(shape, spot.path)];
    if (!values.every(Boolean) || typeof first === 'boolean') return [];
    const gap = gapOf(shape);
    return [gap !== undefined ? gap : typeof first === 'number' ? 0 : typeof first === 'string' ? '' : null];
  }

  if (!('value' in test)) {
    if (typeof first === 'number') return [0, 10 ** Math.max(Math.ceil(Math.log10(Math.abs(first) + 1)) + 2, 3)];
    const dayOf = (time: number): string =>
      new Date(time).toISOString().slice(0, String(first).length > 10 ? undefined : 10);
    return typeof first === 'string' && DATE.test(first) ? [dayOf(now + DAY), dayOf(now - DAY)] : [];
  }
  const { is, value } = test;
  if (isThere(first) && typeof first !== typeof value) return [];
  // A closed set of values has been tried already.
  if (shape?.kind === 'union' && membersOf(spot).length === shape.options.length) return [];
  const outcomeFor = (given: unknown): boolean => {
    const difference = Number(given) - Number(value);
    return {
      '===': given === value,
      '<': difference < 0,
      '<=': difference <= 0,
      '>': difference > 0,
      '>=': difference >= 0,
    }[is];
  };
  const seen = new Set(values.map(outcomeFor));
  const near =
    typeof value === 'number' ? [value, value + 1, value - 1] : [value, typeof value === 'string' ? 'other' : !value];
  return near.filter((other) => !seen.has(outcomeFor(other))).slice(0, 1);
}

/** A value for a field that the happy path leaves empty. */
function somethingFor(shape: DataShape | undefined, path: string[]): unknown {
  const name = path.at(-1) ?? '';
  if (shape?.kind === 'boolean') return true;
  if (COMPLAINS.test(wordsOf(path.join(' ')))) {
    if (shape?.kind === 'list') return [somethingFor(shape.item, path)];
    if (shape?.kind === 'union') return somethingFor(shape.options[0], path);
    if (shape?.kind !== 'object')
      return shape?.kind === 'literal' ? shape.value : shape?.kind === 'number' ? 1 : COMPLAINT;
    return Object.fromEntries(
      Object.entries(shape.fields).map(([key, field]) => [key, somethingFor(field, [...path, key])]),
    );
  }
  const known =
    !shape || shape.kind === 'unknown' || shape.kind === 'cut' ? { ...shape, kind: 'string' as const } : shape;
  return JSON.parse(toJson(sampleOf({ ...known, deferred: false }, { name })));
}

function allows(shape: DataShape | undefined, value: unknown): boolean {
  if (!shape) return false;
  if (value === null || value === ABSENT) return value === null ? Boolean(shape.nullable) : Boolean(shape.optional);
  if (shape.kind === 'literal') return shape.value === value;
  return shape.kind === 'union' ? partsOf(shape).some((option) => allows(option, value)) : shape.kind === typeof value;
}

function labelOf({ name, values: [was] }: Spot, value: unknown, { now }: Guide): string {
  const words = wordsOf(name);
  const plain = words.replace(/^(is|has) /, '');
  if (value === false) return `${words.startsWith('has ') ? 'No' : 'Not'} ${plain}`;
  if (value === null || value === ABSENT || value === '' || value === 0) return `No ${plain}`;
  if (value === true) return plain;
  if (!isThere(was) || typeof value === 'object' || value === COMPLAINT) return `With ${plain}`;
  if (typeof value === 'number')
    return value >= 1000
      ? `High ${plain}`
      : value < 0
        ? `Negative ${plain}`
        : isPlural(plain)
          ? `${value} ${plain}`
          : `${plain} ${value}`;
  if (!DATE.test(String(value))) return `${plain} ${wordsOf(String(value))}`;
  return `${plain.replace(/ (at|on|date)$/, '')} ${Date.parse(String(value)) > now ? 'tomorrow' : 'yesterday'}`;
}
