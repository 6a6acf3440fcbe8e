import type { PlayContext } from '../declare/use-case.ts';
import type { Showing } from '../story/showing.ts';
import { storybookChannel } from '../host/channel.ts';
import { storyWith } from '../host/preview.ts';

/** Controls take their kinds from the component's types, and the component loads long after the story is prepared. */
export function describeControls(showing: Showing, context: PlayContext): void {
  if (!showing.spec.declaration || context.component) return;
  const unsubscribe = showing.subscribe(() => {
    const component = showing.component ?? showing.screenModule?.[showing.spec.export ?? 'default'];
    if (!showing.report.settled || !component) return;
    unsubscribe();
    const story = Object.hasOwn(Object(component), '__docgenInfo') ? storyWith(component) : undefined;
    if (!story) return;
    const { id, parameters, initialArgs, argTypes } = story;
    storybookChannel()?.emit('storyPrepared', { id, parameters, initialArgs, argTypes, args: context.args });
  });
}
