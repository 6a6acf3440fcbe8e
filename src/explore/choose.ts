import { shortHash } from '../catalog/ids.ts';
import type { Look } from '../catalog/trial.ts';
import { stateOf } from './moves.ts';
import { nameOf } from './names.ts';
import type { ScreenCode } from './screen-code.ts';
import { claimsOf, newWording, signsOf, type Sighting } from './sighting.ts';

export interface Choice {
  name: string;
  sighting: Sighting;
  claims: string[];
}

export interface Written {
  name: string;
  /** By which it is known again under another name. */
  hash: string;
}

export interface ChoiceOptions {
  code: ScreenCode;
  /** What the screen's stories show already. */
  looks: Look[];
  taken: string[];
  dismissed: Written[];
  /** How many may be added. */
  room: number;
}

export function hashOf({ base, moves }: Pick<Sighting, 'base' | 'moves'>): string {
  return shortHash(JSON.stringify(stateOf(base.basedOn, moves)));
}

/** Takes the state that adds most, again and again. Of equals, the one with fewer moves comes first. */
export function choose(sightings: Sighting[], options: ChoiceOptions): { kept: Choice[]; overBudget: number } {
  const { code, looks, dismissed, room } = options;
  const isOwnBranch = (id: string): boolean => code.branches.has(id);
  const covered = new Set(looks.flatMap(signsOf));
  const all = sightings.map((sighting) => ({ sighting, claims: claimsOf(sighting, isOwnBranch) }));
  const cover = ({ sighting, claims }: Omit<Choice, 'name'>): void => {
    const texts = newWording(sighting).map(({ text }) => `text ${text}`);
    for (const sign of [...claims, ...texts, ...Object.keys(sighting.look.branches)]) covered.add(sign);
  };
  const gainOf = ({ claims }: Omit<Choice, 'name'>): number =>
    claims.reduce(
      (sum, claim) => sum + (covered.has(claim) ? 0 : isOwnBranch(claim) ? 3 : claim.startsWith('dialog') ? 2 : 1),
      0,
    );
  // What a dismissed state showed must not come back by another way.
  for (const one of all) {
    const [name, hash] = [nameOf(one.sighting, one.claims, [], code), hashOf(one.sighting)];
    if (dismissed.some((other) => other.hash === hash || other.name === name)) cover(one);
  }
  const picked: typeof all = [];
  const outlines = new Set(looks.map(({ outline }) => outline));
  for (let rest = all; ;) {
    rest = rest.filter((one) => gainOf(one) > 0 && !outlines.has(one.sighting.look.outline));
    const [best] = rest.sort((a, b) => gainOf(b) - gainOf(a) || a.sighting.moves.length - b.sighting.moves.length);
    if (!best) break;
    picked.push(best);
    outlines.add(best.sighting.look.outline);
    cover(best);
  }
  const taken = [...options.taken, ...dismissed.map(({ name }) => name)];
  // The simplest states get the first choice of names.
  const kept = picked
    .slice(0, Math.max(room, 0))
    .sort((a, b) => sightings.indexOf(a.sighting) - sightings.indexOf(b.sighting))
    .map((one) => {
      const name = nameOf(one.sighting, one.claims, taken, code);
      taken.push(name);
      return { name, ...one };
    });
  return { kept, overBudget: picked.length - kept.length };
}
