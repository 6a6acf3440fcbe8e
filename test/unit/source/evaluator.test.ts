import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openEvaluator } from '../../../src/source/evaluate/evaluator.ts';
import { toData } from '../../../src/source/evaluate/values.ts';
import { parseSource } from '../../../src/source/source-file.ts';

function evaluate(expression) {
  const file = parseSource('/a.js', `export default (${expression});`);
  return toData(openEvaluator({ read: () => file, readLastGood: () => file }).exportOf('/a.js', 'default'));
}

/** `#` stands for any expression, `@` for a list and `%` for an object. `outside` is known only at run time. */
const FORMS = {
  any: [
    '# + #',
    '# - #',
    '# === #',
    '# == #',
    '# < #',
    '# && #',
    '# || #',
    '# ?? #',
    '# ? # : #',
    '!#',
    '-#',
    'typeof #',
    '`a${#}b`',
    'String(#)',
    '#?.a',
    '#[#]',
    '#.length',
    '@.join(#)',
    '@.includes(#)',
    '@.at(#)',
    '@.find((x) => x === #)',
    '@.some((x) => x)',
    '@.reduce((a, x) => a + x, #)',
    '`${#}`.toUpperCase()',
    '`${#}`.replace(/a/g, #)',
    '(({ a = #, ...rest }) => [a, rest])(%)',
    '(([a, ...rest]) => [a, rest])(@)',
    '(() => { let a = #; if (#) a = #; return a; })()',
    '(() => { switch (#) { case 1: return #; case "a": break; default: return 0; } })()',
    '"a" in %',
  ],
  list: [
    '[#, #]',
    '[...@, #]',
    '[...#]',
    '@.map((x, i) => [x, i, #])',
    '@.filter((x) => x)',
    '@.flatMap((x) => #)',
    '@.concat(#)',
    '@.flat()',
    '[...new Set(@)]',
    '@.slice(#)',
    '@.sort()',
    '@.reverse()',
    'Object.keys(#)',
    'Object.values(%)',
    'Object.entries(%)',
    '`${#}`.split("")',
    '(() => { const a = []; for (const x of @) { if (x === #) continue; a.push(x); } return a; })()',
    '(() => { const a = @; const b = [...a]; a.push(#); return [a, b]; })()',
    '(() => { const a = [1]; const b = a; if (#) b.push(#); return a; })()',
    '(() => { const a = []; const add = (x) => a.push(x); add(#); return a; })()',
  ],
  object: [
    '{ a: #, b: # }',
    '{ b: #, [#]: #, 1: # }',
    '{ a: #, ...# }',
    '{ ...%, ...% }',
    'Object.fromEntries(@.map((x) => [x, #]))',
    'Object.assign({}, %, #)',
    '(() => { const o = %; o[#] = #; return o; })()',
  ],
};
const LEAVES = {
  any: ['0', '1', '2.5', '""', '"a"', '"b c"', 'true', 'null', 'undefined', 'outside'],
  list: ['[]', '[2, 1]', '["a", "b"]'],
  object: ['{}', '{ a: 1 }'],
};
const HOLES = { '#': 'any', '@': 'list', '%': 'object' };

function generate(kind, depth, pick) {
  const own = kind === 'any' ? pick(['any', 'any', 'any', 'list', 'object']) : kind;
  return `(${pick(depth <= 0 ? LEAVES[own] : FORMS[own]).replace(/[#@%]/g, (hole) => generate(HOLES[hole], depth - pick([1, 2, 3]), pick))})`;
}

/** Keeps the order of keys, and tells undefined, NaN and -0 from what JSON makes of them. */
const print = (data) =>
  JSON.stringify([data], (_, value) =>
    value === undefined || typeof value === 'number' ? `<${Object.is(value, -0) ? '-0' : value}>` : value,
  );

it('agrees with JavaScript, whatever the run-time values are, or declines', () => {
  let answered = 0;
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const expression = generate('any', 3, (options) => options[numbers.next().value % options.length]);
    const result = evaluate(expression);
    for (const outside of result ? [0, 'a', ['x']] : []) {
      let actual;
      try {
        actual = new Function('outside', `return ${expression}`)(outside);
      } catch {
        return;
      }
      expect(print(result.data), expression).toBe(print(actual));
      answered++;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 2000, endOnFailure: true });
  expect(answered).toBeGreaterThan(2000);
});

it.each([
  "'a'.repeat(1e9)",
  'Array.from({ length: 1e9 })',
  "Array.from({ length: 60 }).reduce((text) => text + text, 'a')",
  'Array.from({ length: 60 }).reduce((list) => [...list, ...list], [1])',
  'Array.from({ length: 60 }).reduce((list) => [list, list], [1])',
  '(function again() { return again(); })()',
])('declines %s', (expression) => {
  expect(evaluate(expression)).toBeUndefined();
});

it('reads a field behind sixty spreads that are known only at run time', () => {
  const spreads = '...outside, ...(outside && { a: 2 }), '.repeat(30);
  expect(evaluate(`({ a: 1, ${spreads} }).a`)).toBeUndefined();
  expect(evaluate(`({ a: 1, ${spreads} a: 3 }).a`)).toEqual({ data: 3 });
});
