import { readFileSync } from 'node:fs';
import { parseSync, type Comment, type Program } from 'oxc-parser';

export interface SourceFile {
  /** Absolute. */
  path: string;
  /** Node offsets index into this. */
  text: string;
  program: Program;
  comments: Comment[];
  /** The first syntax error. The program is then empty or partial. */
  error?: { message: string; line: number };
}

export function readText(path: string): string {
  return readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
}

export function parseSource(path: string, text: string): SourceFile {
  const lang = /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx';
  const { program, comments, errors } = parseSync(path, text, { lang, sourceType: 'module', preserveParens: false });
  const [first] = errors;
  const error = first && { message: first.message, line: lineAt(text, first.labels[0]?.start ?? 0) };
  return { path, text, program, comments, error };
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
