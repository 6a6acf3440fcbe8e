import { fieldOf, partsOf, type DataShape } from '../../catalog/data-shape.ts';
import { isRecord } from '../../catalog/data.ts';
import { appUrl } from '../../catalog/routes.ts';
import { SESSION_FIELD, type ServerSample } from '../../catalog/server-samples.ts';
import { wordsOf } from '../../catalog/words.ts';
import { applyPatch } from '../samples/patch.ts';
import { sampleOf } from '../samples/sample-of.ts';
import { storySession } from '../session/story-session.ts';
import type { Showing } from '../story/showing.ts';

/** Functions that say who is signed in. */
const SESSION_CALL =
  /^((get|read|fetch|load|verify|validate|check) )?((server|current|optional|auth\w*|logged in|signed in|user) )*(auth|session|user|viewer|me|claims|request|token)( id)?$/;
const IS_SIGNED_IN = /^(is )?(auth|authenticated|logged in|signed in)$/;

/** What the server would have given. `args` are those of the call, or the parameters of the address. */
export function madeUp(
  showing: Showing,
  { shape, name }: ServerSample,
  args: unknown[],
  patches: unknown[] = [],
): unknown {
  const user = storySession(showing.subject)?.user;
  const id = idIn(args, showing.url);
  const isSessionCall = id === undefined && SESSION_CALL.test(wordsOf(name));
  const isNothing = shape.kind === 'cut' || (shape.kind === 'literal' && shape.value === null && shape.optional);
  const value = isNothing ? undefined : sampleOf(shape, { name: isSessionCall ? 'user' : name, id, user });
  if (user !== null || id !== undefined) return patches.reduce(applyPatch, value);
  const isFlag = shape.kind === 'boolean' && IS_SIGNED_IN.test(wordsOf(name));
  const mayBeNone = shape.nullable || shape.optional || shape.kind === 'unknown';
  return patches.reduce(applyPatch, isFlag ? false : isSessionCall && mayBeNone ? null : signedOut(value, shape));
}

/** The thing that was asked for: an id, or a part of the address such as a slug. */
function idIn(args: unknown[], url: string): string | undefined {
  const segments = appUrl(url).pathname.split('/');
  const candidates = (value: unknown, depth: number): unknown[] =>
    isRecord(value) && depth < 3
      ? Object.entries(value).flatMap(([key, inner]) =>
          /(id|slug|handle|name|^where|^data|^params)$/i.test(key) ? candidates(inner, depth + 1) : [],
        )
      : [value];
  return args
    .flatMap((argument, index) => (index === 0 || isRecord(argument) ? candidates(argument, 0) : []))
    .flatMap((value) => (typeof value === 'string' || typeof value === 'number' ? String(value) : []))
    .findLast((text) => text !== '' && (segments.includes(text) || /^(\d+|[\da-f-]{36})$/.test(text)));
}

function signedOut(value: unknown, shape: DataShape, depth = 0): unknown {
  if (!isRecord(value) || depth > 1) return value;
  const options = shape.kind === 'union' ? partsOf(shape) : [shape];
  const entries = Object.entries(value).map(([key, inner]) => {
    const fields = options.flatMap((option) => fieldOf(option, key) ?? []);
    const mayBeNone = (field: DataShape) =>
      field.nullable ||
      field.optional ||
      field.kind === 'unknown' ||
      (field.kind === 'literal' && field.value === null);
    if (SESSION_FIELD.test(wordsOf(key)) && fields.some(mayBeNone)) return [key, null];
    if (IS_SIGNED_IN.test(wordsOf(key)) && typeof inner === 'boolean') return [key, false];
    return [key, fields[0] && /^(data|auth|context)$/.test(key) ? signedOut(inner, fields[0], depth + 1) : inner];
  });
  return Object.getPrototypeOf(value) === Object.prototype ? Object.fromEntries(entries) : value;
}
