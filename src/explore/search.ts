import type { Input, Look } from '../catalog/trial.ts';
import { dataMoves, gapsMove, proseMoves } from './data-moves.ts';
import { keyOfMove, stateOf, type Move } from './moves.ts';
import { addressMoves, isWrite, offlineMoves, requestMoves, userMoves } from './request-moves.ts';
import type { ScreenCode } from './screen-code.ts';
import { claimsOf, newParts, type Base, type Sighting } from './sighting.ts';
import { clickMove, formMoves, keyOfForm } from './step-moves.ts';
import type { Outcome, Tries } from './tries.ts';

export interface Crash extends Omit<Sighting, 'look'> {
  outcome: Outcome;
}

export interface Search {
  /** In the order of their finding, which is that of their length. */
  sightings: Sighting[];
  crashes: Crash[];
  /** Why moves were left untried. */
  cutShort?: string;
}

export interface SearchOptions {
  code: ScreenCode;
  routes: string[];
  bases: Base[];
  /** The branches that the screen's stories show already. */
  shown: Set<string>;
  hasSession: boolean;
  show: Tries['show'];
}

type Plan = Required<Pick<Sighting, 'parent'>> & { move: Move };

const MOST_MOVES = 7;
const MOST_HANGS = 2;
const FOLDS = /overflow|expand|truncat|clamp|collaps|long/i;
const ORDER: Move['kind'][] = ['form', 'slow', 'failure', 'empty', 'data', 'user', 'address', 'click', 'prose', 'gaps'];

/** Enough for each branch to be tried for a few times. */
function mostTries({ branches }: ScreenCode): number {
  return 40 + 4 * branches.size;
}

/**
 * Tries single moves, and goes on only from a state that has something new: a branch, a condition, an answer or a
 * control. From there it tries only what is new, so the tries add up, and do not multiply.
 */
export async function search({ code, routes, bases, shown: given, hasSession, show }: SearchOptions): Promise<Search> {
  const { hints, branches } = code;
  const found: Search = { sightings: [], crashes: [] };
  const shown = new Set(given);
  const met = new Set<string>();
  const isNew = (what: string): boolean => !met.has(what) && Boolean(met.add(what));
  // A shared dialog asks the same of each use, and only some uses let the answer matter.
  const isSeldom = (what: string): boolean => [1, 2, 3].some((time) => isNew(`${what} ${time}`));
  let [left, hangs] = [mostTries(code), 0];

  const openNames = (): string[] => [...branches].flatMap(([id, { names }]) => (shown.has(id) ? [] : names));

  function plansFrom(parent: Sighting, leaves: boolean): Plan[] {
    const { look, moves } = parent;
    const open = hints.behind(openNames());
    const conditions = look.conditions.filter(
      (one) =>
        code.files.has(one.replace(/:\d+( .*)?$/, '')) &&
        !parent.parent?.look.conditions.includes(one) &&
        isSeldom(`asks ${one}`),
    );
    const asked = hints.behind(conditions.flatMap((condition) => condition.replace(/.*:\d+ ?/, '').split(' ')));
    const wanted = moves.length > 0 ? new Set([...asked].filter((name) => open.has(name))) : open;
    const doing = doingOf(parent);
    const ofInput = (input: Input): Move[] => {
      const isFirst = isNew(`input ${input.field} ${input.key}`);

      const guide = { hints, wanted: isFirst ? open : wanted, now: look.now };
      // What a write gives back is seldom shown, so only conditions are followed there.
      const data = dataMoves(input, guide, isFirst && !isWrite(input) && doing === undefined);
      return [...data, ...(isFirst ? requestMoves(input, guide, doing) : [])];
    };
    const title = newParts(parent).findLast(({ kind }) => kind === 'dialog')?.title;
    const own = [
      ...look.forms
        .filter((form) => isNew(`form ${title} ${keyOfForm(form)}`) && isNewIn(parent, form))
        .flatMap((form) => formMoves(form, title)),
      ...look.controls
        .filter(
          ({ likeness }) =>
            isNew(`control ${title ?? ''} ${likeness}`) &&
            !parent.parent?.look.controls.some((old) => old.likeness === likeness),
        )
        .map((control) => clickMove(control, look.forms)),
      ...(hasSession ? userMoves(hints, wanted) : []),
      ...(moves.length === 0 && [...open].some((name) => FOLDS.test(name))
        ? proseMoves(look.inputs, { hints, wanted, now: look.now })
        : []),
      ...addressMoves(look.url, moves.length > 0 ? [] : routes, hints, wanted),
    ];
    const taken = new Set(moves.filter(({ steps }) => !steps).map(keyOfMove));
    return [...look.inputs.flatMap(ofInput), ...(leaves ? [] : own)]
      .filter((move) => moves.length < MOST_MOVES && !taken.has(keyOfMove(move)))
      .map((move) => ({ parent, move }));
  }

  /** What follows from one try. */
  function take({ parent, move }: Plan, outcome: Outcome): Plan[] {
    const { base } = parent;
    const { look, error, verdict, leaves } = outcome;
    const moves = [...parent.moves, move];
    const { changes = [] } = move;
    const halves = [changes.slice(0, changes.length >> 1), changes.slice(changes.length >> 1)];
    const halved = move.kind === 'gaps' ? halves.map((half) => ({ parent, move: gapsMove(half) })) : [];
    if (outcome.hangs) hangs++;
    if (error !== undefined && halved.length === 0 && move.isAllowed)
      found.crashes.push({ base, moves, parent, outcome });
    if (error !== undefined) return halved;
    if (!look || verdict.status !== 'fine' || (look.overruled && !base.look.overruled)) return [];
    const sighting = { base, moves, look, parent };
    const claims = claimsOf(sighting, (id) => branches.has(id));
    if (halved.length > 0) return claims.some((id) => !shown.has(id)) ? halved : [];
    if (!leaves && claims.length > 0) found.sightings.push(sighting);
    const goesOn = claims.filter((claim) => isNew(`claim ${claim}`)).length > 0 && !leaves;
    if (!leaves) for (const claim of claims) shown.add(claim);
    // A wizard's steps share their button.
    const again =
      goesOn && isRepeatable(move, look) ? [{ parent: sighting, move: { ...move, steps: move.steps?.slice(-1) } }] : [];
    const offline =
      goesOn && openNames().some((name) => /err|online/i.test(name))
        ? offlineMoves(move).map((other) => ({ parent, move: other }))
        : [];
    return [...plansFrom(sighting, leaves || /slow|failure/.test(move.kind)), ...again, ...offline];
  }

  let plans = bases.flatMap((base) => plansFrom({ base, moves: [], look: base.look }, false));
  while (plans.length > 0 && left > 0 && hangs < MOST_HANGS) {
    plans.sort((a, b) => ORDER.indexOf(a.move.kind) - ORDER.indexOf(b.move.kind));
    // In rounds of a fixed size, so that the result does not depend on the number of browsers.
    const round = plans
      .splice(0, Math.min(left, 8))
      .filter(({ parent, move }) =>
        isNew(`try ${parent.base.story.id} ${JSON.stringify(stateOf('', [...parent.moves, move]))}`),
      );
    left -= round.length;
    const outcomes = await Promise.all(
      round.map(({ parent: { base, moves }, move }) =>
        show(base.story, base.modes[0], stateOf(base.basedOn, [...moves, move])),
      ),
    );
    plans = [...plans, ...round.flatMap((plan, index) => take(plan, outcomes[index] as Outcome))];
  }
  if (plans.length > 0) found.cutShort = left > 0 ? `${hangs} tries hung` : `${mostTries(code)} tries are its limit`;
  return found;
}

function isNewIn({ parent }: Sighting, form: Look['forms'][number]): boolean {
  return !parent?.look.forms.some((old) => keyOfForm(old) === keyOfForm(form));
}

function isRepeatable({ steps }: Move, { controls }: Look): boolean {
  const last = steps?.at(-1);
  return (
    /^(next|continue|weiter|suivant|siguiente)\b/i.test(last?.name ?? '') &&
    controls.some(({ name }) => name === last?.name)
  );
}

/** What the user did last: the dialog or the form that was sent, or the button. */
function doingOf(sighting: Sighting): string | undefined {
  const last = sighting.moves.findLast(({ steps }) => steps);
  const dialog = sighting.parent?.look.parts.findLast(({ kind }) => kind === 'dialog');
  return last && (dialog?.title || last.subject || last.label || '');
}
