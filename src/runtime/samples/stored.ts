import { isRecord } from '../../catalog/data.ts';
import type { StoredSample } from '../../catalog/report.ts';
import { isSessionName, type StoredShape } from '../../catalog/samples.ts';
import { wordsOf } from '../../catalog/words.ts';
import { tokenOf } from '../session/token.ts';
import type { SessionUser } from '../session/user.ts';
import type { Sampling } from './answer.ts';
import { fits } from './find-shape.ts';
import { toJson } from './json.ts';
import { sampleOf } from './sample-of.ts';

const TOKEN_KEY = /token|jwt|bearer/i;
const GATHERED = /cart|basket|shipping|payment/i;

/** The stored values that make the app take its user for signed in. None for a visitor. */
export function storedSamples({ samples, user }: Sampling): StoredSample[] {
  if (!user) return [];
  return samples.stored.filter(({ key }) => !key.includes('*')).map((stored) => sampleFor(stored, user));
}

function sampleFor(stored: StoredShape, user: SessionUser): StoredSample {
  const { area, key, source, place } = stored;
  return { area, key, value: textOf(stored, user), source, place };
}

/** For a key that the source does not spell out, as when a package reads it. */
export function storedOnRead(key: string, { samples, user }: Sampling): StoredSample | undefined {
  if (!user) return undefined;
  const known = samples.stored.find((stored) => fits(stored.key, key));
  if (known) return known.key === key ? undefined : sampleFor({ ...known, key }, user);
  const isToken = /(token|jwt)$/i.test(key) && isSessionName(wordsOf(key)) && !key.startsWith('sb-');
  return isToken ? { area: 'local', key, value: tokenOf(user), source: 'guess' } : undefined;
}

function textOf({ key, form, shape, version }: StoredShape, user: SessionUser): string {
  const name = GATHERED.test(key) || (form === 'json' && shape.kind !== 'object') ? key : 'user';
  if (form === 'text') return plainText(key, shape, user);
  // A store's slices and a token's claims are no user's fields.
  const exact = form !== 'json' && shape.kind === 'object' ? { ...shape, open: false } : shape;
  const value = shape.kind === 'unknown' && TOKEN_KEY.test(key) ? tokenOf(user) : sampleOf(exact, { name, user });
  if (form === 'json') return toJson(value);
  if (form === 'zustand') return toJson({ state: value, version });
  const fields = Object.entries(isRecord(value) ? value : {});
  if (form === 'token')
    return tokenOf(user, Object.fromEntries(fields.filter(([claim]) => !/^(exp|iat|nbf|sub)$/.test(claim))));
  const slices = [...fields, ['_persist', { version, rehydrated: true }] as const];
  return toJson(Object.fromEntries(slices.map(([slice, state]) => [slice, toJson(state)])));
}

function plainText(key: string, shape: StoredShape['shape'], user: SessionUser): string {
  const words = wordsOf(key);
  if ('values' in shape && shape.values?.includes('true')) return 'true';
  if (/\b(is|has) |(logged|signed) ?in$|authenticated$/.test(words)) return 'true';
  if (/expir/.test(words)) return String(Date.now() + 86_400_000);
  if (/\b(id|name|username|email|role|method)$/.test(words))
    return String(sampleOf({ ...shape, kind: 'string' }, { name: key, user }));
  return /\b(user|profile)( info| data)?$/.test(words) ? toJson(user) : tokenOf(user);
}
