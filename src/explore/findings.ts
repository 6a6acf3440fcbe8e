import type { StateFields } from '../catalog/found.ts';
import type { Mode } from '../catalog/modes.ts';
import { describeFinding } from '../visual/results.ts';
import type { Hints } from './hints.ts';
import { describeChange, stateOf, type Change } from './moves.ts';
import type { Crash } from './search.ts';
import type { Base } from './sighting.ts';
import { spotsOf } from './spots.ts';
import type { Outcome, Tries } from './tries.ts';

/** A fault of the app's that a try brought out, or a stored state that is lost. */
export interface Finding {
  kind: 'crash' | 'long-text' | 'unreachable';
  /** `src/Order.tsx:12`, or the state's file. */
  place: string;
  /** The value that sets it off. */
  value?: string;
  cause: string;
  /** As a state's file would hold it. */
  state?: StateFields;
}

const LONG_TEXT = 'Maximiliane Featherstonehaugh-Wolfeschlegelsteinhausenbergerdorff of Llanfairpwllgwyngyll';
const LONG_EMAIL = 'maximiliane.featherstonehaugh.wolfeschlegelsteinhausen@subsidiary.example.com';
const FREE_TEXT = /name|title|label|description|subject|message|comment|address|street|city|company|email/i;

/** One for each place. `fallback` is the screen's own. */
export function crashFindings(crashes: Crash[], hints: Hints, fallback: string): Finding[] {
  const findings = crashes.flatMap(({ base, moves, outcome: { look, error = '' } }): Finding[] => {
    const [change] = moves.at(-1)?.changes ?? [];
    const tripped = /\b(null|undefined)\b/.test(error) ? look?.trippedAt : undefined;
    const place = tripped ?? hints.readAt(change?.path.at(-1) ?? '') ?? fallback;
    const cause = error.split('\n')[0] ?? '';
    return change
      ? [{ kind: 'crash', place, value: describeChange(change), cause, state: stateOf(base.basedOn, moves) }]
      : [];
  });
  return findings.filter((one, index) => findings.findIndex(({ place }) => place === one.place) === index);
}

/** Makes all the texts on show long, on the narrowest device. If that breaks the layout, halves them to find one that does. */
export async function longTextFindings(
  base: Base,
  [mode, usual]: [Mode, Outcome],
  hints: Hints,
  show: Tries['show'],
): Promise<Finding[]> {
  const shown = usual.look?.texts.filter(({ isOwn }) => isOwn) ?? [];
  let changes = base.look.inputs.flatMap(spotsOf).flatMap(({ input, path, name, shape, values: [value] }): Change[] => {
    const isFree =
      typeof value === 'string' &&
      FREE_TEXT.test(name) &&
      (!shape || shape.kind === 'string' || shape.kind === 'unknown');
    if (!isFree || value.length < 3 || !hints.readAt(name) || !shown.some(({ text }) => text.includes(value)))
      return [];
    const most = (shape && 'max' in shape && shape.max) || undefined;
    return [{ input, path, value: value.includes('@') ? LONG_EMAIL : LONG_TEXT.slice(0, most) }];
  });
  const stateWith = (some: Change[]): StateFields =>
    stateOf(base.basedOn, [{ kind: 'data', label: '', changes: some }]);
  const faultWith = async (some: Change[]) => (await show(base.story, mode, stateWith(some))).tooWide[0];
  let fault = changes.length > 0 && usual.tooWide.length === 0 ? await faultWith(changes) : undefined;
  while (fault && changes.length > 1) {
    const [first, second] = [changes.slice(0, changes.length >> 1), changes.slice(changes.length >> 1)];
    const inFirst = await faultWith(first);
    const inHalf = inFirst ?? (await faultWith(second));
    // It takes several together.
    if (!inHalf) break;
    [changes, fault] = [inFirst ? first : second, inHalf];
  }
  const [change] = changes;
  if (!fault || !change) return [];
  const place = hints.readAt(change.path.at(-1) ?? '') ?? '';
  const cause = `On ${mode.device.name}, ${describeFinding(fault)}`;
  return [
    { kind: 'long-text', place, value: changes.map(describeChange).join(', '), cause, state: stateWith(changes) },
  ];
}
