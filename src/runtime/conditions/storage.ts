import { applyCookies } from './cookies.ts';
import { undoAll } from './override.ts';
import type { StorageValues } from './types.ts';
import { applyWebStorage } from './web-storage.ts';

const KINDS = ['local', 'session', 'cookies'];

/** Gives the page these values, in memory, in place of its real storage and cookies. Later layers win. */
export function applyStorage(layers: StorageValues[]): () => void {
  const unknown = layers.flatMap((layer) => Object.keys(layer)).find((kind) => !KINDS.includes(kind));
  if (unknown !== undefined) {
    const name = JSON.stringify(unknown);
    throw new Error(
      `\`storage\` has the key ${name}, but takes only local, session and cookies.\nWrite storage: { local: { ${name}: … } }.`,
    );
  }
  const [local, session, cookies] = [merge(layers, 'local'), merge(layers, 'session'), merge(layers, 'cookies')];
  return undoAll([applyWebStorage({ localStorage: local, sessionStorage: session }), applyCookies(cookies)]);
}

function merge(layers: StorageValues[], kind: keyof StorageValues): Map<string, string> {
  const values = new Map<string, string>();
  for (const [key, value] of layers.flatMap((layer) => Object.entries(layer[kind] ?? {}))) {
    if (value === null) values.delete(key);
    else if (value !== undefined) values.set(key, typeof value === 'string' ? value : JSON.stringify(value));
  }
  return values;
}
