import { isRecord } from '../../catalog/data.ts';
import { UNFINISHED_TAG } from '../../catalog/loading-signs.ts';
import { wordsOf } from '../../catalog/words.ts';
import { layersOf } from '../declare/fields.ts';
import type { Showing } from '../story/showing.ts';

const WAITING =
  /\b(spinner|skeleton|splash|loader|busy|in progress|(load|pend|wait|fetch|submitt|sav|send|process|connect|verify|upload|sync|search|refresh|redirect)ing)\b/;
const EMPTY = /^no\b|\b(empty|blank|nothing)\b/;

/** Whether the use case says that a spinner or an empty page is its point: by its tag, name, props or state. */
export function looksUnfinishedOnPurpose({ subject, spec, fields }: Showing): boolean {
  const name = wordsOf(subject.useCase.name);
  return (
    subject.useCase.kind === 'free' ||
    layersOf(subject).some(({ tags }) => tags?.includes(UNFINISHED_TAG)) ||
    WAITING.test(name) ||
    EMPTY.test(name) ||
    /\b(loading|splash|skeleton|spinner)\b/.test(wordsOf(spec.name)) ||
    [fields.props, fields.state].some((value) => saysWaiting(value, 3))
  );
}

/** A use case that someone wrote may well be about an error. A lone `Default` is only if its screen is. */
export function mayShowError({ subject, spec, fields }: Showing): boolean {
  const isErrorPage = /error|fail|oops|crash|wrong|not.?found|\b[45]\d\d\b|\*/i.test(
    [spec.name, spec.file, ...spec.routes].join(),
  );
  return fields.expectError ?? (subject.useCase.kind !== 'default' || isErrorPage);
}

/** As `{ isLoading: true }` and `{ orders: { status: 'pending' } }` do. */
function saysWaiting(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return /^(loading|pending|fetching)$/i.test(value);
  if (depth === 0 || !isRecord(value)) return false;
  return Object.entries(value).some(([key, inner]) =>
    inner === true ? WAITING.test(wordsOf(key)) : saysWaiting(inner, depth - 1),
  );
}
