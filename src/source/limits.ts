import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

const MAX_CHARACTERS = 5_000_000;
export const MAX_NESTING = 1000;

/** Why a file is not to be parsed, if it is past a limit. */
export function limitPassedBy(path: string, text: string): string | undefined {
  if (text.length > MAX_CHARACTERS) return `The file is over the limit of ${MAX_CHARACTERS / 1e6} MB`;
  return mayNestDeeply(text) && nestsDeeply(path, text)
    ? `The code nests over the limit of ${MAX_NESTING} levels`
    : undefined;
}

/** Many open brackets, or many operators and tags with no comma or semicolon between them. Strings count too. */
function mayNestDeeply(text: string): boolean {
  let brackets = 0;
  let operators = 0;
  for (let index = 0; index < text.length && text.length > MAX_NESTING; index++) {
    const character = text[index] ?? '';
    if (character === ' ' || (character >= 'a' && character <= 'z')) continue;
    if ('([{'.includes(character)) brackets++;
    else if (brackets > 0 && ')]}'.includes(character)) brackets--;
    if (character === ',' || character === ';') operators = 0;
    else if ('<=?!+-*&|~.(['.includes(character)) operators++;
    if (brackets > MAX_NESTING || operators > 3 * MAX_NESTING) return true;
  }
  return false;
}

/** The parser recurses on the native stack, where an overflow ends the process. So another process tries first. */
function nestsDeeply(path: string, text: string): boolean {
  const { spawnSync } = createRequire(import.meta.url)('node:child_process') as typeof import('node:child_process');
  const probe = fileURLToPath(new URL(`nesting-probe${extname(import.meta.url)}`, import.meta.url));
  const { status, signal } = spawnSync(process.execPath, [probe, path], { input: text, timeout: 20_000 });
  return signal !== null || (status ?? 0) > 1;
}
