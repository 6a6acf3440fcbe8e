import { quote } from './code.ts';
import { isAsset, keyOf } from './requests.ts';

/** A request, as far as it tells a file from a call of the API. */
export interface Outgoing {
  method: string;
  url: URL;
  headers?: [string, string][];
  /** It takes the user's cookies to another origin. */
  withCookies?: boolean;
}

/** `data` is read by a script. `element` is shown by the browser: a picture, a video or a frame. */
export type Purpose = 'data' | 'element';

export interface Surroundings {
  page: URL;
  /** Where the story has sent API requests, and what the keys of its `network` name. */
  apiOrigins?: ReadonlySet<string>;
}

/** The function by which the runtime tells `check` and `test` what it does. They add it to the page. */
export const GUARD_BINDING = '__SCREEN_FACTORY_GUARD__';
/** The function by which they ask the runtime about a request that it has not told of. */
export const GUARD_QUESTION = '__SCREEN_FACTORY_LETS__';

export type GuardMessage =
  | { kind: 'started' }
  | { kind: 'sent'; method: string; url: string }
  | { kind: 'blocked'; text: string };

/** What browsers, HTTP clients and tracers add by themselves. Any other header may say who is asking. */
const PLAIN_HEADER =
  /^(accept(-.+)?|content-type|range|cache-control|pragma|if-.+|x-requested-with|sentry-trace|baggage|trace(parent|state)|user-agent|referer|origin|sec-.+|priority)$/i;
/** Pages load code through elements and imports. A script that fetches such a path reads something about it. */
const CODE_FILE = /\.([cm]?js|map)$/i;
const THIS_MACHINE = /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])$/;

export function plainHeaders(headers: [string, string][]): [string, string][] {
  return headers.filter(([name]) => PLAIN_HEADER.test(name));
}

/**
 * What a script asks for. `unsure` is a file's address on the page's own origin, asked for with credentials: clients
 * add those to every request, so only the public folder can tell.
 */
export function kindOf(request: Outgoing, surroundings: Surroundings): 'file' | 'api' | 'unsure' {
  const { url, headers = [], withCookies } = request;
  const { page, apiOrigins } = surroundings;
  if (!isAsset(request, page)) return 'api';
  const isSigned = plainHeaders(headers).length < headers.length;
  if (url.origin === page.origin) return isSigned ? 'unsure' : 'file';
  const servesOnlyFiles = isAsset({ method: 'GET', url: new URL('/', url) }, page);
  if (servesOnlyFiles) return 'file';
  const isLocalApi = THIS_MACHINE.test(url.hostname) && apiOrigins?.has(url.origin);
  return isSigned || withCookies || isLocalApi || CODE_FILE.test(url.pathname) ? 'api' : 'file';
}

/** Whether a request that no handler can answer stays clear of the app's API. */
export function isHarmless(request: Outgoing, purpose: Purpose, surroundings: Surroundings): boolean {
  const { method, url } = request;
  const { page, apiOrigins } = surroundings;
  if (!/^(http|ws)s?:$/.test(url.protocol)) return true;
  if (method !== 'GET' && method !== 'HEAD') return false;
  if (url.origin === page.origin) return true;
  if (purpose === 'data') return kindOf(request, surroundings) === 'file';
  // Avatars, maps and embedded videos have no file's name, so the address alone says nothing against them.
  const [isLocal, isKnown] = [THIS_MACHINE.test(url.hostname), apiOrigins?.has(url.origin) ?? false];
  return isLocal && isKnown ? false : !(isLocal || isKnown) || isAsset(request, page);
}

/** Names a request that was kept back, and how to let it through. The query is left out, as it may hold a token. */
export function describeBlocked({ method, url }: Outgoing, byKey = true): string {
  const key = quote(keyOf({ method, url, body: undefined }));
  const fix = byKey ? `add to \`network\`: ${key}: { send: true }` : "set unanswered: 'send'";
  return `${method} ${url.origin}${url.pathname} (blocked as a call of your API; to allow it, ${fix})`;
}
