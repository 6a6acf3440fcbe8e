import type { SampleValue } from '../catalog/model.ts';
import type { Site } from '../source/evaluate/values.ts';
import { memo } from '../source/memo.ts';
import { alternativesOf, type Shape, type Type } from '../source/types/shape.ts';

/** Where a value goes, which decides what is plausible for it. */
export interface Slot {
  /** `user.firstName` */
  path: string[];
  /** The position in the lists around it, so that rows and their ids differ. */
  index: number;
  /** The object types around it. */
  within: Site['node'][];
  lists: number;
}

/** Undefined for `undefined`; `unreadable` says which type stood in the way. */
export type Sample = SampleValue | undefined | { type: 'unreadable'; site?: Site };

const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96"><rect width="96" height="96" fill="#cbd5e1"/></svg>')}`;
const PEOPLE = ['Alex Morgan', 'Sam Rivera', 'Noor Haddad'];

/** Matched against the last words of the path, such as `user first name`. */
const STRINGS: [RegExp, (index: number) => string | string[]][] = [
  [/\b(id|uuid|key|sku|code)$/, (index) => `${1001 + index}`],
  [/\be?mail( address)?$/, () => PEOPLE.map((name) => `${name.toLowerCase().replace(' ', '.')}@example.com`)],
  [/\b(avatar|image|img|photo|picture|logo|thumbnail|cover|src)( ur[il])?$/, () => PICTURE],
  [/\b(url|uri|href|link|website)$/, (index) => `https://example.com/${index + 1}`],
  [/\b(date|time|at|on|since|until|deadline|birthday|timestamp)$/, isoDate],
  [/\b(first|given) name$/, () => PEOPLE.map((name) => name.replace(/ .*/, ''))],
  [/\b(last|family) name$|\bsurname$/, () => PEOPLE.map((name) => name.replace(/.* /, ''))],
  [/\b(user ?name|login|handle|slug)$/, () => ['alex', 'sam', 'noor']],
  [/\b(product|item|project|plan|file|category|team|company)s? name$/, (index) => `Sample ${index + 1}`],
  [/\b(name|author|owner|user|customer|payee|recipient|sender)$/, () => PEOPLE],
  [/\b(phone|mobile|tel)( number)?$/, (index) => `+1 202 555 01${10 + (index % 90)}`],
  [/\bcurrency$/, () => 'EUR'],
  [/\b(locale|lang|language)$/, () => 'en'],
  [/\btime ?zone$/, () => 'UTC'],
  [/\bcountry$/, () => ['France', 'Japan', 'Brazil']],
  [/\bcity$/, () => ['Lyon', 'Osaka', 'Recife']],
  [/\b(address|street)$/, (index) => `${12 + index} Station Road`],
  [/\bcolou?r$/, () => ['#2563eb', '#16a34a', '#d97706']],
  [/\b(path|to|route)$/, () => '/'],
  [/\b(price|amount|total|balance)$/, () => ['42.50', '18.00', '7.25']],
  [
    /\b(description|summary|body|bio|content|text|message|comment|notes?)$/,
    () => 'A short text that stands in for the real one.',
  ],
];

const NUMBERS: [RegExp, (index: number) => number | number[]][] = [
  [/\bid$/, (index) => index + 1],
  [/\b(price|amount|total|balance|cost|fee)$/, () => [42.5, 18, 7.25]],
  [/\b(at|date|time|timestamp)$/, (index) => Date.parse(isoDate(index))],
  [/\byear$/, () => 2024],
  [/\bage$/, () => [34, 28, 51]],
  [/\b(percent|percentage|progress)$/, () => [60, 25, 90]],
  [/\b(rating|stars|score)$/, () => [4, 5, 3]],
  [/\b(index|offset)$/, (index) => index],
  [/\b(page|step)$/, () => 1],
  [/\b(width|height|size)$/, () => 320],
];

/** A state that hides the content, which a first look at a screen should not be in. */
const UNHAPPY = /error|fail|loading|pending|idle|empty/i;
const SHOWS_CONTENT = /\b(open|opened|visible|show|shown|enabled|active|authenticated|ready|loaded|valid|in)\b/;
const MAX_DEPTH = 12;

function isoDate(index: number): string {
  return new Date(Date.UTC(2024, 2, 14 - index, 9, 30)).toISOString();
}

const wordsByName = new Map<string, string>();

function wordsOf(path: string[]): string {
  const name = path.join(' ');
  return memo(wordsByName, name, () =>
    name
      .replace(/([a-z\d])([A-Z])/g, '$1 $2')
      .replace(/[_-]+/g, ' ')
      .toLowerCase(),
  );
}

function plausible<Result>(
  table: [RegExp, (index: number) => Result | Result[]][],
  { path, index }: Slot,
): Result | undefined {
  const words = wordsOf(path.slice(-2));
  const made = table.find(([pattern]) => pattern.test(words) || pattern.test(words.replace(/s$/, '')))?.[1](index);
  return Array.isArray(made) ? made[index % made.length] : made;
}

export function sampleOf(shape: Shape, slot: Slot): Sample {
  const name = wordsOf(slot.path.slice(-1));
  switch (shape.kind) {
    case 'string':
    case 'any': {
      const label = name.replace(/^./, (first) => first.toUpperCase());
      return {
        type: 'literal',
        value: plausible(STRINGS, slot) ?? (slot.lists > 0 ? `${label} ${slot.index + 1}` : label),
      };
    }
    case 'number':
      return { type: 'literal', value: plausible(NUMBERS, slot) ?? 3 + slot.index };
    case 'boolean':
      return { type: 'literal', value: SHOWS_CONTENT.test(name) && !UNHAPPY.test(name) };
    case 'literal':
      return shape.value === undefined ? undefined : { type: 'literal', value: shape.value };
    case 'date':
      return { type: 'date', iso: isoDate(slot.index) };
    case 'function':
      return { type: 'callback' };
    case 'union':
      return sampleOfUnion(alternativesOf(shape), slot);
    case 'unreadable':
      return { type: 'unreadable', site: shape.site };
    case 'tuple':
      return listOf(
        'array',
        shape.items.map(
          (item, index) => sampleOf(item(), { ...slot, index: slot.index + index }) ?? { type: 'literal', value: null },
        ),
      );
    case 'array':
    case 'set':
      return listOf(shape.kind, itemsOf(shape.item, slot));
    case 'record':
    case 'map':
      return fieldsOf(
        shape.kind === 'map' ? 'map' : 'object',
        itemsOf(shape.item, slot).map((item, index) => [`${1001 + index}`, item]),
      );
    case 'object': {
      const node = shape.site?.node;
      if (slot.path.length > MAX_DEPTH || slot.within.filter((other) => other === node).length > 1)
        return { type: 'unreadable' };
      const within = node ? [...slot.within, node] : slot.within;
      const required = [...shape.members].filter(([, member]) => !member.optional);
      return fieldsOf(
        'object',
        required.map(([key, { type }]) => [key, sampleOf(type(), { ...slot, within, path: [...slot.path, key] })]),
      );
    }
  }
}

function sampleOfUnion(options: Shape[], slot: Slot): Sample {
  const isNothing = (shape: Shape) => shape.kind === 'literal' && (shape.value ?? null) === null;
  const isUnhappy = (shape: Shape): boolean =>
    shape.kind === 'object'
      ? [...shape.members.values()]
          .map(({ type }) => type())
          .some((member) => member.kind === 'literal' && isUnhappy(member))
      : shape.kind === 'literal' && UNHAPPY.test(String(shape.value));
  const happy = options.filter((shape) => !isNothing(shape) && !isUnhappy(shape));
  const turned = [...happy.slice(slot.index % happy.length), ...happy];
  const first = UNHAPPY.test(slot.path.at(-1) ?? '') ? options.filter(isNothing) : [];
  let sample: Sample;
  for (const shape of new Set([...first, ...turned, ...options])) {
    sample = sampleOf(shape, slot);
    if (sample?.type !== 'unreadable') break;
  }
  return sample;
}

/** A list inside its own item is empty, which is how a recursive type ends. */
function itemsOf(item: Type, slot: Slot): Sample[] {
  const count = UNHAPPY.test(slot.path.at(-1) ?? '') || slot.lists > 2 ? 0 : 3 - slot.lists;
  const items = Array.from({ length: count }, (_, index) =>
    sampleOf(item(), { ...slot, index: slot.index * 3 + index, lists: slot.lists + 1 }),
  );
  return items.some((sample) => sample?.type === 'unreadable' && !sample.site) ? [] : items;
}

function isValue(sample: Sample): sample is SampleValue {
  return sample !== undefined && sample.type !== 'unreadable';
}

function listOf(type: 'array' | 'set', items: Sample[]): Sample {
  return items.find((item) => item?.type === 'unreadable') ?? { type, items: items.filter(isValue) };
}

function fieldsOf(type: 'object' | 'map', entries: [string, Sample][]): Sample {
  const fields = Object.fromEntries(entries.filter((entry): entry is [string, SampleValue] => isValue(entry[1])));
  return entries.find(([, sample]) => sample?.type === 'unreadable')?.[1] ?? { type, fields };
}
