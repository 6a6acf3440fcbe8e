const SECRET_ENDING = new RegExp(
  `(?:${[
    '(?:token|password|passwd|passphrase|passcode|secret|credential|cookie|apikey)s?',
    '(?:^| )(?:jwt|pwd|pass|pin|t?otp|cv[vc]2?|ssn|sid|csrf|xsrf|sig|signature|hmac|bearer|auth|authorization|session|dsn)',
    '(?:api|access|private|secret|client|auth|app|session|signing|encryption|license|subscription|master) keys?',
    'sess(?:ion)? ?id',
    '(?:auth|authorization|access|recovery|backup|verification|security|reset|otp|mfa|pin) codes?',
    'card number|code verifier|connection string',
  ].join('|')})(?: (?:value|string|hash|digest|confirm|confirmation|\\d+))?$`,
);

/** `session` and `auth` objects hold the user, which the screen shows. These hold nothing but secrets. */
const SECRET_GROUP = /(token|secret|credential|cookie|key|code|password|jwt)s?$/;
const DESCRIBES = /(^| )(id|name|label|title|type|kind|symbol|status|scopes?|description|at|date|expires|expiry|in)$/;

/** `X-Api-Key` and `apiKey` as `x api key` and `api key`. */
function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/([a-z])(\d)/g, '$1 $2')
    .replace(/[^a-z\d]+/g, ' ')
    .trim();
}

/** By its last word, so `accessToken` is one and `tokenType` is not. */
export function isSecretName(name: string): boolean {
  return SECRET_ENDING.test(wordsOf(name));
}

export function isSecretGroup(name: string): boolean {
  return isSecretName(name) && SECRET_GROUP.test(wordsOf(name));
}

/** A field that says what a secret is, such as the `name` in a list of API keys. */
export function describesSecret(name: string): boolean {
  return DESCRIBES.test(wordsOf(name));
}

export const JWT = /\beyJ[\w-]{5,}\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g;

/** Secrets that give themselves away wherever they stand. */
export const SECRET_SHAPES = [
  JWT,
  /(?<=\bBearer )(?=[\w.~+/-]*[\d_.-][\w.~+/-])[\w.~+/=-]{8,}/g,
  /(?<=\b[a-z]{2,20}:\/\/[^\s/:@"]{0,100}:)[^\s/@"]+(?=@)/g,
  /-----BEGIN [A-Z ]*PRIVATE KEY-----[^-]+-----END [A-Z ]*PRIVATE KEY-----/g,
  /\b(?:[sr]k_(?:live|test)_|whsec_|gh[oprsu]_|github_pat_|glpat-|xox[abprs]-|ya29\.)[\w-]{10,}/g,
  /\b(?:sk-(?=[\w-]*\d)[\w-]{20,}|npm_\w{30,}|AIza[\w-]{30,}|A[KS]IA[A-Z\d]{16})/g,
  /\$(?:2[aby]|argon2\w*)\$[\w$./+=,]{20,}/g,
];
