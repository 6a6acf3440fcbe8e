import { describeBlocked, type Outgoing } from '../../../catalog/destinations.ts';
import { tellGuard } from './gateway.ts';

const reported = new Set<string>();

/** Tells of a request that no handler can answer and that was not sent. `byKey` is whether a key can let it through. */
export function reportBlocked(request: Outgoing, byKey = true): void {
  const text = describeBlocked(request, byKey);
  tellGuard({ kind: 'blocked', text });
  if (!reported.has(text)) console.warn(`[screen-factory] ${text} was not sent.`);
  reported.add(text);
}
