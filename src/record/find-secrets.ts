import { parseJsonOr } from '../catalog/data.ts';
import { describeCall, operationIn } from '../catalog/requests.ts';
import type { Exchange, HeaderList, Session } from './exchange.ts';
import { findKnownSecrets } from './known-secrets.ts';
import { leavesOf } from './leaves.ts';
import { isOpaque, looksLikeCode } from './secret-looks.ts';
import { hintsAtSecret, isAboutSigningIn, isSecretName, isSettingName } from './secret-names.ts';
import { trackSecrets, type MaskOptions, type Secrets } from './secrets.ts';

/** Shorter cookies with a harmless name, such as `theme=dark`, are settings whose values the responses may need. */
const SHORTEST_OPAQUE = 12;
/** A longer cookie is signed or sealed, whatever it is called. */
const LONGEST_SETTING = 40;
const TIME_ZONE = /^(Africa|America|Antarctica|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)(\/|%2F)[\w%/+-]+$/;

/** Goes through the whole session before anything is masked, since an echo may come before its source. */
export async function findSecrets(session: Session, options: MaskOptions): Promise<Secrets> {
  const { url, exchanges, storage } = session;
  const ids = idsIn(exchanges);
  const secrets = trackSecrets(options, ids);
  for (const found of await findKnownSecrets(textsToSave(session))) secrets.remember(found);
  secrets.maskJson(storage);
  searchUrl(url, secrets);
  for (const exchange of exchanges) {
    searchUrl(exchange.url, secrets);
    searchHeaders([...exchange.requestHeaders, ...exchange.responseHeaders], secrets, ids);
    searchSignIn(exchange, secrets);
    for (const body of [exchange.requestBody, exchange.responseBody]) secrets.maskJson(parseJsonOr(body ?? '', body));
    // An endpoint such as /csrf-token may answer with nothing but the secret.
    const bare = /^"?([\w.~+/-]+=*)"?\s*$/.exec(exchange.responseBody ?? '')?.[1];
    if (bare && secrets.isSecret(new URL(exchange.url).pathname)) secrets.remember(bare);
  }
  return secrets;
}

/** Not the id of a session or a token, which may be the secret itself. */
function idsIn(exchanges: Exchange[]): Set<string> {
  const ids = new Set<string>();
  for (const { url, responseBody } of exchanges) {
    const endpoint = new URL(url).pathname.split('/').at(-1) ?? '';
    for (const { names, text } of leavesOf(responseBody)) {
      const [name = '', owner = endpoint] = names.toReversed();
      const isOfSecret =
        isSecretName(name) || (/^_?id$/i.test(name) && (hintsAtSecret(owner) || isAboutSigningIn(owner)));
      if (/(^|[^a-z])(uu)?ids?$|[a-z]I[Dd]s?$/.test(name) && !isOfSecret) ids.add(text);
    }
  }
  return ids;
}

function textsToSave({ url, exchanges }: Session): Set<string> {
  const sources = exchanges
    .filter(({ isApi }) => isApi)
    .map(({ url, requestBody, responseBody, responseHeaders }) => [
      url,
      [...new URL(url).searchParams.values()],
      requestBody,
      responseBody,
      responseHeaders,
    ]);
  return new Set([...leavesOf([url, sources])].map(({ text }) => text));
}

/** Names such as `code` and `key` say little, but at a sign-in they are what one-time codes and tokens go by. */
function searchSignIn({ method, url, requestBody, responseBody }: Exchange, secrets: Secrets): void {
  if (!url.startsWith('http')) return;
  const call = describeCall(method, url, requestBody);
  const operation = operationIn(call);
  const isSignIn = isAboutSigningIn(operation?.name ?? call.url.pathname);
  const isWrite = operation?.kind ? operation.kind === 'mutation' : method !== 'GET';
  const form = typeof call.body === 'string' ? Object.fromEntries(new URLSearchParams(call.body)) : call.body;
  for (const { names, text } of leavesOf([form, Object.fromEntries(call.url.searchParams)])) {
    const name = names.at(-1) ?? '';
    const isCode = isSignIn
      ? /^(code|value|answer|digits)$/i.test(name) && (looksLikeCode(text) || isOpaque(text))
      : isWrite && name === 'code' && /^\d{6,8}$/.test(text);
    if (isCode && !secrets.isKept(name)) secrets.remember(text);
  }
  for (const { names, text } of isSignIn ? leavesOf(responseBody) : []) {
    const name = names.at(-1) ?? '';
    if (/^(key|code)$/i.test(name) && isOpaque(text) && !secrets.isKept(name)) secrets.remember(text);
  }
}

function searchUrl(address: string, secrets: Secrets): void {
  const url = new URL(address);
  if (!url.protocol.startsWith('http')) return;
  secrets.maskText(address);
  for (const [name, value] of url.searchParams) {
    secrets.maskJson({ [name]: value });
    // Alone these names say little, but in an address they are what API keys and OAuth codes go by.
    if (/^(key|code|ticket|appid)$/i.test(name) && mayBeToken(value)) secrets.remember(value);
  }
  const segments = url.pathname.split('/');
  for (const [index, segment] of segments.entries()) {
    const before = segments[index - 1] ?? '';
    const isAnnounced = secrets.isSecret(before) || /^(reset|verify|confirm|invite|magic)/i.test(before);
    if (isAnnounced && mayBeToken(segment)) secrets.remember(segment);
    if (/^(verify|t?otp|mfa|2fa)$/i.test(before) && /^\d{6,8}$/.test(segment)) secrets.remember(segment);
  }
}

function mayBeToken(text: string): boolean {
  return text.length >= SHORTEST_OPAQUE && /\d/.test(text);
}

function searchHeaders(headers: HeaderList, secrets: Secrets, ids: Set<string>): void {
  for (const { name, value } of headers) {
    if (!/^(set-)?cookie$/i.test(name)) {
      secrets.maskJson({ [name]: value });
      continue;
    }
    for (const pair of /^set/i.test(name) ? value.split(';', 1) : value.split(';')) {
      const [, cookie = '', content = ''] = /^\s*([^=]*)="?(.*?)"?$/.exec(pair) ?? [];
      const isOfServer = /;\s*httponly/i.test(value) && content.length >= SHORTEST_OPAQUE / 2;
      const isSetting = TIME_ZONE.test(content) || (isSettingName(cookie) && content.length <= LONGEST_SETTING);
      const isHarmless = isSetting || secrets.isKept(cookie) || (ids.has(content) && !hintsAtSecret(cookie));
      const isLong = isOfServer || content.length >= SHORTEST_OPAQUE;
      if (secrets.isSecret(cookie) || (isLong && !isHarmless)) secrets.remember(content);
    }
  }
}
