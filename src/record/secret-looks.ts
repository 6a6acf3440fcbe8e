export const JWT = /\beyJ[\w-]{5,}\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g;

/** Secrets that give themselves away wherever they stand, beyond those that secretlint knows at their exact length. */
export const SECRET_SHAPES = [
  JWT,
  /(?<=\bBearer )(?=[\w.~+/-]*[\d_.-][\w.~+/-])[\w.~+/=-]{8,}/g,
  /(?<=\b[a-z+]{2,20}:\/\/[^\s/:@"]{0,100}:)[^\s/@"]+(?=@)/g,
  /-----BEGIN [A-Z ]*PRIVATE KEY-----[^-]+-----END [A-Z ]*PRIVATE KEY-----/g,
  /\b(?:[sr]k_(?:live|test)_|whsec_|gh[oprsu]_|github_pat_|glpat-|xox[abprs]-|ya29\.)[\w-]{10,}/g,
  /\b(?:sk-(?=[\w-]*\d)[\w-]{20,}|npm_\w{30,}|hf_[A-Za-z\d]{20,}|SG\.[\w-]{10,}\.[\w-]{10,}|AIza[\w-]{30,}|A[KS]IA[A-Z\d]{16})/g,
  /\$(?:2[aby]|argon2\w*)\$[\w$./+=,]{20,}/g,
  // Whoever has a webhook's last part can post to it.
  /(?<=\/\/hooks\.[\w.-]{1,60}\/(?:[\w-]{1,60}\/){1,5}|\/webhooks\/\d{6,30}\/)[\w-]{16,}(?![\w/-])/g,
];

/** What follows the word may be a plan's name. */
export const BASIC_CREDENTIALS = /(?<=\bBasic )[A-Za-z\d+/]{4,}={0,2}/g;

/** A long word that stands by itself, and not in an address or a file's name. */
export const LONG_WORD = /(?<![\w/+.%@?&#-]|[?&#][\w-]{1,40}=)[\w+-]{32,200}={0,2}(?![\w/+%@-]|\.\w)/g;

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** A picture's bytes are as random as a key, but there are more of them. */
const ONE_TOKEN = /^(?!\/|.*\.[a-z\d]{2,5}$)[\w.~+/|:-]{1,512}={0,2}$/i;

export function isUuid(text: string): boolean {
  return text !== '' && text.replace(UUID, '') === '';
}

/** The text that `encoded` is the base64 of, if it is readable. */
export function decodedText(encoded: string): string | undefined {
  const text = /^[\w+/-]+=*$/.test(encoded) ? Buffer.from(encoded, 'base64').toString('latin1') : '';
  return /^[ -~]+$/.test(text) ? text : undefined;
}

/** Drawn by a machine rather than written: digits amid letters, or capitals at random. `run` is the least length. */
function isRandom(text: string, run: number): boolean {
  const count = (part: string, pattern: RegExp) => part.match(pattern)?.length ?? 0;
  const isMixed = (part: string) => part.length >= run && count(part, /\d(?=[a-z])|[a-z](?=\d)/gi) >= 3;
  if (text.split(/[^a-z\d]/i).some(isMixed)) return true;
  const capitals = count(text, /[A-Z]/g) / count(text, /[a-z]/gi);
  return text.length >= run && capitals > 0.27 && count(text, /[a-z\d][A-Z]/g) >= text.length / 9;
}

const isOneToken = (text: string) => ONE_TOKEN.test(text) && !text.includes('://');

/** Enough for a value whose name hints at a secret. */
export function isOpaque(text: string): boolean {
  return text.length >= 12 && isOneToken(text) && (isUuid(text) || isRandom(text, 8));
}

/** Enough under any name. Most ids are shorter or are UUIDs, and a cursor is text in base64. */
export function looksLikeKey(text: string): boolean {
  const rest = text.replace(UUID, '');
  return rest.length >= 32 && isOneToken(text) && !text.startsWith('0x') && isRandom(rest, 16) && !decodedText(text);
}

/** As a person copies it from a message: `481 516`, `K7P2-9QX4`. */
export function looksLikeCode(text: string): boolean {
  return /^(?=.*\d)[A-Z\d]{2,10}([ -]?[A-Z\d]{2,6}){1,2}$/i.test(text) && text.length <= 14;
}
