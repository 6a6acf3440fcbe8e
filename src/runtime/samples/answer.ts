import { fieldOf, UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import { isRecord } from '../../catalog/data.ts';
import { describeCall, operationIn, type Call } from '../../catalog/requests.ts';
import type { FoundShape, ScreenSamples } from '../../catalog/samples.ts';
import { entityOf, wordsOf } from '../../catalog/words.ts';
import type { SessionUser } from '../session/user.ts';
import { matchRequest, type Match } from './find-shape.ts';
import { isTableRequest, tableAnswer } from './postgrest.ts';
import { sampleOf } from './sample-of.ts';
import { selectionOfQuery, shapeOfSelection } from './selection.ts';

export interface SampleAnswer extends Pick<FoundShape, 'source' | 'place'> {
  status: number;
  json: unknown;
  /** What `json` was made from. */
  shape?: DataShape;
  /** How many rows there are in all, for the headers that say so. */
  total?: number;
}

/** What the story knows and who is signed in. */
export interface Sampling {
  samples: ScreenSamples;
  user: SessionUser | null;
}

const OWN_ACCOUNT = /^(me|viewer|self|whoami|(get )?(current user|session|me)|current account)$/;

/** The made-up answer to any request. It follows from the request alone, never from earlier ones. */
export function sampleAnswer(sampling: Sampling, call: Call, accept = ''): SampleAnswer {
  const { samples, user } = sampling;
  const answer = call.procedure ? procedureAnswer(sampling, call) : graphqlAnswer(sampling, call);
  if (answer) return answer;
  if (isTableRequest(call)) {
    const { json, source, place } = tableAnswer(samples, call, accept, user);
    return { status: 200, json, source, place, total: Array.isArray(json) ? json.length : 1 };
  }
  const match = matchRequest(samples, call);
  const { source, place, subject } = match;
  const isRead = call.method === 'GET' || call.method === 'HEAD';
  if (
    !user &&
    subject.isWhoAmI &&
    (isRead || (/refresh|verify|check|session/.test(call.url.pathname) && !hasPassword(call)))
  )
    return { ...refusal(match), source, place };
  const json = isRead ? read(match, call, sampling) : written(match, call, user);
  return { status: 200, json, shape: match.shape, source, place, total: rowsOf(json)?.length };
}

function hasPassword({ body }: Call): boolean {
  return /pass/i.test(JSON.stringify(body ?? ''));
}

function refusal({ shape, leavesOn401 }: Match): Pick<SampleAnswer, 'status' | 'json'> {
  if (!leavesOn401) return { status: 401, json: { message: 'Not signed in' } };
  const key = ['data', 'user'].find((name) => fieldOf(shape, name));
  return { status: 200, json: key ? { [key]: null } : null };
}

/** The list that an answer is about: itself, or the first in its envelope. */
function rowsOf(json: unknown, depth = 0): unknown[] | undefined {
  if (Array.isArray(json)) return json;
  if (!isRecord(json) || depth > 1 || 'id' in json || '_id' in json) return undefined;
  return Object.values(json)
    .map((value) => rowsOf(value, depth + 1))
    .find((rows) => rows?.length);
}

function read({ shape, subject }: Match, { url }: Call, { samples, user }: Sampling): unknown {
  const query = [...url.searchParams].map(([key, value]) => [wordsOf(key), value] as const);
  const id = subject.id ?? query.find(([key]) => key === 'id')?.[1];
  const json = sampleOf(shape, { name: subject.name, id, user, row: samples.row });
  const rows = rowsOf(json) ?? [];
  // All rows are on the first page, which is how an endless scroll ends.
  const isLater = ([key, value]: readonly [string, string]) =>
    Number(value) > (/^page( number| num| no)?$/.test(key) ? 1 : /^(offset|skip)$/.test(key) ? 0 : Infinity);
  if (query.some(isLater)) rows.length = 0;
  const owners = Object.entries(subject.owners).map(([entity, value]) => [`${entity} id`, value] as const);
  const wanted = new Map([
    ...owners,
    ...query.filter(([key, value]) => value && /^(\w+ )+id$|^(status|state|type)$/.test(key) && value !== 'all'),
  ]);
  for (const row of rows.filter(isRecord)) {
    for (const [key, own] of Object.entries(row)) {
      const value = wanted.get(wordsOf(key));
      if (value !== undefined && typeof own === 'string') row[key] = value;
      if (value !== undefined && typeof own === 'number' && !Number.isNaN(Number(value))) row[key] = Number(value);
    }
  }
  return json;
}

/** A write succeeds, and gives back what was sent. */
function written({ shape, subject }: Match, { body }: Call, user: SessionUser | null): unknown {
  const sent = isRecord(body) ? Object.entries(body).filter(([key]) => !/pass|secret/i.test(key)) : [];
  if (shape.kind === 'unknown') return { id: Number(subject.id ?? 1) || subject.id, ...Object.fromEntries(sent) };
  const json = sampleOf(shape, { name: subject.name, id: subject.id, user });
  if (isRecord(json))
    for (const [key, value] of sent)
      if (typeof value === typeof json[key] && typeof value !== 'object') json[key] = value;
  return json;
}

function askedId(call: Call): string | undefined {
  const { input } = call.procedure ?? {};
  const variables = Object.entries(operationIn(call)?.variables ?? {});
  const id =
    typeof input === 'object' || input === undefined
      ? variables.find(([key]) => /\b(id|slug|handle)$/.test(wordsOf(key)))?.[1]
      : input;
  return typeof id === 'string' || typeof id === 'number' ? String(id) : undefined;
}

function knownOperation({ requests }: ScreenSamples, name: string | undefined): FoundShape | undefined {
  return requests.find(
    ({ method, path }) => /^(query|mutation)$/.test(method) && path.toLowerCase() === name?.toLowerCase(),
  );
}

function procedureAnswer({ samples, user }: Sampling, call: Call): SampleAnswer {
  const names = call.procedure?.name.split('.') ?? [];
  const known = knownOperation(samples, call.procedure?.name);
  const { source, place, shape } = known ?? { source: call.method === 'GET' ? 'guess' : 'usage', shape: UNKNOWN };
  const isWhoAmI = OWN_ACCOUNT.test(wordsOf(names.at(-1) ?? ''));
  if ((isWhoAmI && !user) || shape.kind === 'unknown') return { status: 200, json: null, source, place };
  const name = isWhoAmI
    ? 'user'
    : names.findLast((part) => entityOf(part) && !/^(get|by|list|all|infinite)/.test(part));
  return { status: 200, json: sampleOf(shape, { name, id: askedId(call), user }), shape, source, place };
}

function graphqlAnswer(sampling: Sampling, call: Call): SampleAnswer | undefined {
  const { samples, user } = sampling;
  if (Array.isArray(call.body) && call.body.length > 0) {
    const answers = call.body.map((body: unknown) =>
      graphqlAnswer(sampling, describeCall('POST', call.url.href, JSON.stringify(body))),
    );
    return answers[0] && { ...answers[0], json: answers.map((answer) => answer?.json) };
  }
  const query = isRecord(call.body) ? call.body.query : call.url.searchParams.get('query');
  const isQuery =
    typeof query === 'string' && /^\s*(#.*\s+)*((query|mutation|fragment)\b[^{]*)?\{\s*[\w.#]+(?![\w=!])/.test(query);
  const selection = isQuery ? selectionOfQuery(query, call.operation?.name) : undefined;
  const known = knownOperation(samples, call.operation?.name);
  const shape = selection ? shapeOfSelection(selection, known?.shape, 'query') : known?.shape;
  if (shape?.kind !== 'object') return undefined;
  const data = Object.entries(shape.fields).map(([name, field]) => {
    const isWhoAmI = OWN_ACCOUNT.test(wordsOf(name));
    const options = isWhoAmI ? { name: 'user', user } : { name, id: askedId(call), user };
    return [name, isWhoAmI && !user ? null : withNulls(sampleOf(field, options), field)];
  });
  const source = known?.source === 'types' ? 'types' : 'graphql';
  const whole: DataShape = { kind: 'object', fields: { data: shape } };
  return { status: 200, json: { data: Object.fromEntries(data) }, shape: whole, source, place: known?.place };
}

/** GraphQL has every selected field, where a sample leaves an optional one out. */
function withNulls(value: unknown, shape: DataShape): unknown {
  if (Array.isArray(value) && shape.kind === 'list') return value.map((item) => withNulls(item, shape.item));
  if (!isRecord(value) || shape.kind !== 'object') return value ?? null;
  return Object.fromEntries(Object.entries(shape.fields).map(([key, field]) => [key, withNulls(value[key], field)]));
}
