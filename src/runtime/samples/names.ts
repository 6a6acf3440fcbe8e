import { isPerson, personAt } from './people.ts';
import { pick, type Spot } from './spot.ts';

const list = (text: string) => text.split(/,\s+/);

export const COMPANIES = list(
  'Harbor & Pine, Lumen Labs, Brightside Foods, Atlas Freight, Fernhill Studio, Kite Energy, Oakline Health',
);
export const TOPICS = list('Design, Engineering, Travel, Research, Marketing, Finance, Support');

const HEADLINES =
  list(`A practical guide to remote teamwork, What we learned from our first launch, Designing for slow connections,
  Five habits of calm teams, How to plan a quarter in one day, Notes from a week in Lisbon, Why small releases win`);

/** By the last word of the kind of thing. */
const NAMES: [RegExp, string[]][] = [
  [
    /\b(product|(cart|order|line) item|variant|merchandise|sku|good|cart|listing)$/,
    list(
      'Wireless Headphones, Ceramic Pour-Over Set, Canvas Weekend Bag, Linen Desk Lamp, Trail Running Shoes, Steel Water Bottle, Wool Throw Blanket',
    ),
  ],
  [
    /\b(company|organi[sz]ation|org|team|workspace|tenant|vendor|supplier|brand|merchant|store|shop|business|publisher|website|site|club)$/,
    COMPANIES,
  ],
  [/\b(article|post|blog|story|news|discussion|thread|feed|page|book|course|lesson|video|episode)$/, HEADLINES],
  [/\b(tag|label|category|topic|department|sector|industry|genre|collection|channel|group|skill)$/, TOPICS],
  [
    /\b(task|todo|issue|ticket|card|reminder|activity|event|meeting)$/,
    list(
      'Review the spring budget, Call the new supplier, Update the onboarding guide, Prepare the board slides, Book the team offsite, Renew the domain, Send the welcome pack',
    ),
  ],
  [
    /\b(message|notification|announcement|mail|email)$/,
    list(
      'Backup finished, Your weekly summary, New sign-in from Lisbon, Invoice paid, Release 2.4 is live, Storage is 80% full, Meeting moved to Friday',
    ),
  ],
  [
    /\b(app|application|service|plugin|integration|job|pool|repo|repository|bot)$/,
    list('Backups, Billing, Checkout, Monitoring, Search, Newsletter, Gateway'),
  ],
  [
    /\b(client|device|browser|token|key)$/,
    list('Office laptop, Home desktop, Work phone, Kitchen tablet, Build server, Travel laptop, Front desk'),
  ],
  [/\b(plan|tier|subscription|price)$/, list('Plus, Base, Team, Business, Enterprise')],
  [
    /\b(file|attachment|document|upload|asset)$/,
    list('Proposal.pdf, Budget.xlsx, Floor plan.png, Contract.pdf, Notes.txt'),
  ],
  [/\b(account|wallet|bank)$/, list('Everyday account, Savings, Travel fund, Joint account, Business account')],
  [/\b(menu|nav|navigation)( (item|link))?$/, list('Shop, New, Sale, About, Help')],
  [/\b(product|selected) option$/, list('Colour, Size, Material')],
  [/\blanguage$/, list('English, French, German, Spanish, Japanese')],
  [/\bcurrency$/, list('US dollar, Euro, Pound sterling, Yen, Swiss franc')],
  [/\brole$/, list('Admin, Editor, Viewer, Billing, Guest')],
  [
    /\b(metric|rule|alert)$/,
    list('http_requests_total, request_duration_seconds, queue_length, memory_bytes, open_connections'),
  ],
];

const PROJECTS = list(
  'Website redesign, Spring campaign, Mobile onboarding, Annual report, Customer survey, Office move, Partner portal',
);

/** What thing `n` of a kind is called. */
export function nameOf(spot: Spot): string {
  const names = NAMES.find(([pattern]) => pattern.test(spot.entity))?.[1];
  if (names) return pick(names, spot.n);
  return isPerson(spot.entity) ? personAt(spot).name : pick(PROJECTS, spot.n, spot.entity);
}

const JOBS = list('Head of Design, Operations Manager, Product Lead, Account Executive, Software Engineer');

export function titleOf(spot: Spot): string {
  if (/\b(review|comment|invoice)$/.test(spot.entity)) return pick(HEADLINES, spot.n);
  return isPerson(spot.entity) ? pick(JOBS, spot.n) : nameOf(spot);
}

const PLAIN_SENTENCES = [
  'A short overview of what changed and what comes next.',
  'Everything the team needs, gathered in one place.',
  'Agreed on Tuesday, with a follow-up planned for next week.',
  'A small change that made a clear difference for customers.',
  'The details are settled, and the first results look good.',
];

/** By the kind of thing and the field. */
const SENTENCES: [RegExp, string[]][] = [
  [
    /\b(comment|review|reply|feedback)\b/,
    [
      'Exactly what I was looking for, thank you.',
      'Clear and useful. I have shared it with my team.',
      'It took a few days to get used to, and now I rely on it.',
      'Good overall, though I would like more detail.',
      'Better than I expected.',
    ],
  ],
  [
    /\b(bio|about|background)$/,
    [
      'Designs products by day, and bakes bread at weekends.',
      'Ten years in logistics, now leading a small team.',
      'Writes about cities, maps and public transport.',
      'Met at the spring conference in Lisbon.',
      'Runs, reads and mentors new engineers.',
    ],
  ],
  [
    /\bproduct\b/,
    [
      'Simple to set up, and made to last through daily use.',
      'Light enough to take anywhere, with a two-year guarantee.',
      'Made in small batches from recycled materials.',
      'A favourite with our customers, now in three colours.',
      'Easy to clean, and ships within two days.',
    ],
  ],
];

export function sentencesOf({ entity, field, n }: Spot, count: number): string {
  const subject = `${entity} ${field}`;
  const sentences = SENTENCES.find(([pattern]) => pattern.test(subject))?.[1] ?? PLAIN_SENTENCES;
  return Array.from({ length: count }, (_, index) => pick(sentences, n + index * 2, subject)).join(' ');
}

const PLACES = [
  ['24 Alder Street', 'Portland', 'Oregon', '97205', 'United States', 'US'],
  ['8 Rue Mercière', 'Lyon', 'Rhône', '69002', 'France', 'FR'],
  ['51 King Street', 'Toronto', 'Ontario', 'M5H 1A1', 'Canada', 'CA'],
  ['17 Lindenstraße', 'Berlin', 'Berlin', '10969', 'Germany', 'DE'],
  ['3 Harbour Road', 'Sydney', 'New South Wales', '2000', 'Australia', 'AU'],
] as const;

export function placeOf({ n }: Spot): Record<'street' | 'city' | 'region' | 'code' | 'country' | 'iso', string> {
  const [street, city, region, code, country, iso] = pick(PLACES, n);
  return { street, city, region, code, country, iso };
}
