import { isRecord } from '../../catalog/data.ts';
import type { Undo } from '../conditions/override.ts';
import type { AnswerFunction } from '../conditions/types.ts';

/** Signs one real library in or out for one story, by giving it what it reads. */
export interface StandIn {
  /** Its server. These apply once the app has used the library, since another API may have the same paths. */
  answers?: Record<string, AnswerFunction>;
  /** What web storage holds under a key: null for an empty key of the library's, undefined for another's key. */
  stored?(key: string): unknown;
  /** Runs in place of an export that `SIGN_IN_EXPORTS` lists. */
  call?(name: string, args: unknown[], real: (...args: unknown[]) => unknown): unknown;
  stop?: Undo;
}

export function optionsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** The fields of a request, whether it sent JSON or a form. */
export function fieldsOf(body: unknown): Record<string, unknown> {
  return typeof body === 'string' ? Object.fromEntries(new URLSearchParams(body)) : optionsOf(body);
}

/** When the made-up user signed up, and last signed in. */
export const MEMBER_SINCE = '2024-01-15T09:00:00.000Z';
