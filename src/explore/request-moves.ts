import { sampleUrl } from '../catalog/routes.ts';
import type { Input } from '../catalog/trial.ts';
import { entityOf, isPlural, wordsOf } from '../catalog/words.ts';
import type { Guide } from './data-moves.ts';
import type { Hints } from './hints.ts';
import type { Move } from './moves.ts';

/** What a refusing server says. A state is not named after it. */
export const REFUSAL = 'The server could not do that.';
const STATUS_NAMES: Record<number, string> = {
  401: 'Not signed in',
  403: 'Forbidden',
  404: 'Not found',
  409: 'Conflict',
  429: 'Too many requests',
};
const VERBS: Record<string, string> = { DELETE: 'Delete', GET: 'Load' };
const OF_RIGHTS = /admin|super ?user|\broles?\b|permission|\bcan\b|staff/;
const OF_SESSION = /\b(user|session|auth\w*|logged|signed|token)\b/;

export function isWrite({ field, key }: Input): boolean {
  return field === 'network' && !/^(GET|HEAD|query) /.test(key);
}

/** What an answer is about: `top products` for `GET /api/products/top`, and `latest invoices` for `fetchLatestInvoices`. */
export function thingOf({ key }: Input): string {
  const parts = key.replace(/^\w+ /, '').split(/[/.]/);
  const at = parts.findLastIndex((part) => entityOf(part) && !/\d|^me$/.test(part));
  const [owner = '', thing = 'data'] = [parts[at - 1], parts[at]].map((part) => part && wordsOf(part));
  return isPlural(owner) && !isPlural(thing) ? `${thing} ${owner}` : thing.replace(/^(get|fetch|list|load|find) /, '');
}

/** A request that fails or does not end. `deed` names what the user did to set it off. */
export function requestMoves(input: Input, { hints, wanted }: Guide, deed: string | undefined): Move[] {
  // A button with only an icon says nothing of what it does.
  const doing = deed === '' ? (VERBS[input.key.split(' ')[0] ?? ''] ?? 'Save') : deed;
  const subject = thingOf(input);
  const move = (kind: Move['kind'], label: string, value: object): Move => ({
    kind,
    label,
    subject,
    answer: { input, value },
  });
  const slow = move('slow', doing ? `${doing} pending` : 'Loading', { delay: 'infinite' });
  if (input.field !== 'network') return input.field === 'serverData' ? [slow] : [];
  const constants = (names: string[]) =>
    names
      .filter((name) => wanted.has(name))
      .flatMap((name) => hints.testsOf(name).flatMap((test) => (test.is === '===' ? [{ name, ...test }] : [])));
  const json = { message: REFUSAL, detail: REFUSAL, error: REFUSAL };
  const statuses = constants(['status', 'statusCode']).flatMap(({ value }) =>
    typeof value === 'number' && value >= 400 && value < 600 ? value : [],
  );
  const codes = constants(['code', 'errorCode', 'reason']).filter(({ value }) => typeof value === 'string');
  const usual = isWrite(input) ? 400 : 500;
  const label = doing ? `${doing} ${isWrite(input) ? 'refused' : 'failed'}` : 'Server error';
  return [
    slow,
    move('failure', label, { status: usual, json }),
    ...[...new Set(statuses)]
      .filter((status) => status !== usual)
      .map((status) => move('failure', STATUS_NAMES[status] ?? `Status ${status}`, { status, json })),
    ...(isWrite(input) ? codes : []).map(({ name, value }) =>
      move('failure', wordsOf(String(value)), { status: usual, json: { ...json, [name]: value } }),
    ),
  ];
}

/** The same request with no connection, for code that tells that from a refusal. */
export function offlineMoves({ kind, answer, subject }: Move): Move[] {
  return kind === 'failure' && answer && !isWrite(answer.input)
    ? [{ kind, label: 'Offline', subject, answer: { ...answer, value: { error: true } } }]
    : [];
}

/** Other users, where a condition speaks of who is signed in. */
export function userMoves(hints: Hints, names: Set<string>): Move[] {
  const words = [...names].map(wordsOf).join(', ');
  const move = (label: string, session: NonNullable<Move['fields']>['session']): Move => ({
    kind: 'user',
    label,
    fields: { session },
  });
  const roles = ['role', 'roles']
    .flatMap((name) => hints.testsOf(name))
    .flatMap((test) => ('value' in test && typeof test.value === 'string' ? test.value : []));
  return [
    ...(OF_RIGHTS.test(words)
      ? [...new Set(['user', ...roles])].map((role) => move(`As ${wordsOf(role)}`, { user: { role } }))
      : []),
    ...(OF_SESSION.test(words) ? [move('Signed out', false)] : []),
  ];
}

/** The screen's other routes, and the search parameters that its conditions look at. */
export function addressMoves(url: string, routes: string[], hints: Hints, wanted: Set<string>): Move[] {
  const move = (label: string, to: string): Move => ({ kind: 'address', label, fields: { url: to } });
  const withSearch = [...hints.search]
    .filter((name) => wanted.has(name))
    .flatMap((name) => {
      const values = hints
        .testsOf(name)
        .map((test) => ('value' in test ? String(test.value) : test.is === 'truthy' ? '1' : '99'));
      return [...new Set(values)].map((value) => {
        const [path = '', query] = url.split('?');
        const search = new URLSearchParams(query);
        search.set(name, value);
        return move(`${wordsOf(name)} ${value === '1' ? '' : wordsOf(value)}`, `${path}?${search}`);
      });
    });
  const others = routes.slice(1).filter((route) => route.match(/(?<=:)\w+/g)?.some((name) => wanted.has(name)));
  return [
    ...others.map((route) => move(`With ${wordsOf(route.match(/(?<=:)\w+/g)?.join(' ') ?? '')}`, sampleUrl(route))),
    ...withSearch,
  ];
}
