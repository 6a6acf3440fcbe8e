import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { parseSync, type Comment, type ParseResult, type Program } from 'oxc-parser';
import { limitPassedBy } from './limits.ts';
import { kindOf } from './listing.ts';

export interface SourceFile {
  /** Absolute. */
  path: string;
  /** Node offsets index into this. */
  text: string;
  program: Program;
  comments: Comment[];
  /** The first syntax error, or the limit that the file is past. The program is then empty or partial. */
  error?: { message: string; line: number; pastLimit?: boolean };
}

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;

const MAX_MENDS = 50;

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

export function parseSource(path: string, text: string): SourceFile {
  const limit = limitPassedBy(path, text);
  const { program, comments, errors } = parseText(path, limit ? '' : text);
  const [first] = errors;
  const error = limit
    ? { message: limit, line: 1, pastLimit: true }
    : first && { message: first.message, line: lineAt(text, first.labels[0]?.start ?? 0) };
  return { path, text, program, comments, error };
}

/** The parser's raw result. Its syntax tree costs most of the time, and is only built when `program` is read. */
export function parseText(path: string, text: string, mends = 0): ParseResult {
  const lang = /\.d\.[cm]?ts$/.test(path)
    ? 'dts'
    : /\.[cm]?ts$/.test(path)
      ? 'ts'
      : path.endsWith('.tsx')
        ? 'tsx'
        : 'jsx';
  const options = { sourceType: 'module', preserveParens: false } as const;
  const result = parseSync(path, text, { ...options, lang });
  const [error] = result.errors;
  if (lang !== 'jsx' || !error) return result;
  // Babel lets a bare `>` into JSX text. A space in its place keeps the offsets.
  const stray = error.message.includes('&gt;') && mends < MAX_MENDS ? error.labels[0]?.start : undefined;
  if (stray !== undefined) return parseText(path, `${text.slice(0, stray)} ${text.slice(stray + 1)}`, mends + 1);
  // It also lets Flow annotations into .js files, and most of them read as TypeScript.
  const typed = parseSync(path, text, { ...options, lang: 'tsx' });
  return typed.errors.length === 0 ? typed : result;
}

export function lineAt(text: string, offset: number): number {
  const ending = text.includes('\n') ? '\n' : '\r';
  let line = 1;
  for (let at = text.indexOf(ending); at !== -1 && at < offset; at = text.indexOf(ending, at + 1)) line++;
  return line;
}
