import { isRecord } from '../catalog/data.ts';
import type { Look, Part, ShownText } from '../catalog/trial.ts';
import type { Story } from '../visual/storybook.ts';
import type { Mode } from '../catalog/modes.ts';
import type { Move } from './moves.ts';

/** A story that states are built on. */
export interface Base {
  story: Story;
  /** Its name, if it is declared. */
  basedOn: string | undefined;
  /** The device that it is explored on, then the others. */
  modes: [Mode, ...Mode[]];
  look: Look;
}

/** A state that was reached: a base, and moves from there. */
export interface Sighting {
  base: Base;
  moves: Move[];
  look: Look;
  /** The same but for the last move. */
  parent?: Sighting;
}

export function keyOfPart({ kind, title }: Part): string {
  return `${kind} ${title}`;
}

/** All by which a look can make another needless. */
export function signsOf({ branches, parts, texts }: Look): string[] {
  return [...Object.keys(branches), ...parts.map(keyOfPart), ...texts.map(({ text }) => `text ${text}`)];
}

export function newParts({ look, parent }: Sighting): Part[] {
  const earlier = new Set(parent?.look.parts.map(keyOfPart));
  return look.parts.filter((part) => !earlier.has(keyOfPart(part)));
}

/** The app's own words that the last move brought. Data that is merely shown does not count. */
export function newWording({ base, look, parent, moves }: Sighting): ShownText[] {
  const withoutNumbers = (text: string): string => text.replace(/[\d.,]+/g, '0');
  const earlier = new Set([...base.look.texts, ...(parent?.look.texts ?? [])].map(({ text }) => withoutNumbers(text)));
  const typed = moves.flatMap(({ steps = [] }) => steps.map(({ value }) => value));
  const data = [...look.inputs.map(({ json }) => json), ...typed].flatMap(stringsIn).filter((text) => text.length > 2);
  const isData = (text: string): boolean =>
    data.some((value) => text.toLowerCase().includes(value.toLowerCase()) && value.length * 2 > text.length);
  return look.texts.filter(({ text }) => /\p{L}{2}/u.test(text) && !earlier.has(withoutNumbers(text)) && !isData(text));
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}

/** What the last move shows that was not there before: the screen's branches, a dialog or a tab, or else new words. */
export function claimsOf(sighting: Sighting, isOwnBranch: (id: string) => boolean): string[] {
  const { look, parent, moves } = sighting;
  const { kind = '', label = '', isGuess } = moves.at(-1) ?? {};
  const branches = Object.keys(look.branches).filter((id) => isOwnBranch(id) && !parent?.look.branches[id]);
  const parts = kind === 'click' || label.endsWith(' sent') ? newParts(sighting).map(keyOfPart) : [];
  const hasSteps = moves.some(({ steps }) => steps);
  // A layout's notice of a failure would be found on every screen, but one that answers a user's deed is this screen's.
  const wording = newWording(sighting).filter((text) =>
    kind === 'click' ? text.isOwn && text.kind === 'heading' : text.isOwn || hasSteps,
  );
  const speaks = branches.length + parts.length === 0 && !isGuess && !/slow|user|gaps|prose/.test(kind);
  return [...branches, ...parts, ...(speaks ? wording.slice(0, 1).map(({ text }) => `text ${text}`) : [])];
}
