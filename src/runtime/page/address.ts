import type { AddressStyle } from '../../catalog/shell.ts';
import { override, undoAll, type Undo } from '../conditions/override.ts';

/** A router that goes on asking for a refused address would never come to rest, so in the end it gets its way. */
const MOST_REFUSALS = 25;

interface Loan {
  /** The address under which the page was loaded, and can be loaded again. */
  home: string;
  style: AddressStyle;
}

let loan: Loan | undefined;
const { replaceState } = globalThis.History?.prototype ?? {};

function write(state: unknown, url: string): void {
  replaceState.call(history, state, '', url);
}

/** The page's own address, whatever `location` says while a story is shown. */
export function homeAddress(): URL {
  return new URL(loan?.home ?? location.href);
}

/** Lends `location` and `history` to the app. `mayOpen` is asked before each change that the app makes. */
export function lendAddress(mayOpen: (url: string) => boolean): Undo {
  const lent: Loan = (loan = { home: location.href, style: {} });
  const homeState: unknown = history.state;
  let refusals = 0;
  // New entries would end up in the history of Storybook's own window.
  const guarded = (pass: typeof write) => ({
    value(state: unknown, _title: string, url?: string | URL | null): void {
      const target = url ? new URL(url, location.href).href : location.href;
      if (!url || loan !== lent || mayOpen(target) || ++refusals > MOST_REFUSALS) pass(state, target);
    },
  });
  // wouter wraps the methods on `history` itself as it loads, which may have been before this story.
  const wrapped = Object.hasOwn(history, 'replaceState') ? history.replaceState.bind(history) : undefined;
  // A reload by the user asks the server for the app's address. Only its keys can be seen in time.
  const reloadAtHome = (event: KeyboardEvent): void => {
    if (window !== window.top || !(event.key === 'F5' || (event.key === 'r' && (event.ctrlKey || event.metaKey))))
      return;
    event.preventDefault();
    reloadPage();
  };
  addEventListener('keydown', reloadAtHome);
  return undoAll([
    () => {
      removeEventListener('keydown', reloadAtHome);
      write(homeState, lent.home);
      loan = undefined;
    },
    pinBase(),
    ...['pushState', 'replaceState'].flatMap((name) => [
      override(History.prototype, name, guarded(write)),
      ...(wrapped
        ? [
            override(
              history,
              name,
              guarded((state, url) => wrapped(state, '', url)),
            ),
          ]
        : []),
    ]),
    ...['go', 'back', 'forward'].map((name) => override(History.prototype, name, { value() {} })),
  ]);
}

/** Keeps relative addresses, those of chunks and public files among them, in the folder that the page came from. */
function pinBase(): Undo {
  const base = Object.assign(document.createElement('base'), { href: document.baseURI.replace(/[?#].*/, '') });
  document.head.prepend(base);
  return () => base.remove();
}

/** Puts `location` at a router's address, spelled as that router expects it. */
export function placeAddress(url: string, style: AddressStyle, state: unknown): void {
  if (!loan) return;
  loan.style = style;
  const path = (style.basename ?? '') + url;
  const href = location.origin + (style.hash ? `/#${path}` : path);
  // Each write is a navigation, which the browser takes milliseconds over.
  if (href !== location.href || (state ?? history.state) !== null) write(state ?? null, href);
}

export function addressStyle(): AddressStyle {
  return loan?.style ?? {};
}

/** The reverse of `placeAddress`, for a whole URL of this origin. Anything else comes back as it is. */
export function routerAddress(url: string): string {
  if (!url.startsWith(`${location.origin}/`)) return url;
  const { pathname, search, hash } = new URL(url);
  const { basename = '', hash: usesHash } = addressStyle();
  const path = usesHash && pathname === '/' ? hash.slice(1).replace(/^\/?/, '/') : pathname + search + hash;
  const rest = path.slice(basename.length);
  return path.startsWith(basename) && /^([/?#]|$)/.test(rest) ? rest.replace(/^\/?/, '/') : path;
}

/** Runs code of Storybook's that reads or writes the page's own address. */
export function atHomeAddress(action: () => void): void {
  const lent = loan;
  if (!lent) return action();
  const { href } = location;
  const state: unknown = history.state;
  write(null, lent.home);
  loan = undefined;
  try {
    action();
  } finally {
    lent.home = location.href;
    loan = lent;
    write(state, href);
  }
}

/** Loads the page afresh, with the given query parameters. */
export function reloadPage(parameters: Record<string, string> = {}): void {
  const home = homeAddress();
  for (const [name, value] of Object.entries(parameters)) home.searchParams.set(name, value);
  if (loan) loan.home = home.href;
  write(null, home.href);
  location.reload();
}
