import type { Gateway, Send } from './gateway.ts';
import { asStoryCode } from './late-calls.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
const BODY_HEADERS = ['content-encoding', 'content-language', 'content-location', 'content-type'];

export function mayHaveBody(method: string): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

/** The story's answer as `fetch` would give it: at the end of its redirects, or a rejection. */
export async function exchange(gateway: Gateway, request: Request, send: Send, redirects = 0): Promise<Response> {
  const response = await unlessAborted(request.signal, () => gateway.decide(request.clone(), send));
  if (response === 'error') throw networkError();
  const url = request.url.replace(/#.*/s, '');
  if (REDIRECTS.includes(response.status)) {
    if (request.redirect === 'manual') return showing(Response.error(), { url, type: 'opaqueredirect' });
    const target = response.headers.get('location');
    if (request.redirect === 'error' || (target && redirects === MOST_REDIRECTS)) throw networkError();
    if (target) return exchange(gateway, await redirected(request, response.status, target), send, redirects + 1);
  }
  // One with an address came from a real server.
  if (response.url) return redirects > 0 ? showing(response, { redirected: true }) : response;
  const type = new URL(url).origin === location.origin ? 'basic' : 'cors';
  return showing(asArriving(response, request), { url, type, redirected: redirects > 0 });
}

function networkError(): TypeError {
  return new TypeError('Failed to fetch');
}

async function redirected(request: Request, status: number, target: string): Promise<Request> {
  const { method, signal, credentials } = request;
  const url = new URL(target, request.url);
  if (!/^https?:$/.test(url.protocol)) throw networkError();
  const headers = new Headers(request.headers);
  if (url.origin !== new URL(request.url).origin) headers.delete('authorization');
  if (status === 303 ? mayHaveBody(method) : status < 303 && method === 'POST') {
    for (const name of BODY_HEADERS) headers.delete(name);
    return new Request(url, { headers, signal, credentials });
  }
  const body = await request.arrayBuffer();
  return new Request(url, { method, headers, signal, credentials, body: body.byteLength > 0 ? body : null });
}

/** A body that is still coming ends with an abort, and the answer to HEAD has none. */
function asArriving(response: Response, { method, signal }: Request): Response {
  const { body, status } = response;
  if (!body || body.locked || status < 200) return response;
  return new Response(method === 'HEAD' ? null : body.pipeThrough(new TransformStream(), { signal }), response);
}

/** Gives a response, and its clones, what only the browser can set. */
function showing(response: Response, fields: Partial<Response>): Response {
  const clone = () => showing(Response.prototype.clone.call(response), fields);
  for (const [name, value] of Object.entries({ ...fields, clone })) {
    Object.defineProperty(response, name, { value, configurable: true, writable: true });
  }
  return response;
}

function unlessAborted<Value>(signal: AbortSignal, start: () => Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    // A held request may time out after its story has ended, and be tried again.
    const abort = () => asStoryCode(() => reject(signal.reason));
    signal.addEventListener('abort', abort);
    start()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}
