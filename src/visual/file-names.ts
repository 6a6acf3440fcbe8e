import { createHash } from 'node:crypto';
import { isReservedOnWindows, slug } from '../catalog/ids.ts';

const PLAIN = /^[a-z\d]+([- ][a-z\d]+)*$/;
const LONGEST_IN_BYTES = 60;

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** `<screen>/<use case>.<mode>.png`: distinct for distinct pictures, and legal, on every common file system. */
export function picturePath(storyId: string, mode: string): string {
  const split = storyId.lastIndexOf('--');
  return `${safeName(storyId.slice(0, split))}/${safeName(storyId.slice(split + 2))}.${safeName(mode)}.png`;
}

/** A plain name stays as it is. Any other loses something on the way, so it carries a hash of itself. */
function safeName(name: string): string {
  if (PLAIN.test(name) && !isReservedOnWindows(name) && name.length <= LONGEST_IN_BYTES) {
    return name.replaceAll(' ', '_');
  }
  let readable = '';
  for (const character of slug(name)) {
    if (Buffer.byteLength(readable + character) > LONGEST_IN_BYTES) break;
    readable += character;
  }
  return `${readable}+${hashOf(JSON.stringify(name)).slice(0, 10)}`;
}
