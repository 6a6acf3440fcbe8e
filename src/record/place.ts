import type { Screen } from '../catalog/model.ts';
import { findByPath, matchRoute } from '../catalog/routes.ts';

/** The screen that a page of the running app shows. */
export interface Place {
  screen: Screen;
  route?: string;
  /** As the app's router sees it: with no origin, base path or leading `#`. */
  url: string;
}

/** `chosen` is the screen that the user named, which need not have a route. */
export function findPlace(screens: Screen[], address: string, chosen?: Screen): Place | undefined {
  const { pathname, search, hash } = new URL(address);
  const segments = pathname.split('/').slice(1);
  // The app may be served under a base path, which its routes leave out.
  const paths = segments
    .map((_, index) => `/${segments.slice(index).join('/')}`)
    .filter((path, index) => index === 0 || path !== '/');
  const urls = /^#!?\//.test(hash) ? [hash.replace(/^#!?/, '')] : paths.map((path) => path + search + hash);
  const places = urls.flatMap((url) => {
    const path = url.replace(/[?#].*/, '');
    const screen = findByPath(chosen ? [chosen] : screens, path);
    return screen ? { screen, url, route: screen.routes.find((route) => matchRoute(route, path)) } : [];
  });
  const fallback = chosen && { screen: chosen, url: urls[0] ?? '/' };
  return places.find(({ route }) => !/^\/?\*$/.test(route ?? '')) ?? places[0] ?? fallback;
}
