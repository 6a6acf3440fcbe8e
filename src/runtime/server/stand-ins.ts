import { keyOf } from '../../catalog/code.ts';
import { logAction } from '../host/channel.ts';
import { note } from '../story/report.ts';
import { shownStory } from '../story/showing.ts';

type Call = (...args: unknown[]) => unknown;

export interface ServerExport {
  /** The keys of a loader's data, as an object literal. */
  shape: string;
  /** The status that a loader always throws. */
  status?: number;
}

/** What is left of a route's `loader`, `action` or `getServerSideProps`. */
export function serverExport(shape = '{}', status?: number): ServerExport {
  return Object.assign(() => undefined, { shape, status });
}

/** The use case's answer to a call of server code, wrapped so that `undefined` can be one. */
function answerTo(name: string, args: unknown[]): [unknown] | undefined {
  const { serverData = {} } = shownStory()?.fields ?? {};
  if (!Object.hasOwn(serverData, name)) return undefined;
  const given = serverData[name];
  return [typeof given === 'function' ? (given as Call)(...args) : given];
}

function noteMissing(name: string, from: string): void {
  const showing = shownStory();
  if (!showing) return;
  note(
    showing,
    `${name} (${from}) runs only on the server, so it gave nothing. Answer it in the use case or the config: serverData: { ${keyOf(name)}: {} }`,
  );
}

/** Stands in for a `'use server'` function or a TanStack Start server function. */
export function serverAction(name: string, from: string): Call {
  return async (...args) => {
    const readable = args.map((argument) => (argument instanceof FormData ? Object.fromEntries(argument) : argument));
    logAction(name, readable);
    const answer = answerTo(name, args);
    // One that is called as the screen loads is a query.
    if (!answer && !shownStory()?.started) noteMissing(name, from);
    return answer?.[0];
  };
}

/**
 * Stands in for any export of a server-only module. It can be called and read to any depth, as `db.user.findMany()`
 * is, because modules do that as they load. Where a real value is wanted, it gives nothing and the story says so.
 */
export function serverValue(name: string, from: string, isResult = false): unknown {
  const giving =
    <Value>(value: Value) =>
    (): Value => (noteMissing(name, from), value);
  const call = (args: unknown[]): unknown => (answerTo(name, args) ?? [serverValue(name, from, true)])[0];
  return new Proxy(function ServerValue() {}, {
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
      return serverValue(`${name}.${key}`, from);
    },
  });
}
