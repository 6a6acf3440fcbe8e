import type { Format } from '../../catalog/data-shape.ts';
import { slug } from '../../catalog/ids.ts';
import { entityOf } from '../../catalog/words.ts';
import { tokenOf } from '../session/token.ts';
import { COMPANIES, nameOf, placeOf, sentencesOf, titleOf, TOPICS } from './names.ts';
import { DATE_FIELD, idOf, instantOf, numberOf } from './numbers.ts';
import { isOwnAccount, isPerson, personAt } from './people.ts';
import { colourOf, pictureOf } from './pictures.ts';
import { between, byName, hashOf, pick, referenceOf, type Rules, type Spot } from './spot.ts';

const PICTURE_FIELD =
  /\b(avatar|image|img|photo|picture|pic|logo|thumbnail|thumb|cover|banner|poster)( (ur[il]|src|path|link))?$/;

/** Three each for colour, size and material. */
const OPTION_VALUES = 'Black Sand Olive S M L Cotton Wool Linen'.split(' ');

const isoOf = (spot: Spot) => new Date(instantOf(spot)).toISOString();
const hexOf = (seed: string, length: number) =>
  [1, 2, 3, 4, 5]
    .map((part) => hashOf(`${part}${seed}${part}`).toString(16).padStart(8, '0'))
    .join('')
    .slice(0, length);

/** Its last digits are the thing's number, so an address that holds it leads back to the thing. */
export function uuidOf(n: number): string {
  return `${hexOf(String(n), 8)}-5a3c-4e1b-9d27-${String(n).padStart(12, '0')}`;
}

/** The thing that a field such as `author` or `company name` refers to. */
function referred(spot: Spot): Spot {
  const entity = entityOf(spot.field.replace(/ ?(name|title)$/, ''));
  return entity && entity !== spot.entity ? { ...spot, entity, n: referenceOf(spot.n) } : spot;
}

const urlOf = (spot: Spot) =>
  /image|avatar|logo|photo|picture|thumbnail/.test(spot.entity)
    ? pictureOf(spot)
    : `https://example.com/${slug(nameOf(spot))}`;

export const FORMATS: Record<Format, (spot: Spot) => string> = {
  'date-time': isoOf,
  date: (spot) => isoOf(spot).slice(0, 10),
  time: (spot) => isoOf(spot).slice(11, 19),
  email: (spot) => personAt(spot).email,
  url: (spot) => (PICTURE_FIELD.test(spot.field) ? pictureOf(spot) : urlOf(spot)),
  uuid: (spot) => uuidOf(idOf(spot) ?? spot.n),
  picture: pictureOf,
  numeric: (spot) => String(numberOf(spot)),
  integer: (spot) => String(Math.round(numberOf(spot))),
  money: (spot) => `$${between(spot, 120, 9800).toLocaleString('en-US')}.00`,
  json: () => '{}',
};

const oneOf =
  (...values: string[]) =>
  ({ n }: Spot) =>
    pick(values, n);

export const TEXTS: Rules<string> = [
  [/^(id|uid)$/, (spot) => String(isOwnAccount(spot) ? spot.user.id : spot.n)],
  [/\b(uuid|guid)$/, FORMATS.uuid],
  [/\bid$/, (spot) => String(idOf(spot))],
  [/^(status|message|msg)$/, ({ isInRow, field }) => (isInRow ? undefined : field === 'status' ? 'success' : 'OK')],
  [/\b(error|err|warning)( message| msg| text)?$/, () => ''],
  [/^token type$/, () => 'Bearer'],
  [
    /\b(token|jwt)$/,
    (spot) => (isOwnAccount(spot) || !spot.isInRow ? tokenOf(spot.user) : hexOf(spot.entity + spot.n, 15)),
  ],
  [/\be ?mail( address)?$/, FORMATS.email],
  [PICTURE_FIELD, pictureOf],
  [/^src$/, pictureOf],
  [/\b(url|uri|href|link|website|homepage|endpoint)$/, urlOf],
  [/\b(first|given) ?name$/, (spot) => personAt(spot).firstName],
  [/\b(last|family|sur) ?name$/, (spot) => personAt(spot).lastName],
  [/\b(user ?name|login|nick ?name)$/, (spot) => personAt(spot).username],
  [/\b(slug|handle)$/, (spot) => slug(nameOf(spot))],
  [/^full ?name$/, (spot) => personAt(spot).name],
  [/^(display )?name$|^(label|alt|alt text|caption)$/, (spot) => (spot.entity ? nameOf(spot) : personAt(spot).name)],
  [/^(title|subject|headline|heading)$|\bjob title$/, titleOf],
  [/^(job )?position$/, (spot) => titleOf({ ...spot, entity: 'person' })],
  [/\bcolou?r (scheme|mode)$/, () => 'light'],
  [/\b(scheme|protocol)$/, () => 'https'],
  [/\bhost ?(name)?$|\b(domain( name)?|server|instance)$/, ({ n }) => `node-${n}.example.com`],
  [/\b(name|title)$/, (spot) => nameOf(referred(spot))],
  [/\bago$/, ({ n }) => `${n + 1} days`],
  [/\b(joined|date|created|updated)( at)? (display|label|text|formatted)$/, (spot) => isoOf(spot).slice(0, 10)],
  [DATE_FIELD, isoOf],
  [/\b(phone|mobile|tel|telephone|fax)( number)?$/, ({ n }) => `+1 202 555 01${10 + (n % 90)}`],
  [/^(number|value)$/, (spot) => (/phone/.test(spot.entity) ? textOf({ ...spot, field: 'phone' }) : undefined)],
  [/^value$/, ({ entity, n }) => (/\boption$/.test(entity) ? pick(OPTION_VALUES, n) : undefined)],
  [/\bcurrency( code)?$/, () => 'USD'],
  [/\b(locale|lang|language)$/, () => 'en'],
  [/\b(time ?zone|tz)$/, () => 'UTC'],
  [/\bip( address)?$/, ({ n }) => `192.0.2.${10 + (n % 200)}`],
  [/\bcountry code$/, (spot) => placeOf(spot).iso],
  [/\bcountry$/, (spot) => placeOf(spot).country],
  [/\b(city|town|location)$/, (spot) => placeOf(spot).city],
  [/\b(region|province|state abbr)$/, (spot) => placeOf(spot).region],
  [/^state$/, (spot) => (/address|location/.test(spot.entity) ? placeOf(spot).region : undefined)],
  [/\b(zip|postal|post) ?(code)?$/, (spot) => placeOf(spot).code],
  [/\b(address|street|line ?1)$/, (spot) => placeOf(spot).street],
  [/\bemoji$/, oneOf('📊', '🚀', '📱', '📘', '💬')],
  [/\btheme$/, () => 'light'],
  [
    /^(code|symbol)$/,
    ({ entity, field, n }) =>
      entity === 'currency'
        ? pick(field === 'code' ? ['USD', 'EUR', 'GBP', 'JPY', 'CHF'] : ['$', '€', '£', '¥', 'Fr'], n)
        : undefined,
  ],
  [/\bcolou?r$/, colourOf],
  [/\b(company|brand|organi[sz]ation|vendor|manufacturer|team)$/, ({ n }) => pick(COMPANIES, referenceOf(n))],
  [/\b(category|topic|department|sector|industry|genre)$/, ({ n }) => pick(TOPICS, n)],
  [/\b(tag|keyword)( list)?$/, ({ n }) => pick(TOPICS, n).toLowerCase()],
  [/\brole$/, (spot) => (spot.n === 1 ? spot.user.role : 'user')],
  [/\b(status|state)$/, () => 'active'],
  [/^scope$/, () => 'profile email'],
  [/\bgender$/, oneOf('female', 'male')],
  [/\bpriority$/, oneOf('high', 'medium', 'low')],
  [/\bpayment method$/, () => 'Card'],
  [/\b(mime|content) ?type$/, () => 'application/pdf'],
  [/\b(type|kind|mode|variant)$/, oneOf('standard', 'premium', 'basic')],
  [/\bmonth$/, oneOf(...'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' '))],
  [/\bya?ml$/, () => 'name: production\ninterval: 30s\ntargets:\n  - node-1.example.com\n  - node-2.example.com\n'],
  [/\bversion$/, ({ n }) => `2.${3 + n}.0`],
  [/\b(duration|interval|timeout|retention)$/, oneOf('15s', '30s', '1m')],
  [
    /\b(hash|sha|revision|commit|secret|checksum|fingerprint|key)$/,
    (spot) => hexOf(`${spot.entity}${spot.field}${spot.n}`, 12),
  ],
  [/\b(sku|code|reference|ref|identifier|number|no)$/, (spot) => `A-${between(spot, 1000, 9999)}`],
  [/\b(path|route|file|dir|directory)$/, (spot) => `/${slug(nameOf(spot))}`],
  [/\b(price|amount|total|balance|cost|fee|tax|revenue|budget|salary)$/, (spot) => numberOf(spot).toFixed(2)],
  [/\b(points|score|count|quantity|year)$/, FORMATS.numeric],
  [/\b(body|content|html|markdown)$/, (spot) => sentencesOf(spot, 3)],
  [
    /\b(description|desc|summary|excerpt|bio|about|text|message|comment|note|reason|detail|background|help|subtitle)s?$/,
    (spot) => sentencesOf(spot, 1),
  ],
  [/./, (spot) => (isPerson(spot.field) ? nameOf(referred(spot)) : undefined)],
];

export function textOf(spot: Spot): string {
  return byName(TEXTS, spot) ?? nameOf({ ...spot, entity: entityOf(spot.field) ?? spot.entity });
}
