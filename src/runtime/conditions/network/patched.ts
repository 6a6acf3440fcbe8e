import { isRecord, parseJsonOr } from '../../../catalog/data.ts';
import { isSuperjson } from '../../../catalog/procedures.ts';
import type { Call } from '../../../catalog/requests.ts';
import { toJson } from '../../samples/json.ts';
import { applyPatch } from '../../samples/patch.ts';
import type { Answer } from '../types.ts';
import { pagingHeaders } from './paging.ts';

/** The answer `below` with the changes of an entry that has `patch`. */
export async function patched(
  key: string,
  below: Response,
  { patch, status, headers }: Answer,
  call: Call,
): Promise<Response> {
  const body = parseJsonOr(await below.text(), undefined);
  if (body === undefined) {
    throw new Error(
      `The answer to ${JSON.stringify(key)} has a patch, but what it changes is not JSON.\nGive the whole body as json or text.`,
    );
  }
  const all = new Headers(below.headers);
  for (const [name, value] of Object.entries(headers ?? {})) all.set(name, value);
  const changed = call.procedure
    ? inProcedure(body, patch)
    : applyPatch(body, call.operation ? underData(patch) : patch);
  if (Array.isArray(changed) && all.has('x-total-count') && changed.length !== (body as unknown[]).length) {
    for (const [name, value] of Object.entries(pagingHeaders(changed.length))) all.set(name, value);
  }
  return new Response(toJson(changed), { status: status ?? below.status, headers: all });
}

/** For GraphQL, `data` may be left out. */
export function underData(patch: unknown): unknown {
  return isRecord(patch) && ('data' in patch || 'errors' in patch) ? patch : { data: patch };
}

/** For tRPC, a patch is for the procedure's value, whatever is around it. */
function inProcedure(body: unknown, patch: unknown): unknown {
  if (isSuperjson(body)) return { ...body, json: applyPatch(body.json, patch) };
  if (isRecord(body) && isRecord(body.result) && 'data' in body.result)
    return { result: { data: inProcedure(body.result.data, patch) } };
  return applyPatch(body, patch);
}
