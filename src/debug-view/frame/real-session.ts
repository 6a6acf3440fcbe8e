import { startNetwork } from '../../runtime/conditions/network.ts';
import { applyStorage } from '../../runtime/conditions/storage.ts';
import { applyDatabases } from '../../runtime/conditions/databases.ts';
import { keepBroadcastsInStory } from '../../runtime/page/broadcasts.ts';

/**
 * The frame shares its origin with the tester's real session. A use case brings its own storage, but only once it
 * starts, and modules also write as they load; so the frame never has the real one. Databases and broadcast channels,
 * through which a sign-out would reach the app's tab, get names of their own.
 */
export function shieldRealSession(): void {
  applyStorage([]);
  keepBroadcastsInStory();
  startNetwork({ layers: [], unanswered: 'hold', onChange() {} });
  applyDatabases();
}
