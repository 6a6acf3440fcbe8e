import { messageOf } from '../../catalog/diagnostic.ts';
import { LINK_EVENT } from '../../catalog/report.ts';
import { findStory } from '../../catalog/search.ts';
import { listen } from '../../runtime/host/channel.ts';
import { ignoreFocusOnceRemoved } from '../../runtime/page/removed-frame.ts';
import type { ScreenLibrary } from '../screens.ts';
import { shieldRealSession } from './real-session.ts';

/** Shows the use case that the frame's address names. */
export async function showInFrame({ listScreens, mountScreen }: ScreenLibrary): Promise<void> {
  shieldRealSession();
  ignoreFocusOnceRemoved(window);
  listen((type, detail) => type === LINK_EVENT && parent.dispatchEvent(new CustomEvent(type, { detail })));
  const id = new URLSearchParams(location.search).get('id') ?? '';
  try {
    const story = findStory(listScreens(), id);
    if (!story) throw new Error(`There is no use case with the id "${id}".\nPick one from the list of screens.`);
    await mountScreen(story.screen.id, story.useCase.name);
  } catch (error) {
    console.error(error);
    // A phone has no console. A crashed screen already shows its own message.
    if (!document.body.textContent.includes(messageOf(error))) showFailure(messageOf(error));
  }
}

function showFailure(message: string): void {
  const note = Object.assign(document.createElement('pre'), { role: 'alert', textContent: message, tabIndex: 0 });
  note.style.cssText = `position: fixed; inset: auto 8px 8px; z-index: 2147483647; max-height: 40%; overflow: auto;
    margin: 0; padding: 12px; border: 1px solid #d33; border-radius: 8px; background: #fff5f5; color: #611;
    font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap`;
  document.body.append(note);
}
