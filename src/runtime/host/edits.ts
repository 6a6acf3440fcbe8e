import { EDITS_GLOBAL, type StoryEdits } from '../../catalog/edits.ts';

/** What a person has changed in the story's made-up answers. A device's frame is two windows below the manager. */
export function editsOf(storyId: string): StoryEdits['fields'] | undefined {
  try {
    for (let view: Window = window; view !== view.parent; view = view.parent) {
      const edits = (view.parent as { [EDITS_GLOBAL]?: StoryEdits })[EDITS_GLOBAL];
      if (edits) return edits.storyId === storyId ? structuredClone(edits.fields) : undefined;
    }
  } catch {
    // Embedded in another site's page.
  }
  return undefined;
}
