import { storybookChannel } from './channel.ts';
import { applyDatabases } from '../conditions/databases.ts';
import { startNetwork } from '../conditions/network.ts';
import { undoAll } from '../conditions/override.ts';
import { applyStorage } from '../conditions/storage.ts';

/** An import that takes this long while a request is held is most likely waiting for it. */
const STUCK_MS = 5000;

let end: (() => void) | undefined;

/**
 * What a declaration cannot put off is imported before Storybook starts any story. Until it does, those modules
 * must reach neither real storage nor a server. They are evaluated again under the story's own conditions.
 * Returns whether the page is Storybook's.
 */
export function shelterImports(): boolean {
  const channel = storybookChannel();
  if (!channel?.on || typeof document === 'undefined') return false;
  const network = startNetwork({ layers: [], unanswered: 'hold', quiet: true, onChange() {} });
  const timer = setTimeout(() => {
    for (const { method, url } of network.requests.filter(({ outcome }) => outcome === 'unanswered')) {
      console.warn(
        `[screen-factory] A module asks for ${method} ${url} on import, before any use case can answer.\nIf a top-level await waits for it, move that into a function.`,
      );
    }
  }, STUCK_MS);
  end = undoAll([applyStorage([]), applyDatabases(), network.stop, () => clearTimeout(timer)]);
  channel.on(
    'storyRenderPhaseChanged',
    ({ newPhase }: { newPhase?: string }) => newPhase === 'loading' && endShelter(),
  );
  return true;
}

export function endShelter(): void {
  end?.();
}
