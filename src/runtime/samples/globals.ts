import { isRecord } from '../../catalog/data.ts';
import { wordsOf } from '../../catalog/words.ts';
import { undoAll, type Undo } from '../conditions/override.ts';
import { shownStory } from '../story/showing.ts';
import type { Sampling } from './answer.ts';
import { applyPatch } from './patch.ts';
import { sampleOf } from './sample-of.ts';

/** Left empty, these keep the app at the root of its host, and its reporting off. */
const BEST_EMPTY = /\b(base|basename|root|prefix|path|ur[il]|host|origin|endpoint|dsn|sentry|analytics|tracking)\b/;
const BEST_OFF = /\b(demo|debug|dev|telemetry|analytics|tracking|has update)\b/;

function plain(value: unknown, words = ''): unknown {
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field, wordsOf(key))]));
  if (typeof value === 'string' && BEST_EMPTY.test(words)) return '';
  return typeof value === 'boolean' && BEST_OFF.test(words) ? false : value;
}

/** Sets the globals that a server would have written into the page, unless a script of the page has. */
export function fillGlobals({ samples: { globals = {} }, user }: Sampling): Undo {
  const missing = Object.entries(globals).filter(
    ([name, { hasDefaults }]) => !hasDefaults && Reflect.get(globalThis, name) === undefined,
  );
  const undo = undoAll(
    missing.map(([name, { shape }]) => {
      Reflect.set(globalThis, name, plain(sampleOf(shape, { name, user })));
      return () => void Reflect.deleteProperty(globalThis, name);
    }),
  );
  for (const [name, { patch }] of Object.entries(shownStory()?.subject.useCase.recording?.globals ?? {}))
    Reflect.set(globalThis, name, applyPatch(Reflect.get(globalThis, name), patch));
  return undo;
}
