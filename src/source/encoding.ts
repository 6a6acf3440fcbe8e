import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { kindOf } from './listing.ts';

/** Decodes UTF-8, and UTF-16 with or without a byte-order mark. Anything else is taken as Windows-1252. */
export function readText(path: string): string {
  const text = readFileSync(path, 'utf8');
  if (!text.includes('\uFFFD') && !text.slice(0, 2).includes('\0'))
    return text.startsWith('\uFEFF') ? text.slice(1) : text;
  const bytes = readFileSync(path);
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be').decode(bytes);
  // A byte-order mark says UTF-8, whatever stray byte follows.
  return isUtf8(bytes) || text.startsWith('\uFEFF') ? text.replace(/^\uFEFF/, '') : decodeWindows1252(bytes);
}

/** The text of a file that is not plain UTF-8, which is all that bundlers read. Undefined for any other path. */
export function recodedText(path: string): string | undefined {
  if (kindOf(path) !== 'file') return undefined;
  const bytes = readFileSync(path);
  const isPlain = isUtf8(bytes) && bytes[0] !== 0xef && !bytes.subarray(0, 2).includes(0);
  return isPlain ? undefined : readText(path);
}

/** Whether `text`, which was read from the file, rests on the guess that the file is Windows-1252. */
export function isGuessedText(text: string, path: string): boolean {
  if (!/[^\0-\x7f]/.test(text) || kindOf(path) !== 'file') return false;
  const bytes = readFileSync(path);
  return !isUtf8(bytes) && !bytes.includes(0) && !bytes.toString().includes(text);
}

export const NOT_UTF8 = 'is not in UTF-8, so its characters are a guess.\nSave the file as UTF-8.';

/** Node's own decoder reads these 32 bytes as Latin-1 in some versions. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}
