import { isRecord } from '../../../catalog/data.ts';
import type { Answers } from '../types.ts';
import type { Verdict } from './gateway.ts';
import { isMswHandler, type MswRunner } from './msw-handlers.ts';
import { shortFormResponders, type Asked, type Responder } from './short-form.ts';

/** In the order they are asked: later layers first, and within a list the first entry first, as in MSW. */
export function respondersOf(layers: readonly unknown[], msw: MswRunner): Responder[] {
  return layers
    .toReversed()
    .flat(Infinity)
    .filter(Boolean)
    .flatMap((entry) => {
      if (isMswHandler(entry)) return msw.responder(entry);
      if (isRecord(entry)) return shortFormResponders(entry as Answers);
      throw new Error(
        `\`network\` holds a ${typeof entry}, which is neither an MSW handler nor the short form.\nWrite network: { 'GET /api/cards': { json: [] } }, or a list of handlers.`,
      );
    });
}

export async function firstVerdict(responders: Responder[], asked: Omit<Asked, 'next'>): Promise<Verdict | undefined> {
  try {
    for (const [index, responder] of responders.entries()) {
      let rest: Promise<Verdict | undefined> | undefined;
      const verdict = await responder({
        ...asked,
        next: () => (rest ??= firstVerdict(responders.slice(index + 1), asked)),
      });
      // Those that follow are asked only once.
      if (verdict || rest) return verdict;
    }
    return undefined;
  } catch (error) {
    const { method, url } = asked.request;
    console.error(`[screen-factory] The handler of ${method} ${url} threw, so the story got a 500.`, error);
    return Response.json({ message: String(error) }, { status: 500 });
  }
}
