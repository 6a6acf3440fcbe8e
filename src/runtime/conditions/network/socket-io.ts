// Socket.IO's client is not connected until its server has greeted it, and many apps show nothing until then.
import type { Peer } from './socket-server.ts';

const SID = 'sample';
/** No ping is due while a story is on show. */
const GREETING = `0${JSON.stringify({ sid: SID, upgrades: [], pingInterval: 1e9, pingTimeout: 1e9, maxPayload: 1e6 })}`;
const joined = (namespace = '') => `40${namespace}${JSON.stringify({ sid: SID })}`;

export const isSocketIo = (url: URL): boolean => url.searchParams.has('EIO') && url.searchParams.has('transport');

/** Over a WebSocket: lets the client into each namespace that it asks for, and then stays silent. */
export function greetOverSocket(peer: Peer): void {
  peer.events.addEventListener('message', (event) => {
    const asked = /^40(\/[^,]*,)?/.exec(String((event as MessageEvent).data));
    if (asked) peer.send(joined(asked[1]));
  });
  peer.send(GREETING);
}

/** The stories whose client has been greeted, and has not yet been let in. */
const greeted = new WeakSet<object>();

/** Over HTTP: greets the client, lets it into the main namespace, and leaves its next poll open. */
export function answerPoll(story: object, method: string, url: URL): Response {
  if (method !== 'GET') return new Response('ok');
  if (url.searchParams.has('sid')) return new Response(greeted.delete(story) ? joined() : new ReadableStream());
  greeted.add(story);
  return new Response(GREETING);
}
