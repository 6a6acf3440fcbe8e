import type { Sources } from './sources.ts';

export type Remembered<Result> = (
  key: object,
  variant: string,
  sources: Sources,
  compute: (sources: Sources) => Result,
) => Result;

/**
 * A cache that outlives one discovery. A result is reused while all that it asked of `sources` has the same answer.
 * `key` is a syntax node, so its entry goes when its file changes; `variant` names the other inputs.
 */
export function rememberer<Result>(): Remembered<Result> {
  const known = new WeakMap<object, { variant: string; checks: (() => boolean)[]; result: Result }>();
  return (key, variant, sources, compute) => {
    const last = known.get(key);
    if (last?.variant === variant && last.checks.every((holds) => holds())) return last.result;
    const checks = new Map<string, () => boolean>();
    const watch =
      <Args extends string[], Answer>(name: string, ask: (...args: Args) => Answer) =>
      (...args: Args): Answer => {
        const answer = ask(...args);
        checks.set([name, ...args].join('\0'), () => ask(...args) === answer);
        return answer;
      };
    const result = compute({
      ...sources,
      read: watch('read', sources.read),
      readLastGood: watch('readLastGood', sources.readLastGood),
      text: watch('text', sources.text),
      filesIn: watch('filesIn', sources.filesIn),
      resolve: watch('resolve', sources.resolve),
      derive(path, from) {
        watch('text', sources.text)(path);
        return sources.derive(path, from);
      },
    });
    known.set(key, { variant, checks: [...checks.values()], result });
    return result;
  };
}
