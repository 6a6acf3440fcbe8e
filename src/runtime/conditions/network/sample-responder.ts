import { keyOf as fieldKey, quote } from '../../../catalog/code.ts';
import { isRecord, parseJsonOr } from '../../../catalog/data.ts';
import type { RequestRecord } from '../../../catalog/report.ts';
import { keyOf, type Call } from '../../../catalog/requests.ts';
import { noteShape } from '../../found/trial.ts';
import { sampleAnswer, type Sampling } from '../../samples/answer.ts';
import { matchRequest } from '../../samples/find-shape.ts';
import { toJson } from '../../samples/json.ts';
import type { Verdict } from './gateway.ts';
import type { Responder } from './short-form.ts';
import { answerPoll, isSocketIo } from './socket-io.ts';
import { forProcedure } from './trpc-answer.ts';
import { pagingHeaders } from './paging.ts';

const EVENT_STREAM = 'text/event-stream';

/** Makes up the answer to what the use case leaves open. The app's own MSW handlers, which come next, are asked first. */
export function sampleResponder(sampling: Sampling, record: RequestRecord): Responder {
  return async ({ request, call, next }) => {
    const own = await next();
    if (own && !(sampling.user && (await turnsAway(own, sampling, call)))) return own;
    if (isSocketIo(call.url)) return answerPoll(sampling, call.method, call.url);
    const accept = request.headers.get('accept') ?? '';
    // Open and silent. A stream that ended would be opened again.
    if (accept === EVENT_STREAM)
      return new Response(new ReadableStream(), { headers: { 'content-type': EVENT_STREAM } });
    const { status, json, shape, total, source, place } = sampleAnswer(sampling, call, accept);
    const plain = parseJsonOr(toJson(json), null);
    const key = keyOf(call);
    noteShape({ field: 'network', key }, shape);
    record.sample = { key, source, place, json: plain };
    record.snippet = `${quote(key)}: { ${status === 200 ? '' : `status: ${status}, `}json: ${outlineOf(plain)} }`;
    const isText =
      typeof json === 'string' && !call.procedure && /\s/.test(json) && !accept.startsWith('application/json');
    const headers = { 'content-type': isText ? 'text/plain' : 'application/json', ...pagingHeaders(total) };
    const body = isText ? json : toJson(forProcedure(call.procedure, json));
    return new Response(request.method === 'HEAD' ? null : body, { status, headers });
  };
}

/** The app's mock server has never heard of the made-up user. */
async function turnsAway(verdict: Verdict, { samples }: Sampling, call: Call): Promise<boolean> {
  if (!(verdict instanceof Response) || call.method !== 'GET') return false;
  if (verdict.status === 401 || verdict.status === 403) return true;
  if (!matchRequest(samples, call).subject.isWhoAmI) return false;
  const body = parseJsonOr(await verdict.clone().text(), null);
  return body === null || (isRecord(body) && Object.values(body).every((value) => value === null));
}

/** As code to paste: one item of each list, and no picture's bytes. */
function outlineOf(value: unknown): string {
  if (Array.isArray(value)) return `[${(value.every(isRecord) ? value.slice(0, 1) : value).map(outlineOf).join(', ')}]`;
  if (typeof value === 'string') return quote(value.startsWith('data:') ? '/picture.png' : value);
  if (!isRecord(value)) return String(value);
  const fields = Object.entries(value).map(([key, field]) => `${fieldKey(key)}: ${outlineOf(field)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}
