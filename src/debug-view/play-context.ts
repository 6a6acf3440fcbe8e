import type { ScreenStory } from '../runtime/csf/stories.tsx';
import type { PlayContext } from '../runtime/declare/use-case.ts';

type TestTools = Pick<typeof import('storybook/test'), 'userEvent' | 'within'>;

export type LoadTestTools = () => Promise<TestTools>;

/** The parts of Storybook's story context that make sense without Storybook. */
export function playContext(
  story: ScreenStory,
  canvasElement: HTMLElement,
  globals: Record<string, unknown>,
  tools: TestTools | undefined,
): PlayContext {
  const context = {
    id: story.subject.useCase.storyId,
    name: story.subject.useCase.name,
    args: story.args,
    initialArgs: story.args,
    parameters: story.parameters,
    globals,
    canvasElement,
    abortSignal: new AbortController().signal,
    canvas: tools?.within(canvasElement),
    userEvent: tools?.userEvent,
    step: async (_label: string, run: (context: unknown) => unknown): Promise<unknown> => run(context),
  };
  return context as unknown as PlayContext;
}
