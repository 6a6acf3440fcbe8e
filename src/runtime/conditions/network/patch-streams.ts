import { isAsset } from '../../../catalog/requests.ts';
import { gatewayFor } from './patch-fetch.ts';
import { socketServerFor, type Peer } from './socket-server.ts';

export function patchWebSocket(): void {
  window.WebSocket = new Proxy(WebSocket, {
    construct(Real, args: [string | URL, (string | string[])?], newTarget) {
      const [address, protocols] = args;
      const gateway = String(protocols).startsWith('vite-') ? undefined : gatewayFor(address);
      const url = gateway && new URL(new URL(address, document.baseURI).href.replace(/^http/, 'ws'));
      const server = url && socketServerFor(gateway.layers(), url);
      const verdict = url ? gateway.admit('WS', url, server !== undefined) : 'send';
      if (!url || verdict === 'send') return Reflect.construct(Real, args, newTarget);
      const socket = standIn(newTarget, { url: url.href, protocol: '', extensions: '', bufferedAmount: 0 });
      const peer = connect(socket, url, protocols);
      if (verdict === 'error') peer.close(1006);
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
      const init = { code, reason, wasClean: code !== 1006 };
      if (!init.wasClean) emit(socket, new Event('error'));
      emit(socket, new CloseEvent('close', init));
      events.dispatchEvent(new CloseEvent('close', init));
    });
  define(socket, {
    binaryType: 'blob',
    send(data: unknown) {
      if (socket.readyState !== WebSocket.OPEN) return;
      setTimeout(() => events.dispatchEvent(new MessageEvent('message', { data })));
    },
    close(code?: number, reason?: string) {
      if (socket.readyState !== WebSocket.CLOSED) socket.readyState = WebSocket.CLOSING;
      end(code, reason);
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
        emit(socket, new Event('open'));
      }),
    send: (sent) =>
      whileIn(WebSocket.OPEN, async () => {
        const blob = typeof sent === 'string' ? undefined : new Blob([sent as BlobPart]);
        const data = blob && Reflect.get(socket, 'binaryType') !== 'blob' ? await blob.arrayBuffer() : (blob ?? sent);
        emit(socket, new MessageEvent('message', { data, origin: url.origin }));
      }),
  };
}

export function patchEventSource(realFetch: typeof fetch): void {
  // jsdom has none.
  if (typeof EventSource === 'undefined') return;
  window.EventSource = new Proxy(EventSource, {
    construct(Real, args: [string | URL, EventSourceInit?], newTarget) {
      const [address, { withCredentials = false } = {}] = args;
      const gateway = gatewayFor(address);
      const url = gateway && new URL(address, document.baseURI);
      if (!url || isAsset({ method: 'GET', url }, new URL(document.baseURI))) {
        return Reflect.construct(Real, args, newTarget);
      }
      const source = standIn(newTarget, { url: url.href, withCredentials });
      const closing = new AbortController();
      const request = new Request(url, {
        headers: { accept: 'text/event-stream' },
        credentials: withCredentials ? 'include' : 'same-origin',
        signal: closing.signal,
      });
      const close = () => {
        source.readyState = Real.CLOSED;
        closing.abort();
      };
      gateway
        .decide(request, realFetch)
        .then((response) => readEvents(source, response, closing.signal))
        .catch(() => closing.signal.aborted || (close(), emit(source, new Event('error'))));
      return define(source, { close });
    },
  });
}

type StandIn = EventTarget & { readyState: number };

/** An event target that passes for an instance of `Class`, with own properties in front of the browser's accessors. */
function standIn(Class: Function, properties: object): StandIn {
  const target = Reflect.construct(EventTarget, [], Class) as StandIn;
  return define(target, { readyState: 0, onopen: null, onmessage: null, onerror: null, onclose: null, ...properties });
}

function define(target: StandIn, properties: object): StandIn {
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(properties) as PropertyDescriptorMap);
}

function emit(target: StandIn, event: Event): void {
  target.dispatchEvent(event);
  const listener: unknown = Reflect.get(target, `on${event.type}`);
  if (typeof listener === 'function') listener.call(target, event);
}

/** The source stays open after the last event, so the app does not reconnect and get them all again. */
async function readEvents(source: StandIn, response: Response | 'error', closed: AbortSignal): Promise<void> {
  if (response === 'error' || !response.ok) throw new TypeError('Failed to connect');
  if (closed.aborted) return;
  source.readyState = EventSource.OPEN;
  emit(source, new Event('open'));
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
    const blocks = (rest + chunk.value).split(/\r?\n\r?\n/);
    rest = blocks.pop() ?? '';
    for (const block of blocks) {
      const field = (name: string) => [...block.matchAll(new RegExp(`^${name}: ?(.*)`, 'gm'))].map((line) => line[1]);
      const init = { data: field('data').join('\n'), lastEventId: field('id')[0] };
      if (closed.aborted) return;
      if (field('data').length > 0) emit(source, new MessageEvent(field('event')[0] ?? 'message', init));
    }
  }
}
