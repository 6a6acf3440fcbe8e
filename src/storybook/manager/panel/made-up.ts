import { EDITS_GLOBAL, type StoryEdits } from '../../../catalog/edits.ts';
import type { RequestSample, StoryReport } from '../../../catalog/report.ts';
import { cell, restarts } from '../state.ts';
import type { Api } from '../storybook.ts';
import { editBetween } from './edit-between.ts';

export interface MadeUpAnswer extends Pick<RequestSample, 'key' | 'source' | 'place'> {
  /** What the use case gets by itself. */
  original: unknown;
  /** With the changes made here. The very same as `original` if there are none. */
  value: unknown;
}

/** The made-up answers of the story on show. They stay while it starts again, and so does the focus. */
export const madeUp = cell<{ storyId: string; answers: MadeUpAnswer[] }>({ storyId: '', answers: [] });

export function followMadeUpAnswers({ storyId, requests, settled }: StoryReport): void {
  const known = madeUp.get().storyId === storyId ? madeUp.get().answers : [];
  const isChanged = known.some(({ original, value }) => original !== value);
  const answers = new Map((settled && !isChanged ? [] : known).map((answer) => [answer.key, answer]));
  const seen = new Set<string>();
  for (const { sample, outcome } of requests) {
    if (!sample || outcome !== 'answered' || seen.has(sample.key)) continue;
    const { key, source, place } = sample;
    seen.add(key);
    const earlier = known.find((answer) => answer.key === key);
    // Once anything is changed, a report may be from before or after that.
    if (earlier && (isChanged || editBetween(earlier.original, plain(sample.patched ?? sample.json)) === undefined)) {
      answers.set(key, earlier);
    } else if (!earlier || settled) {
      const original = plain(sample.patched ?? sample.json);
      answers.set(key, { key, source, place, original, value: original });
    }
  }
  show(storyId, [...answers.values()]);
}

/** Starts the story again with these values, by key. */
export function changeAnswers(api: Api, values: Map<string, unknown>): void {
  const { storyId, answers } = madeUp.get();
  const before = JSON.stringify(editsOf(answers));
  const changed = answers.map((answer) => {
    if (!values.has(answer.key)) return answer;
    const value = plain(values.get(answer.key));
    return { ...answer, value: editBetween(answer.original, value) ? value : answer.original };
  });
  show(storyId, changed);
  if (JSON.stringify(editsOf(changed)) === before) return;
  restarts.set(restarts.get() + 1);
  api.emit('forceRemount', { storyId });
}

export function undoChanges(api: Api, only?: (key: string) => boolean): void {
  const answers = madeUp.get().answers.filter(({ key }) => only?.(key) ?? true);
  changeAnswers(api, new Map(answers.map(({ key, original }) => [key, original])));
}

export function editsOf(answers: MadeUpAnswer[]): StoryEdits['network'] {
  return Object.fromEntries(
    answers.flatMap(({ key, original, value }) => {
      const edit = original === value ? undefined : editBetween(original, value);
      return edit ? [[key, edit]] : [];
    }),
  );
}

function show(storyId: string, answers: MadeUpAnswer[]): void {
  const shown = madeUp.get();
  const isSame = answers.length === shown.answers.length && answers.every((one, at) => one === shown.answers[at]);
  if (isSame && shown.storyId === storyId) return;
  Object.assign(window, { [EDITS_GLOBAL]: { storyId, network: editsOf(answers) } satisfies StoryEdits });
  madeUp.set({ storyId, answers });
}

/** The channel turns strings that look like dates into dates. */
function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value) ?? 'null');
}
