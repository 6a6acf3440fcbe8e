import { readText, recodedText } from './encoding.ts';
import { parseJson } from './json.ts';
import { kindOf } from './listing.ts';

/**
 * The text as a bundler gets it: without comments or trailing commas. Whoever decides that a story may import the file
 * has to read it through this too. What it throws may have a `line`.
 */
export function strictJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    return JSON.stringify(parseJson(text));
  }
}

/** A JSON file in the one form that bundlers read. Undefined when it has that form already, or cannot be given it. */
export function importableJson(path: string): string | undefined {
  if (kindOf(path) !== 'file') return undefined;
  const recoded = recodedText(path);
  const text = recoded ?? readText(path);
  try {
    const strict = strictJson(text);
    return strict === text ? recoded : strict;
  } catch {
    // Discovery reports the mistake, and takes the import out of the story.
    return undefined;
  }
}
