import { slug } from '../catalog/ids.ts';
import type { ShownText } from '../catalog/trial.ts';
import { wordsOf } from '../catalog/words.ts';
import { COMPLAINT } from './data-moves.ts';
import { REFUSAL } from './request-moves.ts';
import type { ScreenCode } from './screen-code.ts';
import { newParts, newWording, stringsIn, type Sighting } from './sighting.ts';

const MOST_WORDS = 6;
const RANKS: ShownText['kind'][] = ['heading', 'alert', 'text', 'control'];

/** A name that none of `taken` has. It comes from the page where that says what is new, and else from the move. */
export function nameOf(sighting: Sighting, claims: string[], taken: string[], { branches }: ScreenCode): string {
  const names = candidatesOf(sighting, claims, (id) => branches.get(id)?.names.slice(-3))
    .map(plainWords)
    .filter(Boolean);
  const isFree = (name: string): boolean => !['Default', ...taken].some((other) => slug(other) === slug(name));
  const [first = 'State'] = names;
  return (
    [...names, first, ...Array.from({ length: taken.length + 1 }, (_, index) => `${first} ${index + 2}`)].find(
      isFree,
    ) ?? first
  );
}

function candidatesOf(
  sighting: Sighting,
  claims: string[],
  namesOf: (branch: string) => string[] | undefined,
): string[] {
  const { look, moves } = sighting;
  // `Edit Alex Morgan` is the dialog of any user.
  const data = look.inputs
    .flatMap(({ json }) => stringsIn(json))
    .filter((value) => value.length > 3)
    .sort((a, b) => b.length - a.length);
  const inGeneral = (title = ''): string =>
    data
      .reduce(
        (text, value) => (/^\p{Lu}/u.test(value) && text.indexOf(value) > 0 ? text.replace(value, '') : text),
        title,
      )
      .replace(/\s+/g, ' ')
      .trim();
  const { kind, ...last } = moves.at(-1) ?? { label: '', subject: '' };
  const [label, subject] = [inGeneral(last.label), inGeneral(last.subject)];
  const inBranches = new Set(claims.flatMap((id) => look.branches[id] ?? []));
  const said = newWording(sighting)
    .filter(({ text }) => !text.includes(REFUSAL) && !text.includes(COMPLAINT) && !/status code|^error\b/i.test(text))
    .sort(
      (a, b) =>
        Number(b.kind === 'heading') - Number(a.kind === 'heading') ||
        Number(inBranches.has(b.text)) - Number(inBranches.has(a.text)) ||
        RANKS.indexOf(a.kind) - RANKS.indexOf(b.kind),
    )
    .map((shown) => ({ ...shown, text: shown.text.split(/(?<=[.!?:])\s/)[0] ?? '' }))
    .filter(({ text }) => text.split(' ').length <= MOST_WORDS && !/\bago$/.test(text));
  // A word alone, such as `Never`, does not say of what.
  const isTerse = kind !== 'data' || label.startsWith('No ');
  const says = (...kinds: ShownText['kind'][]): string[] =>
    said
      .filter((one) => kinds.includes(one.kind) && (one.text.includes(' ') || (!isTerse && one.text.length > 3)))
      .slice(0, 1)
      .map(({ text }) => text);
  const own =
    kind === 'click'
      ? [`${label || 'Button'} clicked`]
      : [label, `${label} in ${subject}`.replace(/^Loading in/, 'Loading').replace(/ in $/, '')];
  // Where an earlier move led here, that tells two states apart best.
  const context = inGeneral(look.parts.findLast((open) => open.kind === 'dialog')?.title ?? moves.at(-2)?.label);
  if (context && !label.includes(context)) own.splice(1, 0, `${context} ${label}`);
  const [part] = newParts(sighting).slice(-1);
  if (part && (kind === 'click' || label.endsWith(' sent'))) {
    const titles =
      part.kind === 'menu'
        ? [label.replace(/^(open|toggle|show) (the )?|\bmenu$/gi, '').trim() || 'Actions']
        : [inGeneral(part.title), label];
    return titles.filter(Boolean).map(
      (title) =>
        `${title
          .split(' ')
          .slice(0, MOST_WORDS - 1)
          .join(' ')} ${part.kind}`,
    );
  }
  if (kind === 'slow' || kind === 'user' || kind === 'prose') return own;
  const form = moves.findLast((move) => move.kind === 'form');
  // A made-up answer to a form may be its refusal.
  if (
    form?.label.endsWith(' sent') &&
    kind !== 'failure' &&
    claims.some((id) => /\b(err|message)/.test(wordsOf(String(namesOf(id)))))
  )
    return [...says('heading'), `${inGeneral(form.subject)} refused`, ...own];
  if (kind === 'failure') return [...says('heading', 'alert'), ...own];
  const word = said.slice(0, 1).flatMap(({ text }) => (text.includes(' ') ? [] : `${subject} ${text}`));
  if (kind === 'form')
    return label.endsWith(' sent')
      ? [...word, ...says('heading', 'alert', 'text'), ...own]
      : [...says('heading'), ...own];
  return [...says('heading', 'alert', 'text'), ...own, ...says('control')];
}

/** `Out Of Stock!` is `Out of stock`. Such words give a story an id with no hash in it. */
function plainWords(text: string): string {
  const words =
    text
      .replace(/n['’]t\b/g, ' not')
      .replace(/['’]/g, '')
      .match(/\d+([.:]\d+)+|[\p{L}\p{N}\p{M}]+/gu) ?? [];
  const isShouted = text === text.toUpperCase();
  const lowered = words
    .slice(0, MOST_WORDS + 2)
    .map((word) => (!isShouted && /^\p{Lu}{2,4}s?$/u.test(word) ? word : word.toLowerCase()));
  return lowered.join(' ').replace(/^./u, (first) => first.toUpperCase());
}
