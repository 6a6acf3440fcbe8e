import { once } from 'node:events';

export interface IndexFollower {
  /** Resolves when a fetched index holds the story. Call it before the save. */
  waitFor(storyId: string): Promise<void>;
  stop(): void;
}

const PATIENCE_MS = 300_000;

/**
 * Follows a dev server's index as its sidebar does: it fetches the index whenever the channel says that it changed.
 * Polling would take most of a core, since the index of a large app is a megabyte.
 */
export async function followIndex(url: string): Promise<IndexFollower> {
  const token = /"wsToken":\s*"([^"]+)"/.exec(await (await fetch(url)).text())?.[1];
  const socket = new WebSocket(`${url.replace('http', 'ws')}storybook-server-channel?token=${token}&page=manager`);
  let onIndex: ((index: string) => void) | undefined;
  socket.addEventListener('message', async ({ data }) => {
    if (data.includes('"ping"')) socket.send('{"type":"pong"}');
    if (!data.includes('"storyIndexInvalidated"')) return;
    // The server may be stopped in the middle of a last answer.
    const index = await fetch(`${url}index.json`, { headers: { connection: 'close' } })
      .then((response) => response.text())
      .catch(() => '');
    onIndex?.(index);
  });
  await once(socket, 'open');
  return {
    waitFor: (storyId) =>
      new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`${storyId} never reached the index.`)), PATIENCE_MS).unref();
        onIndex = (index) => index.includes(`"${storyId}"`) && resolve();
      }),
    stop: () => socket.close(),
  };
}
