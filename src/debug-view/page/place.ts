import { useSyncExternalStore } from 'react';

export type Presentation = 'push' | 'modal';

/** Where the tester is. It is all in the address's fragment, so any static host serves a shared link. */
export interface Place {
  /** The screen whose use cases are listed. */
  screen?: string;
  /** The story on show. */
  show?: string;
  as?: Presentation;
}

export function hrefOf(place: Place): string {
  return `#${new URLSearchParams(Object.entries(place).filter(([, value]) => value !== undefined))}`;
}

export function usePlace(): Place {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}

function subscribe(listener: () => void): () => void {
  addEventListener('popstate', listener);
  return () => removeEventListener('popstate', listener);
}

export function goTo(place: Place): void {
  history.pushState({ hasEarlierPlace: true }, '', hrefOf(place));
  dispatchEvent(new PopStateEvent('popstate'));
}

/** After a shared link there is nothing to go back to, so `parent` takes the present place's spot. */
export function goBack(parent: Place): void {
  if (history.state?.hasEarlierPlace) return history.back();
  history.replaceState(null, '', hrefOf(parent));
  dispatchEvent(new PopStateEvent('popstate'));
}
