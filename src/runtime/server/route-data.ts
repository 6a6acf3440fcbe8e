import { isRecord } from '../../catalog/data.ts';
import type { AnswerPlace } from '../../catalog/edits.ts';
import type { ServerSample } from '../../catalog/server-samples.ts';
import { override } from '../conditions/override.ts';
import type { ChainLink } from '../declare/spec.ts';
import type { Showing } from '../story/showing.ts';
import { statedBy, type Stated } from './answers.ts';
import { madeUp } from './made-up.ts';

export type RouteStated = Stated & { place: AnswerPlace };

/** What `loaderData` says of the screen's own route, and `layoutData` of any. */
export function statedForRoute(
  showing: Showing,
  { id, file }: Pick<ChainLink, 'id' | 'file'>,
  isScreen: boolean,
): RouteStated {
  const ofLayout = statedBy(showing, ({ layoutData = {} }) => [layoutData[id] ?? layoutData[file]].filter(isGiven));
  const own = statedBy(showing, ({ loaderData }) => (isScreen ? [loaderData].filter(isGiven) : []));
  const place = { field: isScreen ? 'loaderData' : 'layoutData', key: id || file } as const;
  return { ...(own.answer || (own.patches.length > 0 && !ofLayout.answer) ? own : ofLayout), place };
}

function isGiven(value: unknown): boolean {
  return value !== undefined;
}

/** The made-up data of a route. `params` are those of the address that belong to this route. */
export function sampleForRoute(
  showing: Showing,
  sample: ServerSample,
  params: unknown[],
  { patches, place }: RouteStated,
): unknown {
  // A loader that only guards.
  const shape = sample.shape.kind === 'unknown' ? ({ kind: 'object', fields: {} } as const) : sample.shape;
  return madeUp(showing, { ...sample, shape }, params.slice(-1), patches, place);
}

/** By Remix's convention, a script in the root hands its loader's `ENV` to the page. Stories run no such script. */
export function publishEnv(showing: Showing, data: unknown): void {
  const [key] = ['ENV', 'env'].filter((name) => isRecord(data) && isRecord(data[name]));
  if (key === undefined || !isRecord(data)) return;
  for (const name of new Set(['ENV', key]))
    if (!(name in window)) showing.atEndOfStart(override(window, name, { value: data[key] }));
}
