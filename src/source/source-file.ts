import {
  parseSync,
  rawTransferSupported,
  type Comment,
  type ParseResult,
  type ParserOptions,
  type Program,
} from 'oxc-parser';
import { limitPassedBy } from './limits.ts';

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

export function parseSource(path: string, text: string): SourceFile {
  const limit = limitPassedBy(path, text);
  const { program, comments, errors } = parseText(path, limit ? '' : text, parseToTree);
  const [first] = errors;
  const error = limit
    ? { message: limit, line: 1, pastLimit: true }
    : first && { message: first.message, line: lineAt(text, first.labels[0]?.start ?? 0) };
  return { path, text, program, comments, error };
}

let transfersRaw = process.platform !== 'win32' && rawTransferSupported();

/** Takes the tree straight from the parser's memory, which is quicker than through JSON. */
function parseToTree(path: string, text: string, options?: ParserOptions | null): ParseResult {
  try {
    if (transfersRaw) return parseSync(path, text, { ...options, rawTransfer: true });
  } catch {
    // It reserves gigabytes of address space, which a machine may refuse, and it recurses.
    transfersRaw = false;
  }
  return parseSync(path, text, options);
}

/** The parser's raw result. Its syntax tree costs most of the time, and is only built when `program` is read. */
export function parseText(path: string, text: string, parse = parseSync, mends = 0): ParseResult {
  const lang = /\.d\.[cm]?ts$/.test(path)
    ? 'dts'
    : /\.[cm]?ts$/.test(path)
      ? 'ts'
      : path.endsWith('.tsx')
        ? 'tsx'
        : 'jsx';
  const options = { sourceType: 'module', preserveParens: false } as const;
  const result = parse(path, text, { ...options, lang });
  const [error] = result.errors;
  if (lang !== 'jsx' || !error) return result;
  // Babel lets a bare `>` into JSX text. A space in its place keeps the offsets.
  const stray = error.message.includes('&gt;') && mends < MAX_MENDS ? error.labels[0]?.start : undefined;
  if (stray !== undefined) return parseText(path, `${text.slice(0, stray)} ${text.slice(stray + 1)}`, parse, mends + 1);
  // It also lets Flow annotations into .js files, and most of them read as TypeScript.
  const typed = parse(path, text, { ...options, lang: 'tsx' });
  return typed.errors.length === 0 ? typed : result;
}

export function lineAt(text: string, offset: number): number {
  const ending = text.includes('\n') ? '\n' : '\r';
  let line = 1;
  for (let at = text.indexOf(ending); at !== -1 && at < offset; at = text.indexOf(ending, at + 1)) line++;
  return line;
}
