import type { Step } from '../catalog/found.ts';
import type { Control, Field, Form, Target } from '../catalog/trial.ts';
import { sampleOf } from '../runtime/samples/sample-of.ts';
import { SAMPLE_NOW } from '../runtime/samples/spot.ts';
import type { Move } from './moves.ts';

const PASSWORD = 'Correct-Horse-42!';
const BY_TYPE: Record<string, string> = {
  email: 'alex.morgan@example.com',
  url: 'https://example.com',
  tel: '07700900418',
  date: SAMPLE_NOW.slice(0, 10),
  month: SAMPLE_NOW.slice(0, 7),
  time: SAMPLE_NOW.slice(11, 16),
  'datetime-local': SAMPLE_NOW.slice(0, 16),
};

function stepOn({ role, name, nth }: Target, action: Step['do'], value?: string): Step {
  return { do: action, role, name, nth, value };
}

export function clickMove(control: Control, forms: Form[]): Move {
  // There has to be a password to show.
  const hidden = /^(show|reveal|toggle) .*password|^eye/i.test(control.label)
    ? forms.flatMap(({ fields }) => fields)
    : [];
  const typing = hidden
    .filter(({ type, isFilled }) => type === 'password' && !isFilled)
    .map((field) => stepOn(field, 'fill', PASSWORD));
  return { kind: 'click', label: control.label, steps: [...typing, stepOn(control, 'click')] };
}

/** Tells one form from another, as the steps of a wizard. */
export function keyOfForm({ fields, submit }: Form): string {
  return JSON.stringify([fields.map(({ role, name }) => [role, name]), submit?.name]);
}

/** A form sent empty, filled in well, and filled in wrongly. */
export function formMoves({ fields, submit }: Form, title: string | undefined): Move[] {
  const subject = title ?? submit?.name ?? fields[0]?.name ?? '';
  const move = (label: string, valueOf: (field: Field) => string | undefined): Move => {
    const entries = fields.flatMap((field) => {
      const value = valueOf(field);
      const action = /checkbox|radio/.test(field.type) ? 'click' : field.type === 'select' ? 'choose' : 'fill';
      return value === undefined ? [] : stepOn(field, action, action === 'click' ? undefined : value);
    });
    return { kind: 'form', label, subject, steps: [...entries, ...(submit ? [stepOn(submit, 'click')] : [])] };
  };
  const well = (field: Field): string | undefined => (field.isFilled ? undefined : goodValueOf(field));
  // Such as a search box, where the state to find is that nothing matches.
  if (!submit)
    return [move(`${subject} filled`, (field) => (/^(text|search)$/.test(field.type) ? 'zzzz' : well(field)))];
  const isText = ({ type }: Field): boolean => !/checkbox|radio|select/.test(type);
  const [, repeated] = fields.filter(({ type }) => type === 'password').slice(-2);
  return [
    move(`${subject} sent`, well),
    move(`${subject} sent empty`, (field) => (field.isFilled && isText(field) ? '' : undefined)),
    ...(fields.some(badValueOf) ? [move(`${subject} invalid`, (field) => badValueOf(field) ?? well(field))] : []),
    ...(repeated ? [move('Passwords differ', (field) => (field === repeated ? `${PASSWORD}?` : well(field)))] : []),
  ];
}

function goodValueOf({ type, words, isNumeric, maxLength, min, option }: Field): string | undefined {
  if (/checkbox|radio/.test(type)) return '';
  if (type === 'select') return option;
  if (type === 'password' && !isNumeric) return PASSWORD;
  if (/\bcard ?number|\bcc number/.test(words)) return '4242424242424242';
  if (isNumeric || /\b(otp|pin|cvc|cvv|one time code)\b/.test(words)) {
    if (maxLength || /code|otp|pin/.test(words)) return '1234567890123456'.slice(0, maxLength ?? 6);
    return String(Math.max(Number(min) || 0, 5));
  }
  const known = BY_TYPE[type] ?? (/\be ?mail\b/.test(words) ? BY_TYPE.email : undefined);
  const name = words.split(' ').slice(-2).join(' ');
  const text = known ?? String(sampleOf({ kind: 'string' }, { name: name === 'name name' ? 'name' : name }));
  return (text.startsWith('data:') ? '/picture.png' : text).slice(0, maxLength ?? 80);
}

function badValueOf({ type, words, isNumeric }: Field): string | undefined {
  if (type === 'email' || /\be ?mail\b/.test(words)) return /^(email|text)$/.test(type) ? 'alex@example' : undefined;
  if (type === 'password') return 'abc';
  return isNumeric && !/code|otp|pin/.test(words) ? '99999999' : undefined;
}
