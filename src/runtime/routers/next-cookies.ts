import { wordsOf } from '../../catalog/words.ts';
import { override, undoAll } from '../conditions/override.ts';
import { storySession } from '../session/story-session.ts';
import { tokenOf } from '../session/token.ts';
import type { Showing } from '../story/showing.ts';

/** The app's `next/headers`, which Storybook has replaced. */
export interface NextHeaders {
  cookies(): unknown;
  headers(): unknown;
}

interface Store {
  get(name: string): unknown;
  set(name: string, value: string): void;
}

function holdsToken(name: string): boolean {
  const words = wordsOf(name);
  return /\b(token|jwt|session|sid|auth)\b/.test(words) && !/csrf|xsrf|state|verifier|cart|reset|preview/.test(words);
}

/** Server components read the use case's cookies from the request. A signed-in user has the app's own token too. */
export async function sendCookies(showing: Showing, next: NextHeaders): Promise<void> {
  const user = storySession(showing.subject)?.user;
  if (document.cookie === '' && !user) return;
  const [cookies, headers] = (await Promise.all([next.cookies(), next.headers()])) as [Store, Store];
  for (const [, name = '', value = ''] of document.cookie.matchAll(/([^=;\s]+)=([^;]*)/g))
    cookies.set(name, new URLSearchParams(`value=${value.replace(/[+&]/g, encodeURIComponent)}`).get('value') ?? '');
  if (document.cookie !== '') headers.set('cookie', document.cookie);
  if (!user) return;
  const stated = cookies.get.bind(cookies);
  const get = (name: string) => stated(name) ?? (holdsToken(String(name)) ? { name, value: tokenOf(user) } : undefined);
  const has = (name: string) => get(name) !== undefined;
  showing.atEndOfStart(undoAll([override(cookies, 'get', { value: get }), override(cookies, 'has', { value: has })]));
}
