import { useSyncExternalStore } from 'react';
import { appUrl } from '../../catalog/routes.ts';
import { override, undoAll } from '../conditions/override.ts';
import { isOwnPath, mayOpen } from '../story/navigation.ts';
import type { Showing } from '../story/showing.ts';

const listeners = new Set<() => void>();
let routerCalls = 0;
let routedSearch = '';

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The search of the address, with its `?`. It follows the router, links and `history`, as in Next.js. */
export function useSearch(): string {
  return useSyncExternalStore(subscribe, () => location.search);
}

/** The search that the server was last asked for. A change through `history` asks it nothing. */
export function useRoutedSearch(): string {
  return useSyncExternalStore(subscribe, () => routedSearch);
}

/** What `router.push` and a link do. Within the screen's own path the address changes; all else is logged. */
export function goTo(showing: Showing, to: string): boolean {
  routerCalls++;
  if (!isOwnPath(showing, to)) return mayOpen(showing, to);
  const target = new URL(to, location.href);
  routedSearch = target.search;
  history.replaceState(history.state, '', target);
  return true;
}

export function followAddress(showing: Showing): void {
  const listening = new AbortController();
  const { signal } = listening;
  let callsBefore = 0;
  routedSearch = appUrl(showing.url).search;
  // Storybook's stand-in for `next/link` swallows a click without telling the router.
  document.addEventListener('click', () => (callsBefore = routerCalls), { signal, capture: true });
  document.addEventListener(
    'click',
    ({ target, defaultPrevented }) => {
      const href = target instanceof Element ? target.closest('a')?.getAttribute('href') : undefined;
      if (href && defaultPrevented && callsBefore === routerCalls) goTo(showing, href);
    },
    { signal },
  );
  const telling = (['pushState', 'replaceState'] as const).map((name) =>
    override(history, name, {
      value(...args: Parameters<History['pushState']>) {
        History.prototype[name].apply(history, args);
        for (const listener of listeners) listener();
      },
    }),
  );
  showing.atEndOfStart(undoAll([() => listening.abort(), ...telling]));
}
