import type { CallExpression } from 'typescript/ast';
import { isPlural, wordsOf } from '../../catalog/words.ts';
import { calleeName } from '../code/syntax.ts';
import { isBare, ITEM, itemOf, RESPONSE, TEXT, unwrapped, wrapped, type Flow, type Value } from './flow.ts';
import { setState } from './stores.ts';
import { noteConstant, notePattern } from './uses.ts';

const SAME_ITEMS = /^(filter|sort|toSorted|reverse|toReversed|splice|flat)$/;
const ONE_ITEM = /^(find|findLast|at|pop|shift)$/;
const EACH_ITEM = /^(map|flatMap|forEach|some|every|findIndex|findLastIndex|join|push|unshift)$/;
const OF_LIST_OR_STRING = /^(slice|concat|includes|indexOf)$/;
const OF_STRING =
  /^(to(Locale)?(Lower|Upper)Case|trim\w*|split|substr\w*|charAt|charCodeAt|replace\w*|startsWith|endsWith|match\w*|pad\w+|localeCompare)$/;

/** `value.method(…)` */
export function callMethod(flow: Flow, call: CallExpression, value: Value): void {
  const name = calleeName(call);
  const [first] = call.arguments;
  const [outer] = value.wraps;
  if (name === 'then') {
    if (!flow.enter(first, 0, value, { call }) && first) callSetter(flow, call, value);
  } else if (/^(catch|finally|unwrap|clone)$/.test(name)) flow.at(call, value);
  else if (outer === RESPONSE && name === 'json') {
    if (!flow.enter(first, 0, unwrapped(value), { call })) flow.at(call, unwrapped(value));
  } else if (outer === RESPONSE && name === 'text') flow.at(call, wrapped(unwrapped(value), TEXT));
  else if (outer === RESPONSE || outer === 'body' || (outer === 'data' && !isListMethod(name))) {
    // A client that builds its request in a chain of calls.
    flow.at(call, value);
  } else if (isListMethod(name)) callListMethod(flow, call, value);
  else if (isBare(value)) noteScalarMethod(flow, call, value);
}

/** `.then(setItems)` */
function callSetter(flow: Flow, call: CallExpression, value: Value): void {
  const [setter] = call.arguments;
  if (setter && !setState(flow, setter, value)) flow.at(call, value);
}

function isListMethod(name: string): boolean {
  return [SAME_ITEMS, ONE_ITEM, EACH_ITEM, /^reduce(Right)?$/].some((pattern) => pattern.test(name));
}

function callListMethod(flow: Flow, call: CallExpression, value: Value): void {
  const name = calleeName(call);
  const [callback] = call.arguments;
  const item = itemOf(value);
  if (name === 'map') flow.enter(callback, 0, item, { call, wrap: ITEM });
  else if (name === 'flatMap') flow.enter(callback, 0, item, { call });
  else flow.enter(callback, name.startsWith('reduce') ? 1 : 0, item);
  if (SAME_ITEMS.test(name)) flow.at(call, name === 'flat' && !isBare(value) ? item : value);
  if (ONE_ITEM.test(name)) flow.at(call, item);
}

function noteScalarMethod(flow: Flow, call: CallExpression, value: Value): void {
  const name = calleeName(call);
  const [first] = call.arguments;
  const { signs } = value.slot;
  if (/^(toFixed|toPrecision)$/.test(name)) signs.add('number');
  if (name === 'match' && first) notePattern(flow, first, value);
  if (OF_STRING.test(name)) signs.add('string');
  if (OF_LIST_OR_STRING.test(name)) signs.add('sized');
  if (/^(slice|concat|toLowerCase|trim)$/.test(name)) flow.at(call, value);
  if (name === 'includes' && first && isPlural(wordsOf(value.slot.name))) {
    const item = itemOf(value);
    if (item) noteConstant(flow, first, item);
  }
}
