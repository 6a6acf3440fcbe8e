import type { Range } from '../source/syntax.ts';
import type { ModuleScope } from './module-scope.ts';

/** Replaces a range of a copied file; an empty range inserts. Text that links names is made only when it is printed. */
export interface Edit extends Range {
  text: string | (() => string);
}

export type Edits = Map<ModuleScope, Edit[]>;

export function replace({ start, end }: Range, text: Edit['text']): Edit {
  return { start, end, text };
}

export function surround({ start, end }: Range, before: Edit['text'], after: Edit['text']): Edit[] {
  return [
    { start, end: start, text: before },
    { start: end, end, text: after },
  ];
}

/** Cuts `outer` down to `inner`. */
export function keepOnly(outer: Range, inner: Range, before = '', after = ''): Edit[] {
  return [
    { start: outer.start, end: inner.start, text: before },
    { start: inner.end, end: outer.end, text: after },
  ];
}

/** The text of `range`. An edit inside a replaced range is dropped, and so is all that it would have linked. */
export function applyEdits(text: string, range: Range, edits: Edit[]): string {
  const isInsertion = (edit: Edit): number => Number(edit.start === edit.end);
  const ordered = edits
    .filter(({ start, end }) => range.start <= start && end <= range.end)
    .toSorted((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end);
  let result = '';
  let at = range.start;
  for (const edit of ordered) {
    if (edit.start < at) continue;
    result += text.slice(at, edit.start) + (typeof edit.text === 'string' ? edit.text : edit.text());
    at = edit.end;
  }
  return result + text.slice(at, range.end);
}
