import { parseJsonOr } from '../catalog/data.ts';
import { RECORDING_FORMAT } from '../catalog/model.ts';
import { describeCall, keyOf } from '../catalog/requests.ts';
import { matchRoute } from '../catalog/routes.ts';
import type { Exchange, Session } from './exchange.ts';
import { findSecrets } from './find-secrets.ts';
import { keysFor } from './keys.ts';
import type { Place } from './place.ts';
import type { MaskOptions, Secrets } from './secrets.ts';

export interface Recording {
  formatVersion: number;
  name: string;
  screen: string;
  route?: string;
  url: string;
  network: Record<string, object>;
}

export interface RecordingResult {
  recording: Recording;
  /** Where something was masked or dropped, by name only. */
  masked: string[];
  notes: string[];
}

/** The response headers that screens read. All others are dropped. */
const USEFUL_HEADER =
  /^(content-(type|range|disposition)|link|location|retry-after|(x-)?([a-z]+-)*(total|count|pages?|pagination|cursor|limit)(-[a-z]+)*)$/i;

export async function buildRecording(
  session: Session,
  place: Place,
  name: string,
  options: MaskOptions,
): Promise<RecordingResult> {
  const secrets = await findSecrets(session, options);
  secrets.maskJson(place.route && matchRoute(place.route, place.url.replace(/[?#].*/, '')));

  const exchanges = session.exchanges.filter(
    ({ isApi, outcome, status }) => isApi && outcome !== 'aborted' && status !== 304,
  );
  const calls = exchanges.map(({ method, url, requestBody }) => describeCall(method, url, requestBody));
  const keys = keysFor(calls, secrets);
  const latest = new Map<string, Exchange>();
  const [masked, notes] = [new Set<string>(), new Set<string>()];
  for (const [index, exchange] of exchanges.entries()) {
    const [key = '', call] = [keys[index], calls[index]];
    const earlier = latest.get(key);
    if (earlier && exchange.outcome === 'pending') continue;
    if (earlier && earlier.responseBody !== exchange.responseBody)
      notes.add(`${key} had several answers; the last is kept.`);
    latest.set(key, exchange);
    const address = call && `${keyOf(call)}${call.url.search}`;
    if (address && secrets.maskText(address) !== address) masked.add(`${key}: part of the address`);
  }
  const network: Recording['network'] = {};
  for (const [key, exchange] of latest) {
    if (exchange.outcome === 'pending') notes.add(`${key} had not ended, so it stays loading.`);
    if (exchange.outcome === 'answered' && exchange.responseBody === undefined) {
      notes.add(`${key} is saved without its body, which is binary, over 10 MB or no longer readable.`);
    }
    network[key] = answerOf(exchange, secrets, (where) => masked.add(`${key}: ${where}`));
  }
  const url = place.url.replace(/[^/?&#]+/g, secrets.maskText);
  if (url !== place.url) masked.add("part of the page's address");
  const headers = exchanges.flatMap((exchange) => [...exchange.requestHeaders, ...exchange.responseHeaders]);
  const dropped = new Set(headers.map((header) => header.name.toLowerCase()).filter(secrets.isSecret));
  dropped.delete('access-control-allow-credentials');
  if (dropped.size > 0) masked.add(`the headers ${[...dropped].toSorted().join(', ')} (dropped)`);

  const recording = {
    formatVersion: RECORDING_FORMAT,
    name,
    screen: place.screen.id,
    route: place.route,
    url,
    network,
  };
  return { recording, masked: [...masked], notes: [...notes] };
}

function answerOf(exchange: Exchange, secrets: Secrets, onMask: (where: string) => void): object {
  const { outcome, status = 200, responseHeaders, responseBody } = exchange;
  if (outcome === 'pending') return { delay: 'infinite' };
  if (outcome === 'failed') return { error: true };
  const json = parseJsonOr(responseBody ?? '', undefined);
  const headers = responseHeaders
    .filter(
      ({ name, value }) => USEFUL_HEADER.test(name) && !(json !== undefined && value.startsWith('application/json')),
    )
    .map(({ name, value }) => [name.toLowerCase(), value]);
  return {
    status,
    ...(headers.length > 0 && { headers: secrets.maskJson(Object.fromEntries(headers), onMask) }),
    ...(json !== undefined && { json: secrets.maskJson(json, onMask) }),
    ...(json === undefined && responseBody && { text: secrets.maskJson(responseBody, onMask) }),
  };
}
