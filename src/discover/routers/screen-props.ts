import {
  fieldOf,
  is,
  objectOf,
  optionsOf,
  type ElementValue,
  type Site,
  type Value,
} from '../../source/evaluate/values.ts';
import { componentOf, keepingFileId, type Component } from '../component.ts';
import type { AppContext } from '../context.ts';
import { rendersMarkup, textOf } from '../wrappers.ts';

const SCREEN_PROPS = ['component', 'Component', 'element', 'page', 'Page', 'screen', 'view', 'content'];
const LOADER_PROPS = [...SCREEN_PROPS, 'load', 'loader', 'lazy', 'importer', 'import', 'importFn', 'factory', 'module'];

/** `component={Page}` renders as `<Page />` does. */
export function elementOf(type: Value, site: Site, props = objectOf(site, [])): Value {
  return type ? { kind: 'element', site, type, props } : undefined;
}

function asElement(value: Value, site: Site): Value {
  if (is(value, 'function') || is(value, 'call')) return elementOf(value, site);
  return is(value, 'element') || is(value, 'either') ? value : undefined;
}

/** What a wrapper is given to show, besides its children. */
export function screenPropsOf({ props, site }: ElementValue): Value[] {
  const names = props.fields.has('condition') ? ['show', 'then', ...SCREEN_PROPS] : SCREEN_PROPS;
  return names.map((name) => asElement(fieldOf(props, name), site));
}

/** `<Guard route={route} />` shows `route.component`, unless it is that component. */
export function screenOfRecord({ type, props, site }: ElementValue): Value {
  // Version 5 hands a route to every screen, with no attribute that says so.
  const record = ['route', 'config']
    .map((key) => props.fields.get(key))
    .find((field) => field?.site.node.type === 'JSXAttribute')
    ?.read();
  if (!is(record, 'object') || !record.fields.has('path')) return undefined;
  const given = SCREEN_PROPS.map((name) => fieldOf(record, name)).find((value) => asElement(value, site));
  return optionsOf(given).some((option) => optionsOf(type).includes(option)) ? undefined : asElement(given, site);
}

/** `<Lazy component={() => import('./Page')} />` shows what it loads. */
export function loadedBy(app: AppContext, { props, site }: ElementValue): Component | undefined {
  const loader = LOADER_PROPS.map((key) => fieldOf(props, key)).find(isLoader);
  const lazy: Value = loader && {
    kind: 'call',
    site,
    callee: undefined,
    args: [loader],
    fields: new Map(),
    isLocal: true,
  };
  const component = componentOf(app, lazy);
  // A screen may load its text or its data in the same way.
  return component?.layers.length ? keepingFileId(component) : undefined;
}

function isLoader(value: Value): boolean {
  return is(value, 'function') ? /\bimport\s*\(/.test(textOf(value)) && !rendersMarkup(value) : is(value, 'loader');
}
