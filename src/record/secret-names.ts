/** Words that may follow a secret's name, and only say which form or version of it this is. */
const FORMS =
  'value|string|hash|hashed|digest|confirm|confirmation|plain|plaintext|clear|raw|base|b|hex|pem|enc|encoded|encrypted|old|new|v|\\d+';

const SECRET_ENDING = new RegExp(
  `(?:${[
    '(?:token|password|passwd|passphrase|passcode|secret|credential|cookie|apikey)s?',
    '(?:^| )(?:jwt|pwd|pass|pin|t?otp|cv[vc]2?|ssn|sid|csrf|xsrf|sig|signature|hmac|bearer|auth|authorization|session|dsn)',
    '(?:api|access|private|secret|client|auth|app|session|signing|encryption|license|subscription|master|ssh|deploy|stream|recovery) keys?',
    'sess(?:ion)? ?id',
    '(?:auth|authorization|access|recovery|backup|verification|security|reset|otp|mfa|pin|sms|2 ?fa|factor|one time|login) codes?',
    'card number|code verifier|connection string',
  ].join('|')})(?: (?:${FORMS}))*$`,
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

const HINT =
  /(^| )(keys?|tokens?|secrets?|password|pw|cred|credentials?|refresh|access|auth|session|nonce|salt|seed|ticket|webhook|license)( |$)/;
/** Keys that find something and open nothing. */
const LOOK_UP_KEY =
  /(^| )(sort|cache|i 18 ?n|translation|message|project|issue|primary|foreign|partition|row|object|file|storage|idempotency|public|publishable) keys?$/;
const IDENTIFIES =
  /(^| )(u?u?ids?|guid|[gco]id|slug|sha|sha \d+|md 5|hash|blurhash|thumbhash|checksum|digest|fingerprint|etag|commits?|revision|rev|ref|version|cursor|next|prev|previous|after|before|image|avatar|thumbnail|path|filename|name|address)$/;
const SIGN_IN =
  /(^| )(log ?in|sign ?(in|up)|register|o?auth\w*|sessions?|tokens?|verif\w+|t?otp|mfa|2 ?fa|factor|challenge|magic|reset)( |$)/;
const SETTING =
  /(^| )(tz|time ?zone|locale|lang|language|theme|currency|country|region|(org|organi[sz]ation|tenant|workspace|team|project|company|store|shop)( id| slug)?)$/;

/** Too little by itself, but enough for a value that is opaque: `stripeKey`, `refresh`. */
export function hintsAtSecret(name: string): boolean {
  const words = wordsOf(name);
  return HINT.test(words) && !identifies(name) && !DESCRIBES.test(words);
}

/** Its value is as random as a secret, and the app needs it to tell one thing from another. */
export function identifies(name: string): boolean {
  return IDENTIFIES.test(wordsOf(name)) || LOOK_UP_KEY.test(wordsOf(name)) || /^[A-Z]*IDs?$/.test(name);
}

/** Of a path or an operation. */
export function isAboutSigningIn(name: string): boolean {
  return SIGN_IN.test(wordsOf(name));
}

/** A cookie that holds a choice of the user's. */
export function isSettingName(name: string): boolean {
  return SETTING.test(wordsOf(name));
}
