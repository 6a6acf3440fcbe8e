import { isRecord } from '../../../catalog/data.ts';
import { operationIn, type Call } from '../../../catalog/requests.ts';
import type { Answer, Answers } from '../types.ts';
import type { Verdict } from './gateway.ts';
import { compileKey } from './match-key.ts';
import { patched, underData } from './patched.ts';
import { forProcedure } from './trpc-answer.ts';

export interface Asked {
  request: Request;
  call: Call;
  /** Tells the story that this request stays pending on purpose. */
  hold(): Promise<never>;
  /** What the responders after this one make of the request. */
  next(): Promise<Verdict | undefined>;
  /** Told of each patch that the answer gets, in the order they apply. */
  onPatch?(patch: unknown): void;
}

/** Resolves to undefined when the request is not its own. */
export type Responder = (asked: Asked) => Promise<Verdict | undefined>;

const FIELDS = ['status', 'json', 'text', 'patch', 'headers', 'delay', 'error', 'send'];
const BODILESS = [204, 205, 304];

/** The most specific key comes first, whatever the order they were written in. */
export function shortFormResponders(answers: Answers): Responder[] {
  const entries = Object.entries(answers).map(([key, value]) => {
    if (typeof value !== 'function') validate(key, value);
    return { key, value, matcher: compileKey(key) };
  });
  return entries
    .toSorted((a, b) => b.matcher.rank - a.matcher.rank)
    .map(({ key, value, matcher }) => async ({ request, call, hold, next, onPatch }) => {
      const params = matcher.match(call);
      if (!params) return undefined;
      const query = Object.fromEntries(call.url.searchParams);
      const context = { params, query, body: call.body, variables: operationIn(call)?.variables ?? {} };
      const answer = typeof value === 'function' ? await value({ ...context, request: request.clone() }) : value;
      if (answer === undefined) return undefined;
      if (answer instanceof Response) return answer.type === 'error' ? 'error' : answer;
      validate(key, answer);
      const { delay } = answer;
      if (delay === 'infinite' || delay === Infinity) return hold();
      if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
      if (answer.error) return 'error';
      if (answer.patch !== undefined) {
        const below = await next();
        onPatch?.(call.operation ? underData(answer.patch) : answer.patch);
        return below instanceof Response ? patched(key, below, answer, call) : below;
      }
      return answer.send ? 'send' : toResponse({ ...answer, json: forProcedure(call.procedure, answer.json) }, request);
    });
}

function validate(key: string, answer: unknown): void {
  const name = JSON.stringify(key);
  const stray = isRecord(answer) ? Object.keys(answer).find((field) => !FIELDS.includes(field)) : undefined;
  if (!isRecord(answer) || stray !== undefined) {
    const problem = stray === undefined ? 'is not an object' : `has the unknown field "${stray}"`;
    throw new Error(
      `The answer to ${name} ${problem}.\nPut the body under json: { ${name}: { json: … } }. The fields are ${FIELDS.join(', ')}.`,
    );
  }
  const beside = answer.patch === undefined ? undefined : ['json', 'text', 'send'].find((field) => field in answer);
  if (beside) {
    throw new Error(
      `The answer to ${name} has both patch and ${beside}.\nKeep one: a patch changes the answer that the request would get anyway.`,
    );
  }
  const { status = 200, delay = 0 } = answer;
  if (typeof status !== 'number' || !(status >= 200 && status <= 599)) {
    throw new Error(
      `The answer to ${name} has the status ${JSON.stringify(status)}.\nUse a number from 200 to 599, or error: true for a failed connection.`,
    );
  }
  if (typeof delay !== 'number' && delay !== 'infinite') {
    throw new Error(`The answer to ${name} has the delay ${JSON.stringify(delay)}.\nUse milliseconds, or 'infinite'.`);
  }
}

function toResponse({ status = 200, json, text, headers: given }: Answer, request: Request): Response {
  const headers = new Headers(given);
  for (const cookie of headers.getSetCookie()) document.cookie = cookie;
  if (json !== undefined && !headers.has('content-type')) headers.set('content-type', 'application/json');
  const body = json === undefined ? text : JSON.stringify(json);
  return new Response(BODILESS.includes(status) || request.method === 'HEAD' ? null : body, { status, headers });
}
