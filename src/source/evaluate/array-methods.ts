import { MUTATING_METHODS } from './changes.ts';
import { call } from './functions.ts';
import { inheritGaps, spreadItems } from './literals.ts';
import { MAX_STRING } from './operators.ts';
import { onCondition, type Scope } from './scope.ts';
import {
  importedName,
  is,
  isOpaque,
  isPrimitive,
  optionsOf,
  truthOf,
  unknown,
  type ArrayValue,
  type Site,
  type Value,
} from './values.ts';

/** The methods that keep what is known of a list with gaps come first. The others need all of it. */
export function callArrayMethod(array: ArrayValue, name: string, args: Value[], site: Site, scope: Scope): Value {
  const { run } = scope;
  const [first] = args;
  const gap = array.unread ?? array.unsure;
  const derived = (items: Value[]): ArrayValue => inheritGaps({ kind: 'array', site, items }, array);
  const apply = (item: Value, index: number) => call(first, [item, gap ? unknown(gap) : index, array], site, scope);
  const flatten = (items: Value[]) => {
    const flat = derived([]);
    for (const item of items) {
      if (is(item, 'either')) flat.unsure ??= item.site;
      for (const option of optionsOf(item)) {
        if (is(option, 'array') || is(option, 'unknown')) spreadItems(flat, option, site, run);
        else flat.items.push(option);
        if (isOpaque(option)) flat.unsure ??= option.site;
      }
    }
    return flat;
  };
  run.steps += array.items.length;
  switch (name) {
    case 'map':
      return derived(array.items.map(apply));
    case 'flatMap':
      return flatten(array.items.map(apply));
    case 'concat':
      return flatten([array, ...args]);
    case 'flat': {
      if (args.length > 0 && typeof first !== 'number') return unknown(site, first);
      let flat = derived([...array.items]);
      for (let depth = Math.min(Number(first ?? 1), 20); depth >= 1; depth--)
        flat = inheritGaps(flatten(flat.items), flat);
      return flat;
    }
    case 'filter': {
      const isBoolean = importedName(first, /^globalThis$/) === 'Boolean';
      const truths = array.items.map((item, index) => truthOf(isBoolean ? item : apply(item, index)));
      const kept = derived(array.items.filter((_, index) => truths[index] !== false));
      if (truths.includes(undefined)) kept.unsure ??= site;
      return kept;
    }
    case 'forEach':
      onCondition(run, gap ?? run.unsure, () =>
        [...array.items, ...(array.unread ? [unknown(array.unread)] : [])].forEach(apply),
      );
      return undefined;
    case 'push':
    case 'unshift':
      array.items[name](...args);
      array.unsure ??= run.unsure;
      return gap || run.unsure ? unknown(site) : array.items.length;
    case 'reverse':
    case 'toReversed':
    case 'sort':
    case 'toSorted':
      return reorder(MUTATING_METHODS.has(name) ? array : derived([...array.items]), name, first, site, scope);
    default:
      if (MUTATING_METHODS.has(name)) array.unread ??= site;
      return array.unread || gap ? unknown(gap ?? site) : query(array, name, args, site, scope);
  }
}

function reorder(array: ArrayValue, name: string, compare: Value, site: Site, scope: Scope): ArrayValue {
  array.unsure ??= scope.run.unsure;
  if (/reverse/i.test(name)) array.items.reverse();
  else if (compare === undefined && array.items.every(isPrimitive)) array.items.sort();
  else {
    array.items.sort((a, b) => {
      const order = call(compare, [a, b], site, scope);
      if (typeof order !== 'number') array.unsure ??= site;
      return typeof order === 'number' ? order : 0;
    });
  }
  return array;
}

function query(array: ArrayValue, name: string, args: Value[], site: Site, scope: Scope): Value {
  const { items } = array;
  const [first] = args;
  if (name === 'reduce') {
    const step = (total: Value, item: Value, index: number) => call(first, [total, item, index, array], site, scope);
    return args.length > 1 ? items.reduce(step, args[1]) : items.length > 0 ? items.reduce(step) : unknown(site);
  }
  if (['find', 'findIndex', 'some', 'every'].includes(name)) {
    for (const [index, item] of items.entries()) {
      const truth = truthOf(call(first, [item, index, array], site, scope));
      if (truth === undefined) return unknown(site);
      if (truth !== (name === 'every')) return name === 'find' ? item : name === 'findIndex' ? index : truth;
    }
    return name === 'find' ? undefined : name === 'findIndex' ? -1 : name === 'every';
  }
  if (name === 'keys') return { kind: 'array', site, items: [...items.keys()] };
  if (!args.every(isPrimitive)) return unknown(site, ...args);
  if (name === 'slice') return { kind: 'array', site, items: items.slice(...(args as number[])) };
  if (name === 'at') return items.at(first as number);
  if (!items.every(isPrimitive)) return unknown(site, ...items);
  if (name === 'includes' || name === 'indexOf') return items[name](args[0], args[1] as number);
  const size = items.reduce<number>((total, item) => total + `${item}${first as string}`.length, 0);
  return name === 'join' && size <= MAX_STRING ? items.join(first as string) : unknown(site);
}
