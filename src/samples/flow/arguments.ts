import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Format } from '../../catalog/data-shape.ts';
import { around, bare, calleeName, constantOf, fileOf, nameOf, receiverOf } from '../code/syntax.ts';
import { passColumns } from './components.ts';
import { isBare, ITEM, itemOf, RESULT, TEXT, unwrapped, wrapped, type Flow, type Value } from './flow.ts';
import { atPath } from './keys.ts';
import { passToStore, setState } from './stores.ts';
import { noteSchema } from './typed.ts';
import { notePattern } from './uses.ts';

type Call = ast.CallExpression | ast.NewExpression;

const SAME_DATA =
  /^(resolve|all|race|from|assign|freeze|structuredClone|cloneDeep|toJS|observable|cameli[sz]eKeys|camelcaseKeys|(infinite)?[qQ]ueryOptions|useCallback|useDeferredValue|useDebounce|action|cache|concat|use|defer|json|data)$/;
/** A name that more components use than this, such as `onChange`, says nothing about where a value goes. */
const MAX_CALLBACKS = 3;
const CALLS_AT_ONCE = /^(then|catch|flatMap|useMemo|use\w*(Selector|Store)|call|runInAction)$/;
const FORMAT_OF: [RegExp, Format][] = [
  [/^(Date|dayjs|moment|parseISO|fromISO|format(Distance\w*|Relative|Date\w*))$/, 'date-time'],
  [/^(parseFloat|Number)$/, 'numeric'],
  [/^(parseInt|BigInt)$/, 'integer'],
  [/^URL$/, 'url'],
];

/** `callee(…, value, …)` */
export function passAsArgument(flow: Flow, call: Call, argument: Node, value: Value): void {
  const args = [...(call.arguments ?? [])] as Node[];
  const name = calleeName(call);
  const receiver = ast.isCallExpression(call) ? receiverOf(call) : undefined;
  if (isBare(value)) value.slot.format ??= FORMAT_OF.find(([pattern]) => pattern.test(name))?.[1];
  if (name === 'test' && receiver) notePattern(flow, receiver, value);
  if (decode(flow, call, value)) return;
  if (flow.enter(call.expression, args.indexOf(argument), value, { call, args })) return;
  if (setState(flow, call.expression, value) || passToQuery(flow, call, value)) return;
  if (passToCallback(flow, call, args.indexOf(argument), value)) return;
  if (/^(_|lodash|)$/.test(nameOf(receiver)) && args[0] === argument && passToLodash(flow, call, value)) return;
  if (/^(safe)?parse(Async)?$/i.test(name)) {
    const schema = args.length > 1 && args[0] !== argument ? args[0] : receiver;
    if (schema) noteSchema(flow, schema, value);
    return flow.at(call, name.startsWith('safe') ? wrapped(value, 'data') : value);
  }
  if (value.wraps[0] === RESULT && CALLS_AT_ONCE.test(name)) return flow.at(call, unwrapped(value));
  if (value.wraps[0] === RESULT && name === 'map') return flow.at(call, wrapped(unwrapped(value), ITEM));
  if (/^use(State|Reducer)$/.test(name))
    return flow.at(call, wrapped(value.wraps[0] === RESULT ? unwrapped(value) : value, '0'));
  if (name === 'resolve' && !receiver) return resolvePromise(flow, call, value);
  if (SAME_DATA.test(name)) return flow.at(call, value);
  // A store's hook, under any name, hands out what its selector returns.
  if (value.wraps[0] === RESULT && /^use(?!\w*Effect$)[A-Z]/.test(name) && args[0] === argument)
    return flow.at(call, unwrapped(value));
  if (nameOf(receiver) === 'Math' && isBare(value)) value.slot.signs.add('number');
  if (name === 'isArray' && isBare(value)) value.slot.signs.add('maybe-list');
  if (nameOf(receiver) === 'Object' && /^(keys|values|entries)$/.test(name)) {
    const item = itemOf(value, 'keyed');
    if (item && name !== 'keys') flow.at(call, name === 'values' ? wrapped(item, ITEM) : wrapped(item, ITEM, '1'));
  }
  if (name.endsWith('Table')) passColumns(flow, argument, value);
  if (ast.isCallExpression(call)) passToStore(flow, call, value);
}

/** `props.onLoad(value)`, where the props are not known: whatever is passed under that name gets it. */
function passToCallback(flow: Flow, call: Call, index: number, value: Value): boolean {
  const name = calleeName(call);
  if (!/^(on|set)[A-Z]/.test(name) || name === 'setState') return false;
  const given = flow.code.named(name).flatMap(({ parent }) => {
    const isNear = ast.isJsxAttribute(parent) || (ast.isPropertyAssignment(parent) && fileOf(parent) === fileOf(call));
    return (isNear && nameOf(parent) === name && parent.initializer) || [];
  });
  if (given.length > MAX_CALLBACKS) return false;
  return given.filter((node) => flow.enter(node, index, value) || setState(flow, bare(node), value)).length > 0;
}

function passToLodash(flow: Flow, call: Call, value: Value): boolean {
  const name = calleeName(call);
  const second = call.arguments?.[1];
  const path = second && constantOf(second);
  if (name === 'get' && typeof path === 'string') return (flow.at(call, atPath(value, path)), true);
  if (!second || !/^(map|each|forEach|filter|find|sortBy|orderBy|uniqBy|groupBy|keyBy|sumBy)$/.test(name)) return false;
  const item = itemOf(value);
  if (typeof path === 'string') atPath(item, path);
  else flow.enter(second, 0, item, name === 'map' ? { call, wrap: ITEM } : {});
  if (/^(filter|sortBy|orderBy|uniqBy|find)$/.test(name)) flow.at(call, name === 'find' ? item : value);
  return true;
}

function decode(flow: Flow, call: Call, value: Value): boolean {
  const callee = call.expression.getText();
  if (callee === 'JSON.parse' && isBare(value)) value.slot.format = 'json';
  const form =
    callee === 'JSON.parse' ? 'json' : /jwt_?decode|decode_?(jwt|token)|parseJwt/i.test(callee) ? 'token' : undefined;
  if (!form || value.wraps[0] !== TEXT) return false;
  flow.decoded ??= form;
  flow.at(call, unwrapped(value));
  return true;
}

function resolvePromise(flow: Flow, call: Call, value: Value): void {
  const promise = around(call, ast.isNewExpression);
  if (promise && calleeName(promise).endsWith('Promise')) flow.at(promise, value);
}

/** TanStack Query, SWR and their kin, which call a function and hand out its result. */
function passToQuery(flow: Flow, call: Call, value: Value): boolean {
  const name = calleeName(call);
  const depth = value.wraps.indexOf(RESULT);
  if (depth !== 0 && !(depth === 1 && /^(queryFn|mutationFn)$/.test(value.wraps[0] ?? ''))) return false;
  const result = unwrapped(value, depth + 1);
  if (/^(ensureQueryData|fetchQuery)$/.test(name)) flow.at(call, result);
  else if (/^use\w*InfiniteQuery$/.test(name)) flow.at(call, wrapped(result, 'data', 'pages', ITEM));
  else if (name === 'useSWRInfinite') flow.at(call, wrapped(result, 'data', ITEM));
  else if (/^use((Suspense)?Query|SWR\w*|Request|Mutation)$/.test(name)) {
    const option = (key: string) =>
      [...(call.arguments ?? [])]
        .map((node) => flow.origins.member({ node, frames: value.frames }, key)?.node)
        .find(Boolean);
    flow.enter(option('onSuccess'), 0, result);
    if (!flow.enter(option('select'), 0, result, { call, wrap: 'data' })) flow.at(call, wrapped(result, 'data'));
  } else return false;
  return true;
}
