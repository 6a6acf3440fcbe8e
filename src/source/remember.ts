import { isDeepStrictEqual } from 'node:util';
import { memo } from './memo.ts';
import type { Sources } from './sources.ts';

/**
 * `key` is a syntax node, whose entry goes when its file changes, or a name. `variant` spells the other inputs; as a
 * function, it may leave out those that a result did not use. `takesStale` is asked when only the sources have changed.
 */
export type Remembered<Result> = (
  key: object | string,
  variant: string | ((result: Result) => string),
  sources: Sources,
  compute: (sources: Sources) => Result,
  takesStale?: () => boolean,
) => Result;

interface Entry<Result> {
  variant: string;
  /** It goes on growing if the result keeps the sources, and asks them later. */
  checks: Map<string, () => boolean>;
  result: Result;
}

/** A cache that outlives one discovery. A result is reused while all that it asked of `sources` has the same answer. */
export function rememberer<Result>(): Remembered<Result> {
  const known = new WeakMap<object, Entry<Result>>();
  const names = new WeakMap<Sources, Map<string, object>>();
  return (key, variant, sources, compute, takesStale) => {
    const owner =
      typeof key === 'string'
        ? memo(
            memo(names, sources, () => new Map()),
            key,
            Object,
          )
        : key;
    const variantOf = typeof variant === 'string' ? () => variant : variant;
    const last = known.get(owner);
    if (last && last.variant === variantOf(last.result) && (allHold(last.checks.values()) || takesStale?.()))
      return last.result;
    const checks: Entry<Result>['checks'] = new Map();
    const result = compute(watched(sources, checks));
    known.set(owner, { variant: variantOf(result), checks, result });
    return result;
  };
}

function allHold(checks: Iterable<() => boolean>): boolean {
  try {
    for (const holds of checks) if (!holds()) return false;
    return true;
  } catch {
    // Such as a JSON file that no longer parses.
    return false;
  }
}

/** The same sources, which add a check for each question. */
function watched(sources: Sources, checks: Map<string, () => boolean>): Sources {
  const watch =
    <Args extends unknown[], Answer>(name: string, ask: (...args: Args) => Answer, isSame = Object.is) =>
    (...args: Args): Answer => {
      const answer = ask(...args);
      const question = args.reduce<string>((text, part) => `${text}\0${labelOf(part)}`, name);
      if (!checks.has(question)) checks.set(question, () => isSame(ask(...args), answer));
      return answer;
    };
  const text = watch('text', sources.text);
  const derive = watch('derive', sources.derive, isDeepStrictEqual);
  return {
    text,
    read: watch('read', sources.read),
    readLastGood: watch('readLastGood', sources.readLastGood),
    resolve: watch('resolve', sources.resolve),
    filesIn: watch('filesIn', sources.filesIn, isDeepStrictEqual),
    glob: watch('glob', sources.glob, isDeepStrictEqual),
    importsOf: watch('importsOf', sources.importsOf, isDeepStrictEqual),
    importersOf: watch('importersOf', sources.importersOf, isDeepStrictEqual),
    derive(path, compute) {
      try {
        return derive(path, compute) as ReturnType<typeof compute>;
      } catch (error) {
        text(path);
        throw error;
      }
    },
    filesWhere: watch('filesWhere', sources.filesWhere, isDeepStrictEqual),
    invalidate: sources.invalidate,
  };
}

const labels = new WeakMap<object, string>();
let labelled = 0;

function labelOf(argument: unknown): string {
  return typeof argument === 'function' ? memo(labels, argument, () => `${++labelled}`) : String(argument);
}
