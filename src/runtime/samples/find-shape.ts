import { UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import type { Call } from '../../catalog/requests.ts';
import { decodePath, segmentsOf } from '../../catalog/routes.ts';
import type { FoundShape, RequestShape, ScreenSamples } from '../../catalog/samples.ts';
import { entityOf, isPlural, wordsOf } from '../../catalog/words.ts';
import { ANY_THING } from './usual-fields.ts';

/** What an address asks for. */
export interface Subject {
  /** `orders` in `/api/orders/7`. */
  name: string;
  id?: string;
  /** The ids further up the path, by thing: `{ user: '3' }` in `/users/3/orders`. */
  owners: Record<string, string>;
  isWhoAmI: boolean;
}

export type Match = FoundShape & Pick<RequestShape, 'leavesOn401'> & { subject: Subject };

const WHO_AM_I =
  /(^| )(me|whoami|who am i|self|myself|viewer|identity|(current|auth|logged in|get) ?user|user ?info|(auth|session|token) (check|status|verify|validate|refresh)|(check|verify|validate|refresh) (auth|session|token)|user (current|profile|info)|users (current|profile)|session|profile|account|user)$/;

const looksLikeId = (segment: string) => /^(\d+|sample|[\da-f-]{20,})$/.test(segment);

/** Whether a pattern with `*` covers the whole text. */
export function fits(pattern: string, segment: string): boolean {
  const source = pattern.split('*').map((text) => text.replace(/[$()+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${source.join('.*')}$`, 'is').test(segment);
}

function endsWith(segments: string[], { path }: RequestShape): boolean {
  const parts = segmentsOf(path);
  // The root of an API, wherever that is mounted.
  if (parts.length === 0) return segments.every((segment) => /^(api|rest|v\d+)$/.test(segment));
  const end = segments.slice(-parts.length);
  return end.length === parts.length && parts.every((part, index) => fits(part, end[index] ?? ''));
}

/** More of the path spelled out wins, and a known last segment wins over any other. */
function rankOf({ path, method, query = {} }: RequestShape, url: URL): number {
  const parts = segmentsOf(path);
  const spelled = parts.filter((part) => part !== '*').length;
  const asked = Object.entries(query).map(([name, value]) => url.searchParams.get(name) === value);
  const byQuery = asked.includes(false) ? -1 : asked.length;
  return spelled * 100 + (parts.at(-1) === '*' ? 0 : 50) + parts.length * 2 + Number(method !== '*') + byQuery / 100;
}

function subjectOf(segments: string[], known: RequestShape | undefined): Subject {
  const parts = segmentsOf(known?.path ?? '');
  const isId = (segment: string, index: number) =>
    looksLikeId(segment) || parts[index - segments.length + parts.length] === '*';
  const ids = segments.map(isId);
  const owners = segments.flatMap((segment, index) =>
    ids[index] ? [[entityOf(segments[index - 1] ?? '') ?? '', segment]] : [],
  );
  const id = ids.at(-1) ? owners.pop()?.[1] : undefined;
  const isWhoAmI = !ids.includes(true) && WHO_AM_I.test(wordsOf(segments.slice(-2).join(' ')));
  const names = segments.filter((segment, index) => !ids[index] && entityOf(segment));
  // In `/products/top`, the last segment only narrows the one before.
  const name = names.slice(-2).findLast((segment) => isPlural(wordsOf(segment)));
  const own = ids.at(-2) ? names.at(-1) : undefined;
  return {
    name: isWhoAmI ? 'user' : (own ?? name ?? names.at(-1) ?? ''),
    id,
    owners: Object.fromEntries(owners),
    isWhoAmI,
  };
}

/** An app asks these before it shows anything, and wants to hear that all is well. */
const GATE = /^(health\w*|ping|status|ready\w*|live\w*|heartbeat|setup|init\w*|install\w*|)$/;
const YES: DataShape = { kind: 'literal', value: true };
const ALL_IS_WELL: DataShape = {
  kind: 'object',
  fields: {
    status: { kind: 'literal', value: 'ok' },
    version: { kind: 'string' },
    ...Object.fromEntries(['ok', 'success', 'healthy', 'ready', 'setup', 'initialized'].map((name) => [name, YES])),
  },
};

export function thingNamed({ things }: ScreenSamples, name: string): FoundShape {
  const entity = entityOf(name) ?? '';
  const known = Object.hasOwn(things, entity) ? things[entity] : undefined;
  // An app has its own defaults for these.
  if (/\b(config\w*|setting|preference|feature|flag)$/.test(entity))
    return known ?? { shape: { kind: 'object', fields: {} }, source: 'guess' };
  return known ?? { shape: GATE.test(entity) && !isPlural(wordsOf(name)) ? ALL_IS_WELL : ANY_THING, source: 'guess' };
}

/** The shape of the answer to an HTTP request: that of its place in the code, or else of the thing that it names. */
export function matchRequest(samples: ScreenSamples, { method, url }: Call): Match {
  const segments = segmentsOf(url.pathname).map(decodePath);
  const asked = method === 'HEAD' ? 'GET' : method;
  const [known] = samples.requests
    .filter((request) => [asked, '*'].includes(request.method) && endsWith(segments, request))
    .toSorted((a, b) => rankOf(b, url) - rankOf(a, url));
  const subject = subjectOf(segments, known);
  if (known && (known.shape.kind !== 'unknown' || asked !== 'GET')) return { ...known, subject };
  if (asked !== 'GET') return { shape: UNKNOWN, source: 'usage', subject };
  const thing = thingNamed(samples, subject.name);
  const isList = subject.id === undefined && isPlural(wordsOf(subject.name));
  // The app asks and reads nothing, as it does of a health check.
  const source = known && thing.source === 'guess' && !isList ? known.source : thing.source;
  return { ...known, ...thing, source, subject, shape: isList ? { kind: 'list', item: thing.shape } : thing.shape };
}
