import { isRecord, parseJsonOr } from './data.ts';

/** One call of a tRPC procedure. */
export interface Procedure {
  kind: 'query' | 'mutation';
  /** Such as `post.byId`. */
  name: string;
  /** Without the wrapping of a batch or of superjson. */
  input: unknown;
  /** The input as it was sent. */
  sent: unknown;
  superjson: boolean;
}

/** The procedures that a request calls: several in a batch, and none if it is not tRPC's. */
export function proceduresOf(method: string, url: URL, body: unknown): Procedure[] {
  const names = url.pathname.slice(url.pathname.lastIndexOf('/') + 1).split(/,|%2C/i);
  if (!['GET', 'POST'].includes(method) || !names.every((name) => /^[\w$.-]+$/.test(name))) return [];
  const given = method === 'GET' ? parseJsonOr(url.searchParams.get('input') ?? '', undefined) : body;
  const batch = isBatch(url) && isRecord(given) && Object.keys(given).every((key) => /^\d+$/.test(key)) && given;
  if (!batch && (names.length > 1 || !hasTrpcPath(url))) return [];
  return names.map((name, index) => {
    const sent = batch ? batch[index] : given;
    const superjson = isSuperjson(sent);
    return {
      kind: method === 'GET' ? 'query' : 'mutation',
      name,
      input: superjson ? sent.json : sent,
      sent,
      superjson,
    };
  });
}

export function isBatch(url: URL): boolean {
  return url.searchParams.get('batch') === '1';
}

export function hasTrpcPath(url: URL): boolean {
  return /\/trpc\/./i.test(url.pathname);
}

export function isSuperjson(value: unknown): value is { json: unknown; meta?: { values?: unknown; v?: number } } {
  return isRecord(value) && 'json' in value && Object.keys(value).every((key) => key === 'json' || key === 'meta');
}
