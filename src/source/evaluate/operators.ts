import type { ConditionalExpression } from 'oxc-parser';
import { evaluate } from './expressions.ts';
import { onCondition, siteOf, type Run, type Scope } from './scope.ts';
import {
  either,
  innermost,
  is,
  isOpaque,
  isPrimitive,
  mapOptions,
  optionsOf,
  truthOf,
  unknown,
  type Primitive,
  type Site,
  type Value,
} from './values.ts';

export const MAX_STRING = 1_000_000;
/** Text that is built up under conditions doubles its options at each, and is never a route or a name. */
const MAX_PAIRS = 16;

/** Typed as numbers, but given any primitives: JavaScript's own coercions are the point. */
const OPERATORS: Record<string, (left: number, right: number) => Primitive> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '==': (left, right) => left == right,
  '!=': (left, right) => left != right,
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
};

export function binary(operator: string, lefts: Value, rights: Value, site: Site): Value {
  if (optionsOf(lefts).length * optionsOf(rights).length > MAX_PAIRS) return unknown(site, lefts, rights);
  return mapOptions(lefts, (left) => mapOptions(rights, (right) => operate(operator, left, right, site)));
}

function operate(operator: string, left: Value, right: Value, site: Site): Value {
  const apply = OPERATORS[operator];
  if (apply && isPrimitive(left) && isPrimitive(right)) {
    const result = apply(left as number, right as number);
    return typeof result === 'string' && result.length > MAX_STRING
      ? { kind: 'unknown', site, cause: 'limit' }
      : result;
  }
  if (isOpaque(left) || isOpaque(right)) return unknown(site, left, right);
  if (operator === 'in' && isPrimitive(left) && is(right, 'object') && !right.unread && !right.unsure) {
    return right.fields.has(String(left)) || String(left) in {};
  }
  const isNullCheck = /^[=!]=$/.test(operator) && [left, right].some((side) => side === null || side === undefined);
  if (operator === '===' || operator === '!==' || isNullCheck) return (left === right) === operator.startsWith('=');
  return unknown(site);
}

export function unary(operator: string, operands: Value, site: Site): Value {
  if (operator === 'void') return undefined;
  return mapOptions(operands, (operand) => {
    if (isOpaque(operand)) return unknown(site, operand);
    if (operator === '!') return !truthOf(operand);
    if (operator === 'typeof')
      return is(innermost(operand), 'function') || is(operand, 'loader') ? 'function' : typeof operand;
    if (!isPrimitive(operand)) return unknown(site);
    return operator === '-' ? -Number(operand) : operator === '+' ? Number(operand) : ~Number(operand);
  });
}

const FALSY = [false, null, undefined, 0, -0, NaN, ''];

export function logical(operator: string, lefts: Value, right: () => Value, site: Site, run: Run): Value {
  const keeps = (left: Value) => {
    if (isOpaque(left)) return undefined;
    return operator === '??' ? left !== null && left !== undefined : truthOf(left) === (operator === '||');
  };
  if (!is(lefts, 'either') && keeps(lefts) !== undefined) return keeps(lefts) ? lefts : right();
  const other = onCondition(run, site, right);
  return mapOptions(lefts, (left) => {
    if (keeps(left) !== undefined) return keeps(left) ? left : other;
    // What `&&` keeps is falsy, and so holds nothing that could be missed: it is not reported as unread.
    return either(site, operator === '&&' ? [...FALSY, other] : [left, other]);
  });
}

export function choose({ test, consequent, alternate }: ConditionalExpression, scope: Scope): Value {
  const truth = truthOf(evaluate(test, scope));
  if (truth !== undefined) return evaluate(truth ? consequent : alternate, scope);
  const site = siteOf(scope, test);
  return onCondition(scope.run, site, () => either(site, [evaluate(consequent, scope), evaluate(alternate, scope)]));
}
