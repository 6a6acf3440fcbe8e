import { exportOf } from './modules.ts';
import type { Run } from './scope.ts';
import { isPrimitive, mapOptions, unknown, type Site, type Value } from './values.ts';

/** What bundlers put here unless the app is deployed under a sub-path. Routes are often prefixed with them. */
const BASE_PATHS = new Map([
  ['process.env.PUBLIC_URL', ''],
  ['import.meta.env.BASE_URL', '/'],
]);

export function member(value: Value, key: string, site: Site, run: Run): Value {
  if (typeof value === 'string') return indexed(value, key, site);
  if (isPrimitive(value)) return unknown(site);
  switch (value.kind) {
    case 'either':
      return mapOptions(value, (option) => member(option, key, site, run));
    case 'array':
      return value.unread || value.unsure
        ? unknown(value.unread ?? value.unsure ?? site)
        : indexed(value.items, key, site);
    case 'object': {
      const field = value.fields.get(key);
      if (field) return field.read();
      return value.unread || key in {} || value.fields.has('__proto__') ? unknown(value.unread ?? site) : undefined;
    }
    case 'module':
      return exportOf(value.path, key, site, run);
    case 'function':
      return value.fields.has(key) ? value.fields.get(key)?.read() : unknown(site);
    case 'call':
      if (value.fields.has(key)) return value.fields.get(key)?.read();
      return value.result
        ? member(value.result, key, site, run)
        : { kind: 'external', site: value.site, from: value, path: [key] };
    case 'external': {
      const path = [...value.path, key];
      return (
        BASE_PATHS.get(path.join('.')) ?? { ...value, site: typeof value.from === 'string' ? site : value.site, path }
      );
    }
    case 'element':
      return key === 'props' ? value.props : unknown(site);
    case 'unknown':
      return value.wanted ? { ...value, wanted: { ...value.wanted, name: `${value.wanted.name}.${key}` } } : value;
    default:
      return unknown(site);
  }
}

function indexed(items: ArrayLike<Value>, key: string, site: Site): Value {
  if (key === 'length') return items.length;
  return /^(0|[1-9]\d*)$/.test(key) ? items[Number(key)] : unknown(site);
}
