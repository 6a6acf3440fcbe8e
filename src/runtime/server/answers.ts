import { keyOf } from '../../catalog/code.ts';
import { isRecord } from '../../catalog/data.ts';
import type { UseCaseDefinition } from '../declare/define-screen.ts';
import { layersOf } from '../declare/fields.ts';
import { applyPatch } from '../samples/patch.ts';
import { note } from '../story/report.ts';
import { shownStory, type Showing } from '../story/showing.ts';

/** What the levels of a use case say of one piece of the server's data. */
export interface Stated {
  /** Wrapped, so that `undefined` can be an answer. */
  answer?: [unknown];
  /** Changes to whatever is made up, if there is no answer. */
  patches: unknown[];
}

export function makesSamples({ subject }: Showing): boolean {
  return Boolean(subject.project.samples);
}

/** `valuesOf` gives what one level says, if anything. With `args`, a function is called for its answer. */
export function statedBy(
  showing: Showing,
  valuesOf: (level: UseCaseDefinition) => unknown[],
  args?: unknown[],
): Stated {
  const values = layersOf(showing.subject).flatMap(valuesOf);
  const isPatch = (value: unknown): value is { patch: unknown } =>
    isRecord(value) && String(Object.keys(value)) === 'patch';
  const last = values.findLastIndex((value) => !isPatch(value));
  const patches = values
    .slice(last + 1)
    .filter(isPatch)
    .map(({ patch }) => patch);
  if (last === -1 && (patches.length === 0 || makesSamples(showing))) return { patches };
  if (last === -1) {
    note(
      showing,
      'A `patch` of server data has nothing to change, so it is taken as the data.\nSet samples: true in the config, or give the whole value at an earlier level.',
    );
    return { answer: [values.at(-1)], patches: [] };
  }
  const given = values[last];
  return {
    answer: [patches.reduce(applyPatch, args && typeof given === 'function' ? given(...args) : given)],
    patches: [],
  };
}

/** What `serverData` says of a call. */
export function statedFor(name: string, args: unknown[]): Stated {
  const showing = shownStory();
  if (!showing) return { patches: [] };
  callsOf(showing).add(name);
  return statedBy(showing, ({ serverData = {} }) => (Object.hasOwn(serverData, name) ? [serverData[name]] : []), args);
}

const calls = new WeakMap<Showing, Set<string>>();

/** The names of the server calls that a story has made. */
export function callsOf(showing: Showing): Set<string> {
  return calls.get(showing) ?? calls.set(showing, new Set()).get(showing) ?? new Set();
}

export function noteMissing(name: string, from: string): void {
  const showing = shownStory();
  if (!showing) return;
  note(
    showing,
    `${name} (${from}) runs only on the server, so it gave nothing. Answer it in the use case or the config: serverData: { ${keyOf(name)}: {} }`,
  );
}
