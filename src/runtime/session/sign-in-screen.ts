import { segmentsOf } from '../../catalog/routes.ts';

const FOR_VISITORS =
  /^(auth|user|admin|account)?((sign|log)(in|on)|signup|createaccount|(forgot|forgotten|forget|lost|reset|recover)(your)?(password|pass|username)|password(forgot|forgotten|reset|recovery)|magiclink)$/;
/** These also name private screens, as in `/devices/register` and `/settings/otp`. */
const FOR_VISITORS_AT_TOP = /^(auth|authenticate|register|registration|join|otp|forgot|reset|recover|setpassword)$/;
const LEADS_TO_TOP = /^(auth|authentication|users?|accounts?|password|pages|public|app|#|[a-z]{2})$/;
const PRIVATE_AREA = /^(settings|preferences|profile|security)$/;

/** Whether the screen is for someone who is not signed in: sign-in, sign-up, or a forgotten password. */
export function isSignInScreen({ name, routes }: { name: string; routes: readonly string[] }): boolean {
  const paths = routes.map((route) =>
    segmentsOf(route)
      .filter((segment) => !/^[:*]/.test(segment))
      .map(wordOf),
  );
  if (paths.length > 0 && paths.every((path) => path.some((word) => PRIVATE_AREA.test(word)))) return false;
  if (paths.some(isSignInPath)) return true;
  const word = wordOf(name).replace(/(page|screen|view|route|form|container|component)+$/, '');
  return FOR_VISITORS.test(word) || (paths.every((path) => path.length === 0) && FOR_VISITORS_AT_TOP.test(word));
}

function isSignInPath(path: string[]): boolean {
  if (path.some((word) => FOR_VISITORS.test(word))) return true;
  const isAtTop = path.slice(0, -1).every((word) => LEADS_TO_TOP.test(word));
  return isAtTop && FOR_VISITORS_AT_TOP.test(path.at(-1) ?? '');
}

/** `sign-in-2`, `sign_in` and `SignIn` are one word. */
function wordOf(text: string): string {
  return text.toLowerCase().replace(/[-_ ?]|v?\d+$/g, '');
}
