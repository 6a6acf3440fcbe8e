import { isRecord } from '../../catalog/data.ts';
import type { AnswerPlace } from '../../catalog/edits.ts';
import { appUrl } from '../../catalog/routes.ts';
import type { ServerSample } from '../../catalog/server-samples.ts';
import { noteShape } from '../found/trial.ts';
import { applyPatch } from '../samples/patch.ts';
import { sampleOf } from '../samples/sample-of.ts';
import { storySession } from '../session/story-session.ts';
import type { Showing } from '../story/showing.ts';
import { reportSample, withDatesOf } from './report-sample.ts';
import { isSessionCall, signedOut } from './session-calls.ts';

/** What the server would have given. `args` are those of the call, or the parameters of the address. */
export function madeUp(
  showing: Showing,
  { shape, name }: ServerSample,
  args: unknown[],
  patches: unknown[],
  place: AnswerPlace,
): unknown {
  const user = storySession(showing.subject)?.user;
  const id = idIn(args, showing.url);
  const isNothing = shape.kind === 'cut' || (shape.kind === 'literal' && shape.value === null && shape.optional);
  const value = isNothing
    ? undefined
    : sampleOf(shape, { name: id === undefined && isSessionCall(name) ? 'user' : name, id, user });
  const sample = user === null && id === undefined ? signedOut(name, value, [shape]) : value;
  const result = withDatesOf(sample, patches.reduce(applyPatch, sample));
  noteShape(place, shape);
  reportSample(showing, place, result);
  return result;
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
