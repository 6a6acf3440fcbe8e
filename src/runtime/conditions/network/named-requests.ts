import { isRecord } from '../../../catalog/data.ts';
import type { Outgoing } from '../../../catalog/destinations.ts';
import { compileKey } from './match-key.ts';
import { isMswHandler } from './msw-handlers.ts';

/** Later layers first. */
function entriesOf(layers: readonly unknown[]): unknown[] {
  return layers.toReversed().flat(Infinity).filter(Boolean);
}

/** The origins that keys and MSW handlers spell out. */
export function originsNamedIn(layers: readonly unknown[]): string[] {
  return entriesOf(layers)
    .flatMap((entry) => (isMswHandler(entry) ? [String(entry.info?.path)] : answeredKeys(entry)))
    .flatMap((key) => /^(?:\S+\s+)?(https?:\/\/[^/?*\s]+)(?:[/?]|$)/.exec(key.trim())?.[1] ?? []);
}

/** To let one picture through is not to call its server the API. */
function answeredKeys(answers: unknown): string[] {
  return Object.entries(Object(answers)).flatMap(([key, answer]) => (sends(answer) ? [] : key));
}

/** Whether the first key that matches says `send: true`. Functions and MSW handlers are not asked: they take time. */
export function isSentByKey(layers: readonly unknown[], { method, url }: Outgoing): boolean {
  for (const entry of entriesOf(layers).filter((other) => !isMswHandler(other))) {
    const [best] = Object.entries(Object(entry))
      .map(([key, answer]) => ({ matcher: compileKey(key), answer }))
      .filter(({ matcher }) => matcher.match({ method, url, body: undefined }))
      .toSorted((a, b) => b.matcher.rank - a.matcher.rank);
    if (best) return sends(best.answer);
  }
  return false;
}

function sends(answer: unknown): boolean {
  return isRecord(answer) && answer.send === true;
}
