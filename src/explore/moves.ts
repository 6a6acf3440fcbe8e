import { isRecord } from '../catalog/data.ts';
import type { StateFields, Step } from '../catalog/found.ts';
import type { Input } from '../catalog/trial.ts';
import { applyPatch } from '../runtime/samples/patch.ts';

/** One value of one answer. A path leaves out the lists on its way, since a patch changes every item. */
export interface Change {
  input: Input;
  path: string[];
  value: unknown;
}

/** One thing to try. A state is a use case and some moves. */
export interface Move {
  kind: 'data' | 'empty' | 'gaps' | 'prose' | 'failure' | 'slow' | 'user' | 'address' | 'click' | 'form';
  /** Its name, where the page gives no better one. */
  label: string;
  /** What a new name is made from where `label` is taken. */
  subject?: string;
  changes?: Change[];
  /** The types allow the changes, so a crash is the app's. */
  isAllowed?: boolean;
  /** No condition names the field, so only a branch shows that it matters. */
  isGuess?: boolean;
  /** An answer in place of an input's. */
  answer?: { input: Input; value: object };
  fields?: Pick<StateFields, 'url' | 'session'>;
  steps?: Step[];
}

/** The same for moves that do the same. */
export function keyOfMove({ changes = [], answer, fields, steps }: Move): string {
  const values = [...changes, ...(answer ? [{ ...answer, path: [] }] : [])];
  return JSON.stringify([values.map(({ input, path, value }) => [input.field, input.key, path, value]), fields, steps]);
}

/** The moves as the fields of a state. */
export function stateOf(basedOn: string | undefined, moves: Move[]): StateFields {
  const state: Record<string, unknown> = { basedOn, ...Object.assign({}, ...moves.map(({ fields }) => fields)) };
  const placeOf = ({ field, key }: Input): string[] => (field === 'loaderData' ? [field] : [field, key]);
  for (const { changes = [], answer } of moves) {
    for (const { input, path, value } of changes) {
      const [prop = '', ...inside] = path;
      // A prop is stated whole.
      if (input.field !== 'props') put(state, [...placeOf(input), 'patch', ...path], value);
      else
        put(
          state,
          ['props', prop],
          applyPatch(
            Reflect.get(Object(input.json), prop),
            inside.reduceRight((inner, key) => ({ [key]: inner }), value),
          ),
        );
    }
    if (answer) put(state, placeOf(answer.input), answer.value);
  }
  const steps = moves.flatMap((move) => move.steps ?? []);
  return JSON.parse(JSON.stringify({ ...state, steps: steps.length > 0 ? steps : undefined })) as StateFields;
}

function put(target: Record<string, unknown>, [key = '', ...rest]: string[], value: unknown): void {
  const inner = Object.hasOwn(target, key) && isRecord(target[key]) ? { ...target[key] } : {};
  if (rest.length > 0) put(inner, rest, value);
  // The key is the app's, and may be `__proto__`.
  Object.defineProperty(target, key, { value: rest.length > 0 ? inner : value, enumerable: true, configurable: true });
}

/** In the user's terms: `GET /api/orders/1: items = []`. */
export function describeChange({ input, path, value }: Change): string {
  const text = JSON.stringify(value);
  return `${input.key || input.field}: ${path.join('.') || 'the answer'} = ${text.length > 50 ? `${text.slice(0, 48)}…"` : text}`;
}
