import { EDITS_GLOBAL, type AnswerPlace, type EditedFields, type StoryEdits } from '../../../catalog/edits.ts';
import type { StoryReport } from '../../../catalog/report.ts';
import type { FoundShape } from '../../../catalog/samples.ts';
import { cell, restarts } from '../state.ts';
import type { Api } from '../storybook.ts';
import { editBetween } from './edit-between.ts';

export interface MadeUpAnswer extends AnswerPlace, Partial<Pick<FoundShape, 'source' | 'place'>> {
  /** Unique within the story. */
  name: string;
  /** What the use case gets by itself. */
  original: unknown;
  /** With the changes made here. The very same as `original` if there are none. */
  value: unknown;
}

/** The made-up answers of the story on show. They stay while it starts again, and so does the focus. */
export const madeUp = cell<{ storyId: string; answers: MadeUpAnswer[] }>({ storyId: '', answers: [] });

export function followMadeUpAnswers(report: StoryReport): void {
  const { storyId, settled } = report;
  const known = madeUp.get().storyId === storyId ? madeUp.get().answers : [];
  // Only a story at rest with no changes says what the originals are, as after an edit of the source.
  const isFinal = settled && known.every(({ original, value }) => original === value);
  const answers = new Map((isFinal ? [] : known).map((answer) => [answer.name, answer]));
  for (const answer of answersIn(report)) {
    if (answers.has(answer.name)) continue;
    const same = known.find(({ name, original }) => name === answer.name && !editBetween(original, answer.original));
    answers.set(answer.name, same ?? answer);
  }
  show(storyId, [...answers.values()]);
}

function answersIn({ requests, serverSamples = [] }: StoryReport): MadeUpAnswer[] {
  const ofServer = serverSamples.map(({ field, key, json }) => {
    const name = { network: key, serverData: `${key}()`, layoutData: `Loader of ${key}`, loaderData: 'Loader' }[field];
    return { field, key, name, json };
  });
  const ofRequests = requests.flatMap(({ sample, outcome }) => {
    if (!sample || outcome !== 'answered') return [];
    const { json, patched = json, ...origin } = sample;
    return { ...origin, field: 'network' as const, name: sample.key, json: patched };
  });
  return [...ofServer, ...ofRequests].map(({ json, ...answer }) => {
    const original = plain(json);
    return { ...answer, original, value: original };
  });
}

/** Starts the story again with these values, by name. */
export function changeAnswers(api: Api, values: Map<string, unknown>): void {
  const { storyId, answers } = madeUp.get();
  const changed = answers.map((answer) => {
    const value = values.has(answer.name) ? plain(values.get(answer.name)) : answer.value;
    if (!editBetween(answer.value, value)) return answer;
    return { ...answer, value: editBetween(answer.original, value) ? value : answer.original };
  });
  if (!show(storyId, changed)) return;
  restarts.set(restarts.get() + 1);
  api.emit('forceRemount', { storyId });
}

export function undoChanges(api: Api, only?: (name: string) => boolean): void {
  const answers = madeUp.get().answers.filter(({ name }) => only?.(name) ?? true);
  changeAnswers(api, new Map(answers.map(({ name, original }) => [name, original])));
}

export function editsOf(answers: MadeUpAnswer[]): EditedFields {
  const fields: EditedFields = {};
  for (const { field, key, original, value } of answers) {
    const edit = original === value ? undefined : editBetween(original, value);
    if (!edit) continue;
    // The server's data is stated as it is.
    const stated = 'json' in edit ? edit.json : edit;
    if (field === 'network') fields.network = { ...fields.network, [key]: edit };
    else if (field === 'loaderData') fields.loaderData = stated;
    else fields[field] = { ...fields[field], [key]: stated };
  }
  return fields;
}

/** False if they are on show already. */
function show(storyId: string, answers: MadeUpAnswer[]): boolean {
  const shown = madeUp.get();
  const isSame = answers.length === shown.answers.length && answers.every((one, at) => one === shown.answers[at]);
  if (isSame && shown.storyId === storyId) return false;
  Object.assign(window, { [EDITS_GLOBAL]: { storyId, fields: editsOf(answers) } satisfies StoryEdits });
  madeUp.set({ storyId, answers });
  return true;
}

/** The channel turns strings that look like dates into dates. */
function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value) ?? 'null');
}
