import type { Node } from 'oxc-parser';
import { readText } from './encoding.ts';
import { lineAt, parseSource } from './source-file.ts';

class JsonError extends Error {
  line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

/** JSON as people write it, with comments and trailing commas. What it throws has a `line`. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The JavaScript parser accepts the looser forms, and knows the line of a real mistake.
  }
  if (text.trim() === '') throw new JsonError('The file is empty', 1);
  const file = parseSource('data.js', `(${text}\n)`);
  if (file.error) throw new JsonError(file.error.message, Math.min(file.error.line, lineAt(text, text.length)));
  const convert = (node: Node | null | undefined): unknown => {
    if (node?.type === 'ExpressionStatement') return convert(node.expression);
    if (node?.type === 'Literal') return node.value;
    if (node?.type === 'UnaryExpression' && node.operator === '-') return -Number(convert(node.argument));
    if (node?.type === 'ArrayExpression') return node.elements.map(convert);
    if (node?.type === 'ObjectExpression') return Object.fromEntries(node.properties.map(convertProperty));
    throw new JsonError('Expected a JSON value', lineAt(file.text, node?.start ?? 0));
  };
  const convertProperty = (node: Node): [string, unknown] => {
    if (node.type !== 'Property') throw new JsonError('Expected a key', lineAt(file.text, node.start));
    return [node.key.type === 'Identifier' ? node.key.name : String(convert(node.key)), convert(node.value)];
  };
  return convert(file.program.body[0]);
}

/** A part of a JSON value, if it is an object. */
export function objectIn(value: unknown): Record<string, unknown> | undefined {
  return value instanceof Object && !Array.isArray(value) ? (value as Record<string, unknown>) : undefined;
}

/** The object in a JSON file. Undefined when the file is missing, broken or holds something else. */
export function readJsonObject(path: string): Record<string, unknown> | undefined {
  try {
    return objectIn(parseJson(readText(path)));
  } catch {
    return undefined;
  }
}
