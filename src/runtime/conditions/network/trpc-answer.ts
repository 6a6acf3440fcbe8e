import { isRecord, parseJsonOr } from '../../../catalog/data.ts';
import { isSuperjson, type Procedure } from '../../../catalog/procedures.ts';

/** What tRPC's server sends for one procedure. */
export type Envelope = { result: { data?: unknown } } | { error: unknown };

const ERRORS: Record<number, [name: string, code: number]> = {
  400: ['BAD_REQUEST', -32600],
  401: ['UNAUTHORIZED', -32001],
  402: ['PAYMENT_REQUIRED', -32002],
  403: ['FORBIDDEN', -32003],
  404: ['NOT_FOUND', -32004],
  409: ['CONFLICT', -32009],
  412: ['PRECONDITION_FAILED', -32012],
  422: ['UNPROCESSABLE_CONTENT', -32022],
  429: ['TOO_MANY_REQUESTS', -32029],
};

/** An answer may be the procedure's value alone, its envelope, or a batch: of one, or the one that the app sent. */
export function envelopeOf(procedure: Procedure, status: number, text: string, index: number): Envelope {
  const parsed = text === '' ? undefined : parseJsonOr(text, text);
  const body = isBatchAnswer(parsed) ? (parsed[index] ?? parsed[0]) : parsed;
  const wrap = (value: unknown) => (procedure.superjson && !isSuperjson(value) ? toSuperjson(value) : value);
  if (isEnvelope(body)) {
    return 'error' in body ? { error: wrap(body.error) } : { result: { ...body.result, data: wrap(body.result.data) } };
  }
  if (status < 400) return { result: { data: wrap(body) } };
  const [name, code] = ERRORS[status] ?? ['INTERNAL_SERVER_ERROR', -32603];
  const given = isSuperjson(body) ? body.json : body;
  const { message = name, ...details } = isRecord(given) ? given : { message: given };
  const data = { code: name, httpStatus: status, path: procedure.name, ...details };
  return { error: wrap({ message, code, data }) };
}

/** The `json` of an answer, in a form that keeps its dates through `JSON.stringify` if the client can revive them. */
export function forProcedure(procedure: Procedure | undefined, json: unknown): unknown {
  if (!procedure?.superjson || json === undefined || isSuperjson(json)) return json;
  if (isBatchAnswer(json)) return json.map((envelope) => forProcedure(procedure, envelope));
  if (!isEnvelope(json)) return toSuperjson(json);
  return 'error' in json || isSuperjson(json.result.data) ? json : { result: { data: toSuperjson(json.result.data) } };
}

function isBatchAnswer(value: unknown): value is Envelope[] {
  return Array.isArray(value) && value.length > 0 && value.every(isEnvelope);
}

function isEnvelope(value: unknown): value is Envelope {
  if (!isRecord(value) || Object.keys(value).filter((key) => key !== 'id' && key !== 'jsonrpc').length !== 1)
    return false;
  const { result, error } = value;
  if (isRecord(result)) return Object.keys(result).every((key) => key === 'data' || key === 'type');
  const shape = isSuperjson(error) ? error.json : error;
  return isRecord(shape) && typeof shape.code === 'number';
}

/** The part of superjson's format that a server's data needs. The app has the library, but this package has not. */
function toSuperjson(root: unknown): object {
  const { json, notes } = flatten(root);
  return notes ? { json, meta: { values: notes, v: 1 } } : { json };
}

/** `notes` is a list for a value of a special type, and for any other an object of the notes below it, by path. */
function flatten(value: unknown): { json: unknown; notes?: object } {
  if (value === undefined) return { json: null, notes: ['undefined'] };
  if (value instanceof Date) return { json: value.toJSON(), notes: ['Date'] };
  if (typeof value === 'bigint') return { json: String(value), notes: ['bigint'] };
  if (value instanceof Set || value instanceof Map) {
    const { json, notes } = flatten([...value]);
    return { json, notes: [value instanceof Set ? 'set' : 'map', ...(notes ? [notes] : [])] };
  }
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return { json: value };
  const parts = Object.entries(value).map(([key, part]) => ({ key, ...flatten(part) }));
  const notes = parts.flatMap((part) => Object.entries(notesUnder(part.key.replace(/[.\\]/g, '\\$&'), part.notes)));
  return {
    json: Array.isArray(value) ? parts.map(({ json }) => json) : Object.fromEntries(parts.map((p) => [p.key, p.json])),
    notes: notes.length > 0 ? Object.fromEntries(notes) : undefined,
  };
}

export function notesUnder(path: string, notes: unknown): Record<string, unknown> {
  if (!isRecord(notes)) return notes ? { [path]: notes } : {};
  return Object.fromEntries(Object.entries(notes).map(([rest, note]) => [`${path}.${rest}`, note]));
}
