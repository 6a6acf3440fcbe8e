import { override } from '../conditions/override.ts';
import { uniqueId } from '../conditions/random.ts';

/** Keeps a story's broadcasts (a log-out, a synced store) from reaching other stories, frames and the real app. */
export function keepBroadcastsInStory(): () => void {
  const suffix = uniqueId();
  class StoryChannel extends BroadcastChannel {
    constructor(name: string) {
      super(/^(vitest|storybook)/.test(name) ? name : `${name} ${suffix}`);
    }
  }
  return override(globalThis, 'BroadcastChannel', { value: StoryChannel });
}
