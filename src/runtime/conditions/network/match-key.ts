import { isRecord, parseJsonOr } from '../../../catalog/data.ts';
import { operationIn, type Call } from '../../../catalog/requests.ts';
import { decodePath, segmentsOf } from '../../../catalog/routes.ts';

export interface KeyMatcher {
  /** Higher for a key that says more. */
  rank: number;
  /** The values of the key's `:name` parts; undefined when the call is another. */
  match(call: Call): Record<string, string> | undefined;
}

const OPERATION_KEY = /^(query|mutation)\s+([\w$.-]+|\*)\s*(\{.*\})?$/s;
const HTTP_KEY = /^(?:([a-z]+|\*)\s+)?((?:http|ws)s?:\/\/[^/?]+)?([/*][^?]*)?(?:\?(.*))?$/is;

/** Above every path, so that `query GetUser` wins over `POST /graphql`. */
const OPERATION_RANK = 1e6;

export function compileKey(key: string): KeyMatcher {
  const [, kind, name = '', text = '{}'] = OPERATION_KEY.exec(key.trim()) ?? [];
  const variables = parseJsonOr(text, undefined);
  if (kind && isRecord(variables)) return operationMatcher(kind, name, variables);
  const [, method = '*', origin, path, query = ''] = HTTP_KEY.exec(key.trim()) ?? [];
  if (!kind && (origin || path)) return httpMatcher(method.toUpperCase(), origin, path ?? '/', query);
  throw new Error(
    `The \`network\` key ${JSON.stringify(key)} names no request.\nWrite it as 'GET /api/cards/:id', 'POST https://example.com/pay' or 'query GetUser'.`,
  );
}

function operationMatcher(kind: string, name: string, variables: Record<string, unknown>): KeyMatcher {
  return {
    rank: OPERATION_RANK + (name === '*' ? 0 : 1 + Object.keys(variables).length),
    match(call) {
      const operation = operationIn(call);
      const isNamed = operation && (operation.kind ?? kind) === kind && (name === '*' || operation.name === name);
      return isNamed && contains(operation.variables, variables) ? {} : undefined;
    },
  };
}

function contains(actual: unknown, wanted: unknown): boolean {
  if (wanted === '*') return true;
  if (typeof wanted !== 'object' || wanted === null) return actual === wanted;
  if (typeof actual !== 'object' || actual === null) return false;
  if (Array.isArray(wanted) && wanted.length !== Reflect.get(actual, 'length')) return false;
  return Object.entries(wanted).every(([name, value]) => contains(Reflect.get(actual, name), value));
}

function httpMatcher(method: string, origin: string | undefined, path: string, query: string): KeyMatcher {
  const names: string[] = [];
  const segments = segmentsOf(path);
  const source = segments.map((segment) => {
    const [parameter = '', name] = /^:(\w+)/.exec(segment) ?? [];
    if (name) names.push(name);
    return `/${name ? '([^/]+?)' : ''}${wildcards(segment.slice(parameter.length), decode)}`;
  });
  // A bare path may follow any base path, since apps take that from their environment.
  const pathPattern = new RegExp(`${origin || segments.length === 0 ? '^' : ''}${source.join('')}/?$`, 's');
  const originPattern = new RegExp(`^${wildcards(origin ?? '*')}$`, 'i');
  const wanted = [...new URLSearchParams(query)].map(([name, value]) => ({
    name,
    pattern: new RegExp(`^${wildcards(value)}$`, 's'),
  }));
  const weights = segments.map((segment) => (segment === '*' ? 0 : /^:|\*/.test(segment) ? 300 : 1000));
  return {
    rank:
      weights.reduce<number>((sum, weight) => sum + weight, wanted.length * 4 + (origin ? 2 : 0)) + +(method !== '*'),
    match({ method: actual, url }) {
      if (![actual, '*', 'ALL'].includes(method) || !originPattern.test(url.origin)) return undefined;
      const found = pathPattern.exec(url.pathname.split('/').map(decode).join('/'));
      const hasQuery = wanted.every(({ name, pattern }) => url.searchParams.getAll(name).some((v) => pattern.test(v)));
      if (!found || !hasQuery) return undefined;
      return Object.fromEntries(names.map((name, index) => [name, found[index + 1]?.replaceAll('%2F', '/') ?? '']));
    },
  };
}

function wildcards(text: string, read = (literal: string) => literal): string {
  return text
    .split(/\*+/)
    .map((literal) => read(literal).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
    .join('.*');
}

/** An escaped slash stays escaped, so that it does not split its segment. */
function decode(segment: string): string {
  return decodePath(segment).replaceAll('/', '%2F');
}
