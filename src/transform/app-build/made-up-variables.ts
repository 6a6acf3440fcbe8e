export const PUBLIC_NAME = /^(NEXT_PUBLIC|REACT_APP|VITE|STORYBOOK)_/;
export const SECRET_NAME = /SECRET|PASS(WORD|PHRASE)?\b|TOKEN|KEY|SALT|PEPPER|CREDENTIAL|PRIVATE|DSN|WEBHOOK/;

/** With no value, these leave a feature off or the app at the root of its host, which is what a story wants. */
const BEST_UNSET =
  /(^|_)(ENABLED?|DISABLED?|IS|USE|SKIP|SHOW|DEBUG|CI|FLAG|FEATURE|MAINTENANCE|MODE|ENV|VERCEL|NETLIFY|SENTRY|ANALYTICS|GA|GTM|POSTHOG|MIXPANEL|AMPLITUDE|SEGMENT|HOTJAR|INTERCOM|PLAUSIBLE|UMAMI|DATADOG|PATH|BASENAME|PREFIX|CDN)(_|$)|^(VITE_|REACT_APP_)?(PUBLIC|ROOT)_URL$|^VITE_BASE_URL$/;

const BY_NAME: [RegExp, string][] = [
  [/(DATABASE|POSTGRES|DB)\w*_UR[LI]/, 'postgres://localhost/sample'],
  [/_?(UR[LI]|ENDPOINT|ORIGIN|ISSUER|AUTHORITY)$/, 'https://sample.example'],
  [/(HOST(NAME)?|DOMAIN)$/, 'sample.example'],
  [/E?MAIL(_FROM)?$/, 'hello@sample.example'],
  [/(PORT|SIZE|LIMIT|COUNT|TIMEOUT|TTL|SECONDS|DAYS|AGE)$/, '10'],
  // Clerk's holds a host name, in base64.
  [/CLERK_PUBLISHABLE_KEY$/, `pk_test_${btoa('clerk.sample.example$')}`],
  [/STRIPE\w*_PUBLI\w+_KEY$/, 'pk_test_sample'],
  [SECRET_NAME, 'made-up-for-stories-and-not-a-secret'],
  [/(NAME|TITLE|BRAND)$/, 'Acme'],
];

/** A value that suits the variable's name. Undefined for one that is best left unset. */
export function madeUpValue(name: string): string | undefined {
  return BEST_UNSET.test(name) ? undefined : (BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? 'sample');
}

/** An example file's value, unless it is a gap for the reader to fill that no client would start with. */
export function filledIn(name: string, value: string): string {
  const isAddress = /(UR[LI]|ENDPOINT)$/.test(name);
  const isGap = /^$|[<[*]|^(your|xxx|\.\.\.)/i.test(value) || (isAddress && !/^([a-z+]+:|\/|\.|localhost)/.test(value));
  const isNeeded = isAddress || /(HOST|DOMAIN|KEY|SECRET|TOKEN|_ID)$/.test(name);
  return isGap && isNeeded ? (madeUpValue(name) ?? '') : value;
}
