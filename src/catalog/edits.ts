/** What a person changed in one made-up answer, as an entry of `network`. */
export type Edit = { patch: unknown } | { json: unknown };

/** Changes to made-up answers, as the fields of a use case. */
export interface EditedFields {
  network?: Record<string, Edit>;
  serverData?: Record<string, unknown>;
  layoutData?: Record<string, unknown>;
  loaderData?: unknown;
}

/** Where a use case would state an answer. `loaderData` is one value, so its key only names it. */
export interface AnswerPlace {
  field: keyof EditedFields;
  key: string;
}

/** The changes to the story that is selected. */
export interface StoryEdits {
  storyId: string;
  fields: EditedFields;
}

/**
 * The property of the manager's `window` that holds `StoryEdits`. A story starts in a fresh page and must know them
 * before its first request. In its address, any link to a published Storybook could feed the app data.
 */
export const EDITS_GLOBAL = '__SCREEN_FACTORY_EDITS__';

/** Starts the name of the arg that shows a made-up answer in Controls. It is no prop of the screen. */
export const ANSWER_ARG = 'Answer to ';

/** The channel event with a `SaveRequest`, as JSON text. The dev server replies with `SAVED_EVENT`. */
export const SAVE_EVENT = 'screen-factory/save';
export const SAVED_EVENT = 'screen-factory/saved';

export interface SaveRequest extends StoryEdits {
  /** Of the new use case. */
  name: string;
}

export type SaveResult = { file: string; storyId: string } | { problem: string };
