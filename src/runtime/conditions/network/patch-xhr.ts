import { override, undoAll } from '../override.ts';
import type { Gateway } from './gateway.ts';
import { gatewayFor } from './patch-fetch.ts';

interface Opened {
  method: string;
  url: string | URL;
  isAsync: boolean;
  headers: Headers;
  /** Set while the story has not answered yet. */
  waiting?: AbortController;
  /** Takes the answer's status and headers off the object, which may be opened again. */
  forget?: () => void;
}

type Body = Document | XMLHttpRequestBodyInit | null | undefined;

/** No blob has this address, so a request for it fails with no traffic. */
const NOWHERE = 'blob:nowhere';

const opened = new WeakMap<XMLHttpRequest, Opened>();
let real: Pick<XMLHttpRequest, 'open' | 'send' | 'abort' | 'setRequestHeader'>;

/** The real object loads the story's answer from a blob, so events and response types are the browser's own. */
export function patchXhr(realFetch: typeof fetch): void {
  const { prototype } = XMLHttpRequest;
  const { open, send, abort, setRequestHeader } = prototype;
  real = { open, send, abort, setRequestHeader };

  prototype.open = function (this: XMLHttpRequest, ...args: [string, string | URL, boolean?]) {
    opened.get(this)?.waiting?.abort();
    opened.get(this)?.forget?.();
    const [method, url, isAsync = true] = args;
    opened.set(this, { method: method.toUpperCase(), url, isAsync, headers: new Headers() });
    Reflect.apply(open, this, args);
  };
  prototype.setRequestHeader = function (name, value) {
    setRequestHeader.call(this, name, value);
    opened.get(this)?.headers.append(name, value);
  };
  prototype.send = function (body) {
    const state = opened.get(this);
    const gateway = state && gatewayFor(state.url);
    if (!gateway) return send.call(this, body);
    if (state.isAsync) return void answer(this, state, body, gateway, realFetch);
    if (gateway.admit(state.method, new URL(state.url, document.baseURI)) !== 'send') {
      open.call(this, 'GET', NOWHERE, false);
    }
    send.call(this, body);
  };
  prototype.abort = function () {
    const state = opened.get(this);
    state?.forget?.();
    // Only a request that was sent fires `abort`.
    if (state && stopWaiting(state)) load(this, NOWHERE);
    abort.call(this);
  };
}

async function answer(xhr: XMLHttpRequest, state: Opened, body: Body, gateway: Gateway, realFetch: typeof fetch) {
  const { method, url, headers } = state;
  const { signal } = (state.waiting = new AbortController());
  const content = body instanceof Document ? new XMLSerializer().serializeToString(body) : body;
  const credentials = xhr.withCredentials ? 'include' : 'same-origin';
  const hasBody = method !== 'GET' && method !== 'HEAD';
  const request = new Request(url, { method, headers, signal, credentials, body: hasBody ? content : null });
  if (xhr.timeout > 0) setTimeout(() => signal.aborted || timeOut(xhr, state), xhr.timeout);

  const uploaded = request.body ? await request.clone().blob() : undefined;
  const response = await gateway.decide(request, realFetch);
  const blob = response !== 'error' && (await response.blob().catch(() => undefined));
  if (signal.aborted) return;
  state.waiting = undefined;
  if (!blob) return load(xhr, NOWHERE);
  if (uploaded) fire(xhr.upload, ['loadstart', 'progress', 'load', 'loadend'], uploaded.size);
  state.forget = showResponse(xhr, response, response.url || request.url);
  const address = URL.createObjectURL(blob);
  xhr.addEventListener('loadend', () => URL.revokeObjectURL(address), { once: true });
  load(xhr, address);
}

function load(xhr: XMLHttpRequest, address: string): void {
  real.open.call(xhr, 'GET', address, true);
  real.send.call(xhr);
}

function stopWaiting(state: Opened): boolean {
  const { waiting } = state;
  state.waiting = undefined;
  waiting?.abort();
  return waiting !== undefined;
}

function timeOut(xhr: XMLHttpRequest, state: Opened): void {
  if (!stopWaiting(state)) return;
  state.forget = override(xhr, 'readyState', { value: XMLHttpRequest.DONE });
  fire(xhr, ['readystatechange', 'timeout', 'loadend'], 0);
}

function fire(target: EventTarget, types: string[], size: number): void {
  const progress = { lengthComputable: size > 0, loaded: size, total: size };
  for (const type of types) target.dispatchEvent(new ProgressEvent(type, progress));
}

function showResponse(xhr: XMLHttpRequest, { status, statusText, headers }: Response, url: string): () => void {
  return undoAll(
    Object.entries({
      status,
      statusText,
      responseURL: url,
      getResponseHeader: (name: string) => headers.get(name),
      getAllResponseHeaders: () => [...headers].map(([name, value]) => `${name}: ${value}\r\n`).join(''),
    }).map(([name, value]) => override(xhr, name, { value })),
  );
}
