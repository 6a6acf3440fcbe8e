import { isOwnAccount } from './people.ts';
import { between, byName, LIST_LENGTH, pick, referenceOf, SAMPLE_NOW, type Rules, type Spot } from './spot.ts';

const HOUR = 3_600_000;

export const DATE_FIELD =
  /\b(date|datetime|timestamp|at|on|since|until|deadline|birthday|dob|expires|expiry|expiration|created|updated|modified|due|(first|last) (seen|used|login|active|scrape|evaluation|run|sync)|(start|end|creation|create|update|server|config|min|max) time)$|^(date |time$|ts?$|x$|start$|end$)/;

/** In milliseconds. Rows come newest first, and what is due lies ahead. */
export function instantOf({ field, n }: Spot): number {
  const now = Date.parse(SAMPLE_NOW);
  const step = (n - 1) % 40;
  if (/birth|dob/.test(field)) return Date.UTC(1988 - step, step * 5, 12 + step);
  if (/\b(due|deadline|expir\w+|until|end|ends|next|closing|scheduled|renew\w*)\b/.test(field))
    return now + (3 + step * 4) * 24 * HOUR;
  if (/\b(last|server|max)\b/.test(field)) return now - (12 + step * 97) * 1000;
  if (/updat|modif|edit|deliver|complet|finish/.test(field)) return now - (2 + step * 26) * HOUR;
  return now - (27 + step * 53) * HOUR;
}

const priceOf = ({ n }: Spot) => pick([89.99, 34.95, 129.99, 59.95, 112.49, 24.99, 74.25], n);
const rounded = (value: number) => Math.round(value * 100) / 100;

/** The parts of a bill add up. */
function billOf(spot: Spot): Record<'items' | 'tax' | 'shipping' | 'total', number> {
  const items = rounded([1, 2, 3].reduce((sum, at) => sum + priceOf({ ...spot, n: (spot.n - 1) * 3 + at }), 0));
  const tax = rounded(items * 0.15);
  return { items, tax, shipping: 10, total: rounded(items + tax + 10) };
}

export function idOf(spot: Spot): number | undefined {
  if (!/^(id|uid|uuid|pk)$/.test(spot.field)) return referenceOf(spot.n);
  return (isOwnAccount(spot) && Number(spot.user.id)) || spot.n;
}

const inEnvelope = (value: number) => (spot: Spot) => (spot.isInRow ? undefined : value);

export const NUMBERS: Rules<number> = [
  [/\b(id|pk)$/, idOf],
  [/^(total |num |number of |last )?pages?( count| number| num| no)?$|^current page$/, inEnvelope(1)],
  [/^(limit|per page|page size|take)$/, inEnvelope(20)],
  [/^(offset|skip|since|errno|(err|error|ret) ?code)$/, inEnvelope(0)],
  [/^(status|status code|code)$/, inEnvelope(200)],
  [/^(total|count|size|total (count|items|results|elements|records|rows|docs))$/, inEnvelope(LIST_LENGTH)],
  [/\b(http|status) code$/, () => 200],
  [/^min$/, () => 0],
  [/^max$/, () => 100],
  [/\bexpires in$/, () => 86_400],
  [/\b(error|failure|failed|dropped|corruption)s?( count)?$/, () => 0],
  [/\b(cents|unit amount)$/, (spot) => Math.round(priceOf(spot) * 100)],
  [/^(sub ?total|items price)( amount| price)?$/, (spot) => billOf(spot).items],
  [/\b(tax|vat)( amount| price)?$/, (spot) => billOf(spot).tax],
  [/^(shipping|delivery) (price|cost|fee)$/, (spot) => billOf(spot).shipping],
  [/^(grand )?total( price| amount| cost)?$/, (spot) => billOf(spot).total],
  [/\b(price|cost|fee)$/, priceOf],
  [/^amount$/, (spot) => (/\b(money|price)$/.test(spot.entity) ? priceOf(spot) : undefined)],
  [/\b(amount|balance|revenue|budget|salary|income|spent|profit)( due)?$/, (spot) => between(spot, 24, 190) * 50],
  [/\b(qty|quantity)$/, () => 1],
  [/\b(rating|stars)$/, ({ n }) => pick([4.5, 4, 5, 3.5, 4], n)],
  [/\b(percent|percentage|progress|score|discount|probability)$/, (spot) => between(spot, 4, 18) * 5],
  [/\b(ratio|rate|opacity)$/, (spot) => between(spot, 10, 90) / 100],
  [/\byear$/, ({ n }) => 2025 - ((n - 1) % 12)],
  [/\b(month|day|hour|rank|level|step|version|priority)$/, ({ n }) => referenceOf(n)],
  [/\b(index|order|position)$/, ({ n }) => n - 1],
  [/\bage$/, (spot) => between(spot, 24, 58)],
  [/\b(lat|latitude)$/, ({ n }) => rounded(45.5 + n / 50)],
  [/\b(lng|lon|longitude)$/, ({ n }) => rounded(-122.7 + n / 40)],
  [/\bwidth$/, () => 640],
  [/\bheight$/, () => 480],
  [/\bport$/, ({ n }) => 8079 + n],
  [/\b(bytes|file size)\b/, (spot) => between(spot, 120, 980) * 1024],
  [/\b(duration|latency|elapsed|seconds|minutes|interval|timeout)$/, (spot) => between(spot, 2, 45)],
  // More than any of its parts, so that what remains is never below zero.
  [/^total /, (spot) => between(spot, 100, 240)],
  [/^y$/, (spot) => between(spot, 3, 96)],
  [/\b(count|stock|views|likes|votes|followers)$|^(num|nb|number of|count) /, (spot) => between(spot, 3, 48)],
];

export function numberOf(spot: Spot): number {
  const named = byName(NUMBERS, spot);
  if (named !== undefined) return named;
  // A number under the name of a thing is its id.
  if (/^(tag|category|user|owner|author)$/.test(spot.field)) return referenceOf(spot.n);
  return spot.field !== 'x' && DATE_FIELD.test(spot.field) ? instantOf(spot) : between(spot, 3, 96);
}

const RIGHTS = /\b(admin|administrator|superuser|staff|owner|moderator)$/;
const OFF =
  /error|fail|loading|pending|fetching|submitting|delet|disabl|archiv|block|bann|lock|suspend|expired|hidden|cancel|maintenance|truncated|update available|readonly|read only|internal|deprecated|anonymous|guest|draft|\b(has (more|next|prev\w*)|must|needs?|requires?|required|first (login|time|run)|dark|empty|mfa|2fa|two factor)\b/;
const ON =
  /\b(ok|success|active|enabled|verified|confirmed|valid|paid|delivered|published|available|authenticated|authorized|initiali[sz]ed|onboarded|ready|loaded|in|can|allow\w*|visible|healthy|online|public|approved|accepted)\b/;

export const BOOLEAN_FIELD =
  /^(is|has|can|should|allow|show) |^(ok|success|active|enabled|disabled|verified|published|completed|done|loading|admin|authenticated|favorited|following|liked|logged in|expired|pending|hidden|featured|paid|read|maintenance|failed|valid|private|public)$/;

/** The first thing of each kind is in its happiest state, and the others vary. */
export function booleanOf(spot: Spot): boolean {
  if (RIGHTS.test(spot.field)) return spot.n === 1 && spot.user.isAdmin;
  if (OFF.test(spot.field)) return false;
  if (ON.test(spot.field) || !spot.isInRow) return spot.n % 4 !== 0;
  return spot.n % 3 === 2;
}
