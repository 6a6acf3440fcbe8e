import { isRecord } from '../../../catalog/data.ts';
import { describeCall } from '../../../catalog/requests.ts';
import { uniqueId } from '../random.ts';
import type { Answers } from '../types.ts';
import { compileKey } from './match-key.ts';
import { isMswHandler } from './msw-handlers.ts';
import { shortFormResponders } from './short-form.ts';
import { greetOverSocket, isSocketIo } from './socket-io.ts';

/** The app's end of a connection, as a server sees it. */
export interface Peer {
  url: URL;
  protocols: string | string[] | undefined;
  /** Has the app's `message` and `close` events. */
  events: EventTarget;
  open(): void;
  send(data: unknown): void;
  close(code?: number, reason?: string): void;
}

export type SocketServer = (peer: Peer) => Promise<void>;

interface SocketHandler {
  test(url: string): boolean;
  run(connection: object): Promise<unknown>;
}

/** MSW 3 lets a handler speak a protocol such as Socket.IO through one of these. */
type Extension = Partial<Record<'encode' | 'decode' | 'connect' | 'receive', (...args: unknown[]) => unknown>>;

/** What answers a socket: the first layer that has `ws` handlers for it, all of which run, or a `WS` key. */
export function socketServerFor(layers: unknown[][], url: URL): SocketServer | undefined {
  for (const layer of layers) {
    const handlers = layer.filter(isSocketHandler).filter((handler) => handler.test(url.href));
    if (handlers.length > 0) return (peer) => runHandlers(handlers, peer);
    for (const entry of layer.filter((other) => isRecord(other) && !isMswHandler(other))) {
      const own = Object.entries(entry as Answers).filter(([key]) => isKeyOf(key, url));
      if (own.length > 0) return (peer) => runAnswers(Object.fromEntries(own), peer);
    }
  }
  return undefined;
}

function isSocketHandler(value: unknown): value is SocketHandler {
  return isMswHandler(value) && !value.info && 'test' in value;
}

function isKeyOf(key: string, url: URL): boolean {
  return /^\s*WS\s/i.test(key) && compileKey(key).match({ method: 'WS', url, body: undefined }) !== undefined;
}

/** The answer's body, if it has one, is the first message. */
async function runAnswers(answers: Answers, peer: Peer): Promise<void> {
  const call = describeCall('WS', peer.url.href, undefined);
  const asked = {
    request: new Request(peer.url),
    call,
    hold: () => new Promise<never>(() => {}),
    next: async () => undefined,
  };
  for (const responder of shortFormResponders(answers)) {
    const verdict = await responder(asked);
    if (!verdict) continue;
    if (verdict === 'send') throw new Error(NO_REAL_SERVER);
    if (verdict === 'error' || !verdict.ok) return peer.close(1006);
    const text = await verdict.text();
    peer.open();
    if (text) peer.send(text);
    else if (isSocketIo(peer.url)) greetOverSocket(peer);
    return;
  }
}

const NO_REAL_SERVER =
  "A story cannot pass a socket that it answers on to the real server.\nRemove the handler, and set unanswered: 'send'.";

async function runHandlers(handlers: SocketHandler[], peer: Peer): Promise<void> {
  const refuse = () => {
    throw new Error(NO_REAL_SERVER);
  };
  const server = Object.assign(new EventTarget(), { connect: refuse, send: refuse, close() {} });
  const client = Object.assign(new EventTarget(), {
    // MSW shares its list of clients between frames.
    id: uniqueId(),
    url: peer.url,
    extension: undefined as Extension | undefined,
    send: (data: unknown): void => translate('encode', data).forEach(peer.send),
    close: peer.close,
  });
  const connection = { client, server, info: { protocols: peer.protocols } };
  const context = { ...connection, connection: client };
  const translate = (way: 'encode' | 'decode', data: unknown): unknown[] =>
    client.extension ? listOf(client.extension[way]?.(data, context)) : [data];

  peer.events.addEventListener('message', (event) => {
    const { data: frame } = event as MessageEvent;
    for (const data of translate('decode', frame)) {
      client.dispatchEvent(new MessageEvent('message', { data, cancelable: true }));
    }
    listOf(client.extension?.receive?.(frame, context)).forEach(peer.send);
  });
  peer.events.addEventListener('close', (event) => client.dispatchEvent(new CloseEvent('close', event)));
  // Each of these reaches the app in a later task, so the handlers are listening by then.
  peer.open();
  const running = handlers.map((handler) => handler.run(connection));
  listOf(client.extension?.connect?.(context)).forEach(peer.send);
  await Promise.all(running);
}

/** An extension returns nothing, one value or an iterator. */
function listOf(result: unknown): unknown[] {
  if (!isRecord(result) || typeof result.next !== 'function') return result === undefined ? [] : [result];
  const { value, done } = result.next() as IteratorResult<unknown>;
  if (done) return value === undefined ? [] : [value];
  return [value, ...listOf(result)];
}
