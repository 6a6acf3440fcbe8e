import type { Evaluator } from '../source/evaluate/evaluator.ts';
import {
  fieldOf,
  is,
  isPrimitive,
  optionsOf,
  type CallValue,
  type Composite,
  type FunctionValue,
  type Value,
} from '../source/evaluate/values.ts';
import { isClassNode } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

export interface Layers {
  /** From the outermost wrapper to the component itself. A lazy import starts them anew. */
  layers: Composite[];
  /** The export that a lazy import names. */
  loaded?: { path: string; name: string };
}

const MAX_LAYERS = 30;

/** Takes `Loadable(lazy(() => import('./Page')))` and `connect(...)(memo(Page))` apart. A loader may choose by `props`. */
export function unwrap(value: Value, evaluator: Evaluator, props?: Value): Layers {
  const found: Layers = { layers: [] };
  let layer = value;
  for (let count = 0; !isPrimitive(layer) && count < MAX_LAYERS; count++) {
    found.layers.push(layer);
    if (!is(layer, 'call')) break;
    const target = lazyTarget(layer, evaluator, props);
    if (target) Object.assign(found, { layers: [], loaded: target.loaded });
    layer = target ? target.value : wrapped(layer);
  }
  return found;
}

export function textOf({ site }: Pick<Composite, 'site'>): string {
  return site.file.text.slice(site.node.start, site.node.end);
}

export function rendersMarkup(value: FunctionValue): boolean {
  return isClassNode(value.site.node) || /<\/|\/>|createElement\(/.test(textOf(value));
}

function wrapped(call: CallValue): Value {
  const isComponent = (value: Value): boolean =>
    is(value, 'function')
      ? rendersMarkup(value) || /^function\s+[A-Z]/.test(textOf(value))
      : is(value, 'call')
        ? isComponent(wrapped(value)) || value.args.some(isLoader)
        : is(value, 'unknown') && (value.cause === 'syntax' || value.cause === 'not-found');
  return call.args.find(isComponent) ?? call.result;
}

function isLoader(value: Value): boolean {
  if (is(value, 'object')) return isLoader(fieldOf(value, 'loader'));
  return is(value, 'promise') || is(value, 'loader') || (is(value, 'function') && !rendersMarkup(value));
}

interface Target {
  value: Value;
  loaded?: Layers['loaded'];
}

function lazyTarget(call: CallValue, evaluator: Evaluator, props: Value): Target | undefined {
  // The project's own wrapper knows best what it does with its arguments.
  const inner = is(call.result, 'call') ? lazyTarget(call.result, evaluator, props) : undefined;
  const [first, option] = call.args;
  if (inner || !isLoader(first)) return inner;
  const loaded = load(is(first, 'object') ? fieldOf(first, 'loader') : first, evaluator, props);
  const choose = fieldOf(option, 'resolveComponent');
  if (loaded === undefined) return undefined;
  if (choose) return { value: evaluator.call(choose, [loaded], call.site) };
  if (!is(loaded, 'module')) return { value: is(loaded, 'object') ? fieldOf(loaded, 'default') : loaded };
  const name = typeof option === 'string' && evaluator.exportOf(loaded.path, option) ? option : 'default';
  return {
    value: evaluator.member(loaded, name, call.site) ?? { kind: 'unknown', site: call.site },
    loaded: { path: loaded.path, name },
  };
}

/** What a function such as `() => import('./Page').then(pick)` resolves to. Undefined when it loads nothing. */
export function load(loader: Value, evaluator: Evaluator, props?: Value): Value {
  if (isPrimitive(loader)) return undefined;
  const result = is(loader, 'promise') ? loader : evaluator.call(loader, [props], loader.site);
  const promise = optionsOf(result).find((option) => is(option, 'promise'));
  const isClear = is(promise?.value, 'module') || is(promise?.value, 'object') || is(promise?.value, 'function');
  if (isClear || !is(loader, 'function')) return promise?.value;
  // Retries and delays hide the import in a promise of their own.
  const imports: Value[] = [];
  walk(loader.site.node, (node) => {
    if (node.type === 'ImportExpression') imports.push(evaluator.evaluate({ file: loader.site.file, node }));
  });
  const [only] = imports;
  return is(promise?.value, 'call') && unwrap(promise.value, evaluator).layers.length > 1
    ? promise.value
    : imports.length === 1 && is(only, 'promise')
      ? only.value
      : promise?.value;
}
