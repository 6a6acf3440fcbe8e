import { useEffect } from 'react';
import { ANSWER_ARG } from '../../../catalog/edits.ts';
import { useStorybookApi, useStorybookState, type Api } from '../storybook.ts';
import { changeAnswers, madeUp, undoChanges } from './made-up.ts';

/** Takes what a person does to the rows of `useAnswerControls`. */
export function listenToControls(api: Api): void {
  api.on('updateStoryArgs', ({ updatedArgs }: { updatedArgs: Record<string, unknown> }) => {
    const changed = Object.entries(updatedArgs).filter(([name]) => name.startsWith(ANSWER_ARG));
    changeAnswers(api, new Map(changed.map(([name, value]) => [name.slice(ANSWER_ARG.length), value])));
  });
  api.on('resetStoryArgs', ({ argNames }: { argNames?: string[] }) =>
    undoChanges(api, (name) => argNames?.includes(ANSWER_ARG + name) ?? true),
  );
}

/** Gives each made-up answer a row in Controls. Storybook drops them whenever it hears from the preview. */
export function useAnswerControls(): void {
  const api = useStorybookApi();
  const { storyId } = useStorybookState();
  const shown = madeUp.use();
  const story = api.getData(storyId);
  useEffect(() => {
    if (story?.type !== 'story' || !story.prepared || shown.storyId !== storyId) return;
    const args = Object.fromEntries(shown.answers.map(({ name, value }) => [ANSWER_ARG + name, value]));
    const isThere = ([name, value]: [string, unknown]) => story.args?.[name] === value && story.argTypes?.[name];
    if (Object.entries(args).every(isThere)) return;
    const argTypes = shown.answers.map(({ name }) => [
      ANSWER_ARG + name,
      { name, control: { type: 'object' }, table: { category: 'Made-up answers' } },
    ]);
    void api.updateStory(storyId, {
      argTypes: { ...story.argTypes, ...Object.fromEntries(argTypes) },
      args: { ...story.args, ...args },
      // Or Controls would offer to write the change into the generated story file.
      initialArgs: { ...story.initialArgs, ...args },
    });
  }, [api, story, storyId, shown]);
}
