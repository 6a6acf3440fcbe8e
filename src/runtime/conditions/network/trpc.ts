import { isRecord, parseJsonOr } from '../../../catalog/data.ts';
import { hasTrpcPath, isBatch, isSuperjson, proceduresOf, type Procedure } from '../../../catalog/procedures.ts';
import type { Gateway } from './gateway.ts';
import { isMswHandler } from './msw-handlers.ts';
import { mayHaveBody } from './redirects.ts';
import { envelopeOf, notesUnder, type Envelope } from './trpc-answer.ts';

type Ask = (request: Request) => Promise<Response>;

interface Reply {
  response: Response;
  text: string;
  envelope: Envelope;
}

const STREAM = 'application/jsonl';
const RECORDED_STREAM = /^(\{"json":)?\{"0":\[\[/;

/** Asks for each procedure of a tRPC request by itself, and puts the answers together. Other requests pass. */
export function askByProcedure(gateway: Gateway, request: Request, ask: Ask): Promise<Response> {
  const url = new URL(request.url);
  const mayBeTrpc = (isBatch(url) || hasTrpcPath(url)) && !request.headers.has('trpc-batch-mode');
  return mayBeTrpc ? split(gateway, request, ask) : ask(request);
}

async function split(gateway: Gateway, request: Request, ask: Ask): Promise<Response> {
  const url = new URL(request.url);
  const body = mayHaveBody(request.method) ? parseJsonOr(await request.clone().text(), undefined) : undefined;
  const procedures = proceduresOf(request.method, url, body);
  const [first] = procedures;
  if (!first || (procedures.length > 1 && isNamedWhole(gateway, procedures))) return ask(request);
  if (!isBatch(url)) {
    const { envelope, response } = await replyOf(first, await ask(request), 0);
    return respond(envelope, [response]);
  }
  const replies = procedures.map(async (one, index) => replyOf(one, await ask(batchOfOne(request, one)), index));
  if (['trpc-accept', 'accept'].some((name) => request.headers.get(name) === STREAM)) {
    const only = replies.length === 1 ? await replies[0] : undefined;
    if (only && RECORDED_STREAM.test(only.text)) return new Response(only.text, only.response);
    return stream(replies, first.superjson);
  }
  const all = await Promise.all(replies);
  return respond(
    all.map(({ envelope }) => envelope),
    all.map(({ response }) => response),
  );
}

/** A recording, for one, has the batch under its joined path. */
function isNamedWhole(gateway: Gateway, procedures: Procedure[]): boolean {
  const joined = procedures.map(({ name }) => name).join(',');
  const keysOf = (entry: unknown) => (isMswHandler(entry) ? [String(entry.info?.path)] : Object.keys(Object(entry)));
  const keys = gateway.layers().flat().flatMap(keysOf);
  return keys.some((key) => key.replace(/\?.*/s, '').endsWith(`/${joined}`));
}

/** Still a batch, so that a handler which reads batches can answer it, and so can the real server. */
function batchOfOne(request: Request, { name, sent }: Procedure): Request {
  const url = new URL(request.url);
  url.pathname = url.pathname.replace(/[^/]*$/, () => name);
  const input = JSON.stringify({ 0: sent });
  const { method, credentials, signal } = request;
  if (method === 'GET') url.searchParams.set('input', input);
  const headers = [...request.headers].filter(([, value]) => value !== STREAM);
  return new Request(url, { method, credentials, signal, headers, body: method === 'GET' ? null : input });
}

async function replyOf(procedure: Procedure, response: Response, index: number): Promise<Reply> {
  const text = await response.text();
  return { response, text, envelope: envelopeOf(procedure, response.status, text, index) };
}

function respond(body: unknown, parts: Response[]): Response {
  const [status = 200, ...others] = new Set(parts.map((part) => (part.ok ? 200 : part.status)));
  const headers = new Headers(parts[0]?.headers);
  headers.set('content-type', 'application/json');
  return Response.json(body, { status: others.length > 0 ? 207 : status, headers });
}

/** For `httpBatchStreamLink`: a line that promises each procedure, then a line for each as its answer comes. */
function stream(replies: Promise<Reply>[], superjson: boolean): Response {
  const head = Object.fromEntries(replies.map((_, index) => [index, [[0], [null, 0, index]]]));
  const body = new ReadableStream<Uint8Array>({
    async start(controller) {
      const write = (line: unknown) => controller.enqueue(new TextEncoder().encode(`${JSON.stringify(line)}\n`));
      write(superjson ? { json: head } : head);
      await Promise.all(replies.map(async (reply, index) => write(lineOf(index, (await reply).envelope, superjson))));
      controller.close();
    },
  });
  return new Response(body, { headers: { 'content-type': 'application/json' } });
}

/** In a stream superjson wraps the whole line, so the value's notes move to its place in that. */
function lineOf(index: number, envelope: Envelope, superjson: boolean): unknown {
  const line = (content: unknown) => [index, 0, [[content]]];
  const wrapped = 'error' in envelope ? envelope.error : envelope.result.data;
  if (!superjson || !isSuperjson(wrapped)) return line(envelope);
  const { json, meta } = wrapped;
  const [content, path] =
    'error' in envelope ? [{ error: json }, 'error'] : [{ result: { data: json } }, 'result.data'];
  const values = notesUnder(`2.0.0.${path}`, isRecord(meta) && meta.values);
  return { json: line(content), meta: { values, v: meta?.v } };
}
