import { parseJsonOr } from '../catalog/data.ts';
import type { HeaderList, Session } from './exchange.ts';
import type { Secrets } from './secrets.ts';

/** Shorter cookies with a harmless name, such as `theme=dark`, are settings whose values the responses may need. */
const SHORTEST_OPAQUE = 12;

/** Shows `secrets` the whole session before anything is masked, since an echo may come before its source. */
export function findSecrets({ url, exchanges, storage }: Session, secrets: Secrets): void {
  secrets.maskJson(storage);
  searchUrl(url, secrets);
  for (const exchange of exchanges) {
    searchUrl(exchange.url, secrets);
    searchHeaders([...exchange.requestHeaders, ...exchange.responseHeaders], secrets);
    for (const body of [exchange.requestBody, exchange.responseBody]) secrets.maskJson(parseJsonOr(body ?? '', body));
    // An endpoint such as /csrf-token may answer with nothing but the secret.
    const bare = /^"?([\w.~+/-]+=*)"?\s*$/.exec(exchange.responseBody ?? '')?.[1];
    if (bare && secrets.isSecret(new URL(exchange.url).pathname)) secrets.remember(bare);
  }
}

function searchUrl(address: string, secrets: Secrets): void {
  const url = new URL(address);
  if (!url.protocol.startsWith('http')) return;
  secrets.maskText(address);
  for (const [name, value] of url.searchParams) {
    secrets.maskJson({ [name]: value });
    // Alone these names say little, but in an address they are what API keys and OAuth codes go by.
    if (/^(key|code|ticket|appid)$/i.test(name) && isOpaque(value)) secrets.remember(value);
  }
  const segments = url.pathname.split('/');
  for (const [index, segment] of segments.entries()) {
    const before = segments[index - 1] ?? '';
    const isAnnounced = secrets.isSecret(before) || /^(reset|verify|confirm|invite|magic)/i.test(before);
    if (isAnnounced && isOpaque(segment)) secrets.remember(segment);
  }
}

function isOpaque(text: string): boolean {
  return text.length >= SHORTEST_OPAQUE && /\d/.test(text);
}

function searchHeaders(headers: HeaderList, secrets: Secrets): void {
  for (const { name, value } of headers) {
    if (!/^(set-)?cookie$/i.test(name)) {
      secrets.maskJson({ [name]: value });
      continue;
    }
    for (const pair of /^set/i.test(name) ? value.split(';', 1) : value.split(';')) {
      const [, cookie = '', content = ''] = /^\s*([^=]*)="?(.*?)"?$/.exec(pair) ?? [];
      const isOfServer = /;\s*httponly/i.test(value) && content.length >= SHORTEST_OPAQUE / 2;
      if (secrets.isSecret(cookie) || isOfServer || content.length >= SHORTEST_OPAQUE) secrets.remember(content);
    }
  }
}
