/** Lower-case letters and digits of any script, joined by single hyphens. May be empty. */
export function slug(text: string): string {
  const words =
    text
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  return words.join('-');
}

/** Six characters of FNV-1a. Ids hang on it, so it can never change. */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36).padStart(6, '0').slice(-6);
}

const PLAIN_WORDS = /^[\p{L}\p{N}\p{M}]+( [\p{L}\p{N}\p{M}]+)*$/u;

/**
 * A name of plain words gives its slug. Any other name loses characters in the slug, so it gets a hash of itself,
 * which keeps `a b`, `a-b` and `a/b` apart without looking at the other use cases.
 */
export function storyId(screenId: string, useCase: string): string {
  if (PLAIN_WORDS.test(useCase)) return `${screenId}--${slug(useCase)}`;
  return `${screenId}--${[slug(useCase), shortHash(useCase)].filter(Boolean).join('-')}`;
}

/** Windows keeps these names for devices, so no file or folder can have one. */
export function isReservedOnWindows(stem: string): boolean {
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem);
}
