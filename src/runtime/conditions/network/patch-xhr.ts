import { tellGuard, type Send } from './gateway.ts';
import { gatewayFor } from './late-calls.ts';
import type { View } from './patch-fetch.ts';
import { exchange, mayHaveBody } from './redirects.ts';
import { playXhr, type Playing } from './play-xhr.ts';

interface Opened {
  method: string;
  url: URL;
  isAsync: boolean;
  headers: Headers;
  /** Set once it has been sent to the story. */
  playing?: Playing;
}

/** No blob has this address, so a request for it fails with no traffic. */
const NOWHERE = 'blob:nowhere';

const opened = new WeakMap<XMLHttpRequest, Opened>();

/** In a story the real object is opened but never sent, so it checks the arguments and makes no traffic. */
export function patchXhr(view: View, realSend: Send): void {
  const { prototype } = view.XMLHttpRequest;
  const { open, send, abort, setRequestHeader, overrideMimeType } = prototype;
  const mimeTypes = new WeakMap<XMLHttpRequest, string>();

  prototype.open = function (this: XMLHttpRequest, ...args: [string, string | URL, boolean?]) {
    const [method, address, isAsync = true] = args;
    const wasAnswered = opened.get(this)?.playing && this.readyState !== this.OPENED;
    opened.get(this)?.playing?.forget();
    opened.delete(this);
    // Before the real one, whose `readystatechange` may already set headers and send.
    if (URL.canParse(address, view.document.baseURI)) {
      const url = new URL(address, view.document.baseURI);
      opened.set(this, { method: String(method).toUpperCase(), url, isAsync, headers: new Headers() });
    }
    Reflect.apply(open, this, args);
    // The real object has been open all along, so it sees no change.
    if (wasAnswered) this.dispatchEvent(new Event('readystatechange'));
  };
  prototype.setRequestHeader = function (name, value) {
    requireUnsent(this);
    setRequestHeader.call(this, name, value);
    opened.get(this)?.headers.append(name, value);
  };
  prototype.overrideMimeType = function (type) {
    overrideMimeType.call(this, type);
    mimeTypes.set(this, type);
  };
  prototype.send = function (body) {
    requireUnsent(this);
    const state = opened.get(this);
    const gateway = state && this.readyState === this.OPENED && gatewayFor(state.url);
    if (!gateway) return send.call(this, body);
    const { method, url, headers } = state;
    if (!state.isAsync) {
      const verdict = gateway.admit({ method, url, headers: [...headers], withCookies: this.withCredentials });
      if (verdict === 'send') tellGuard({ kind: 'sent', method, url: url.href });
      else open.call(this, 'GET', NOWHERE, false);
      return send.call(this, body);
    }
    const content = body instanceof view.Document ? new XMLSerializer().serializeToString(body) : body;
    const sent = mayHaveBody(method) ? (content ?? null) : null;
    const credentials = this.withCredentials ? 'include' : 'same-origin';
    const stopping = new AbortController();
    const request = new Request(url, { method, headers, signal: stopping.signal, credentials, body: sent });
    state.playing = playXhr(this, {
      upload: sent === null ? undefined : request.clone().blob(),
      answer: () => exchange(gateway, request, realSend),
      mimeType: () => mimeTypes.get(this),
      stopping,
    });
    state.playing.start();
  };
  prototype.abort = function () {
    const playing = opened.get(this)?.playing;
    if (playing) playing.abort();
    else abort.call(this);
  };
}

function requireUnsent(xhr: XMLHttpRequest): void {
  if (opened.get(xhr)?.playing) throw new DOMException("The object's state must be OPENED.", 'InvalidStateError');
}
