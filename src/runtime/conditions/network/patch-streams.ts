import { readEventStream } from './event-stream.ts';
import type { Send } from './gateway.ts';
import { gatewayFor } from './late-calls.ts';
import type { View } from './patch-fetch.ts';
import { exchange } from './redirects.ts';
import { socketServerFor, type Peer } from './socket-server.ts';

/** The close codes for a connection that was lost, and for one that was closed without a code. */
const [LOST, NO_CODE] = [1006, 1005];

export function patchWebSocket(view: View): void {
  view.WebSocket = new Proxy(view.WebSocket, {
    construct(Real, args: [string | URL, (string | string[])?], newTarget) {
      const [address, protocols] = args;
      const gateway = String(protocols).startsWith('vite-') ? undefined : gatewayFor(address, view.document.baseURI);
      const url = gateway && new URL(new URL(address, view.document.baseURI).href.replace(/^http/, 'ws'));
      const server = url && socketServerFor(gateway.layers(), url);
      const verdict = url ? gateway.admit({ method: 'WS', url }, server !== undefined) : 'send';
      if (!url || verdict === 'send') return Reflect.construct(Real, args, newTarget);
      const socket = standIn(newTarget, { url: url.href, protocol: '', extensions: '', bufferedAmount: 0 });
      const peer = connect(socket, url, protocols);
      if (verdict === 'error') peer.close(LOST);
      else if (server) {
        // After the caller has had the chance to close it again, as effects do under StrictMode.
        Promise.resolve()
          .then(() => (socket.readyState === Real.CONNECTING ? server(peer) : undefined))
          .catch((error: unknown) => {
            console.error(`[screen-factory] The handler of WS ${url} threw, so the socket was closed.`, error);
            peer.close(1011);
          });
      }
      return socket;
    },
  });
}

/** Gives `socket` its methods, and returns its other end. All that passes between them takes a task, in order. */
function connect(socket: StandIn, url: URL, protocols: Peer['protocols']): Peer {
  const events = new EventTarget();
  const whileIn = (state: number, action: () => void) => void setTimeout(() => socket.readyState === state && action());
  const end = (code = 1000, reason = '') =>
    void setTimeout(() => {
      if (socket.readyState === WebSocket.CLOSED) return;
      socket.readyState = WebSocket.CLOSED;
      const init = { code, reason, wasClean: code !== LOST };
      if (!init.wasClean) socket.dispatchEvent(new Event('error'));
      socket.dispatchEvent(new CloseEvent('close', init));
      events.dispatchEvent(new CloseEvent('close', init));
    });
  define(socket, {
    binaryType: 'blob',
    send(data: unknown) {
      if (socket.readyState === WebSocket.CONNECTING)
        throw new DOMException('Still in CONNECTING state.', 'InvalidStateError');
      if (socket.readyState !== WebSocket.OPEN) return;
      setTimeout(() => events.dispatchEvent(new MessageEvent('message', { data })));
    },
    close(code?: number, reason?: string) {
      if (code !== undefined && code !== 1000 && !(code >= 3000 && code <= 4999)) {
        throw new DOMException(`The close code must be 1000, or from 3000 to 4999, not ${code}.`, 'InvalidAccessError');
      }
      if (socket.readyState >= WebSocket.CLOSING) return;
      if (socket.readyState === WebSocket.CONNECTING) end(LOST);
      else end(code ?? (reason ? 1000 : NO_CODE), reason);
      socket.readyState = WebSocket.CLOSING;
    },
  });
  return {
    url,
    protocols,
    events,
    close: end,
    open: () =>
      whileIn(WebSocket.CONNECTING, () => {
        Object.assign(socket, { readyState: WebSocket.OPEN, protocol: [protocols].flat()[0] ?? '' });
        socket.dispatchEvent(new Event('open'));
      }),
    send: (sent) =>
      whileIn(WebSocket.OPEN, async () => {
        const blob = typeof sent === 'string' ? undefined : new Blob([sent as BlobPart]);
        const data = blob && Reflect.get(socket, 'binaryType') !== 'blob' ? await blob.arrayBuffer() : (blob ?? sent);
        socket.dispatchEvent(new MessageEvent('message', { data, origin: url.origin }));
      }),
  };
}

export function patchEventSource(view: View, send: Send): void {
  // jsdom has none.
  if (view.EventSource === undefined) return;
  view.EventSource = new Proxy(view.EventSource, {
    construct(Real, args: [string | URL, EventSourceInit?], newTarget) {
      const [address, { withCredentials = false } = {}] = args;
      const gateway = gatewayFor(address, view.document.baseURI);
      if (!gateway) return Reflect.construct(Real, args, newTarget);
      const url = new URL(address, view.document.baseURI);
      const source = standIn(newTarget, { url: url.href, withCredentials });
      const closing = new AbortController();
      const request = new Request(url, {
        headers: { accept: 'text/event-stream' },
        credentials: withCredentials ? 'include' : 'same-origin',
        signal: closing.signal,
      });
      const enter = (readyState: number, event: Event): void => {
        if (closing.signal.aborted) return;
        source.readyState = readyState;
        source.dispatchEvent(event);
      };
      // It never connects again, and stays open after the last event, so that the app does not get them all twice.
      exchange(gateway, request, send)
        .then(async (response) => {
          if (response.status !== 200) return enter(Real.CLOSED, new Event('error'));
          enter(Real.OPEN, new Event('open'));
          await readEventStream(response, (event) => enter(Real.OPEN, event));
        })
        .catch(() => enter(Real.CONNECTING, new Event('error')));
      return define(source, {
        close() {
          source.readyState = Real.CLOSED;
          closing.abort();
        },
      });
    },
  });
}

type StandIn = EventTarget & { readyState: number };

/** An event target that passes for an instance of `Class`, with own properties in front of the browser's accessors. */
function standIn(Class: Function, properties: object): StandIn {
  const target = Reflect.construct(EventTarget, [], Class) as StandIn;
  for (const type of ['open', 'message', 'error', 'close']) addHandlerProperty(target, type);
  return define(target, { readyState: 0, ...properties });
}

/** As in the browser, the handler takes its turn among the listeners from when it was first set. */
function addHandlerProperty(target: EventTarget, type: string): void {
  let handler: Function | null = null;
  const listener = (event: Event): unknown => handler?.call(target, event);
  Object.defineProperty(target, `on${type}`, {
    configurable: true,
    get: () => handler,
    set(value: unknown) {
      handler = typeof value === 'function' ? value : null;
      if (handler) target.addEventListener(type, listener);
      else target.removeEventListener(type, listener);
    },
  });
}

function define(target: StandIn, properties: object): StandIn {
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(properties) as PropertyDescriptorMap);
}
