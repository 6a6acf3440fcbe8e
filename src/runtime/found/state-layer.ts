import { isRecord } from '../../catalog/data.ts';
import type { StateFields } from '../../catalog/found.ts';
import type { UseCaseDefinition } from '../declare/define-screen.ts';

/** A call that never ends waits for a request that is held, which is how a story says that it is meant to load. */
const WAITING = '/screen-factory/server-call/';

/** What a recording or a found state says, as a level of a use case. */
export function layerOfFile(file: StateFields): UseCaseDefinition {
  const { url, network, serverData, layoutData, loaderData, session, props, devices } = file;
  const layer = { url, network, serverData, layoutData, loaderData, session, props, devices } as UseCaseDefinition;
  const slow = Object.entries(serverData ?? {}).filter(([, value]) => isRecord(value) && value.delay === 'infinite');
  if (slow.length === 0) return layer;
  const calls = slow.map(([name]) => [name, () => fetch(WAITING + encodeURIComponent(name))]);
  return {
    ...layer,
    serverData: { ...serverData, ...Object.fromEntries(calls) },
    network: { ...layer.network, [`GET ${WAITING}*`]: { delay: 'infinite' } },
  };
}
