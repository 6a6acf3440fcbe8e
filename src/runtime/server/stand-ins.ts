import { isRecord } from '../../catalog/data.ts';
import type { ServerSample } from '../../catalog/server-samples.ts';
import { logAction } from '../host/channel.ts';
import { applyPatch } from '../samples/patch.ts';
import { storySession } from '../session/story-session.ts';
import { shownStory } from '../story/showing.ts';
import { noteMissing, statedFor } from './answers.ts';
import { madeUp } from './made-up.ts';
import { clerkAuth } from './session-calls.ts';

type Call = (...args: unknown[]) => unknown;

export interface ServerExport {
  /** The keys of a loader's data, as an object literal. */
  shape: string;
  /** The status that a loader always throws. */
  status?: number;
  sample?: ServerSample;
}

/** What a stand-in, or the promise of one, has been asked and could not answer. */
interface Question {
  args: unknown[];
  patches: unknown[];
  /** It is a call's result, not a member that may yet be called. */
  isResult: boolean;
  name: string;
  from: string;
}

/** The names by which loaded modules stand in for server code. */
export const standInNames = new Set<string>();

const questions = new WeakMap<object, Question>();
/** For a stand-in that is passed on as a function, and for a promise that one has given. */
const samples = new WeakMap<object, ServerSample>();

/** What is left of a route's `loader`, `action` or `getServerSideProps`. */
export function serverExport(shape = '{}', status?: number, sample?: string): ServerExport {
  return Object.assign(() => undefined, {
    shape,
    status,
    sample: sample === undefined ? undefined : JSON.parse(sample),
  });
}

/** Stands in for an async function that needs the server. */
export function serverFunction(name: string, from: string, onCall?: Call): Call {
  standInNames.add(name);
  const standIn: Call = (...args) => {
    onCall?.(...args);
    // By then, the place of the call has said what it expects.
    const promise: Promise<unknown> = Promise.resolve().then(() => {
      const { answer, patches } = statedFor(name, args);
      const showing = shownStory();
      const sample = samples.get(promise) ?? samples.get(standIn);
      if (answer) return answer[0];
      if (clients.has(promise)) return proxyOf({ name, from, args: [], patches, isResult: false });
      if (sample && showing) return madeUp(showing, sample, args, patches, { field: 'serverData', key: name });
      // An action that is called as the screen loads is a query.
      if (!onCall || !showing?.started) noteMissing(name, from);
      return undefined;
    });
    return promise;
  };
  return standIn;
}

const clients = new WeakSet<object>();

/** Stands in for a `'use server'` function or a TanStack Start server function. */
export function serverAction(name: string, from: string): Call {
  const readable = (argument: unknown) => (argument instanceof FormData ? Object.fromEntries(argument) : argument);
  return serverFunction(name, from, (...args) => logAction(name, args.map(readable)));
}

/**
 * Stands in for any export of a server-only module. It can be called and read to any depth, as `db.user.findMany()`
 * is, because modules do that as they load. Where a real value is wanted, it gives nothing and the story says so.
 */
export function serverValue(name: string, from: string): unknown {
  standInNames.add(name);
  return proxyOf({ name, from, args: [], patches: [], isResult: false });
}

function proxyOf(question: Question): unknown {
  const { name, from, isResult } = question;
  const giving =
    <Value>(value: Value) =>
    (): Value => (noteMissing(name, from), value);
  const call = (given: unknown[]): unknown => {
    const { answer, patches } = statedFor(name, given);
    if (answer) return answer[0];
    // A component, such as tRPC's `HydrateClient`.
    if (/^[A-Z][a-z]/.test(name) && isRecord(given[0]) && 'children' in given[0]) return given[0].children;
    const showing = shownStory();
    const session =
      showing && from === '@clerk/nextjs/server' && /^auth(\.protect)?$/.test(name) && storySession(showing.subject);
    // Before its version 6, the call was not awaited.
    if (session) return patches.reduce(applyPatch, clerkAuth(session.user));
    const args = [...question.args, ...given];
    const result = proxyOf({ name, from, args, patches: [...question.patches, ...patches], isResult: true });
    const sample = samples.get(proxy);
    return sample ? resultFor(result, sample) : result;
  };
  const proxy: object = new Proxy(function ServerValue() {}, {
    apply: (_target, _self, args) => call(args),
    construct: (_target, args) => Object(call(args)),
    get(target, key) {
      if (key === 'then' && isResult)
        return (...args: [Call]) =>
          Promise.resolve()
            .then(giving(undefined))
            .then(...args);
      if (key === Symbol.toPrimitive) return giving('');
      if (key === Symbol.iterator) return giving([].values());
      if (typeof key === 'symbol' || /^(then|prototype|\$\$typeof|toJSON)$/.test(key)) return Reflect.get(target, key);
      return proxyOf({ ...question, name: `${name}.${key}`, isResult: false });
    },
  });
  questions.set(proxy, question);
  return proxy;
}

function resultFor(value: unknown, sample: ServerSample): unknown {
  const question = questions.get(Object(value));
  const showing = shownStory();
  if (value instanceof Promise) samples.set(value, sample);
  if (!question || !showing) return sample.isAsync && !question ? Promise.resolve(value) : value;
  // A constant is never called, so this is its only chance to be answered.
  const { answer, patches } = question.isResult ? { ...question, answer: undefined } : statedFor(question.name, []);
  const result = answer
    ? answer[0]
    : madeUp(showing, sample, question.args, patches, { field: 'serverData', key: question.name });
  return sample.isAsync ? Promise.resolve(result) : result;
}

/** Goes around an expression that takes data from the server. What the use case has not answered is made up. */
export function serverResult(value: unknown, sample: string): unknown {
  return resultFor(value, JSON.parse(sample));
}

/** Goes around a server function that is passed on, as to `useActionState`. It stays the same function. */
export function serverCallback(standIn: unknown, sample: string): unknown {
  if (typeof standIn === 'function' && !samples.has(standIn)) samples.set(standIn, JSON.parse(sample));
  return standIn;
}

/** Goes around a call that gives a client, as in `await createClient()`. The client's own calls are then answered. */
export function serverClient(value: unknown): unknown {
  const question = questions.get(Object(value));
  if (value instanceof Promise) clients.add(value);
  return question ? proxyOf({ ...question, args: [], isResult: false }) : value;
}
