import { quote } from '../catalog/code.ts';
import { compareText } from '../catalog/naming.ts';
import { decodePath, findByPath, matchRoute, sampleUrl, segmentsOf } from '../catalog/routes.ts';
import type { Addresses, RunningRoute } from './page/addresses.ts';

/** What one story showed of the app's addresses. */
export interface Sighting extends Addresses {
  storyId: string;
}

export interface MissingScreen {
  /** The router's own pattern, or the link's path with each id in it as `:id`. */
  route: string;
  /** An address of that route: a link's, if a story showed one. */
  url: string;
  foundIn: 'router' | 'link';
  /** The first story in which it was seen. */
  storyId: string;
  /** The line that makes it a screen. */
  declaration: string;
}

const SERVERS_OWN = /^\/(_next|\.well-known|cdn-cgi)(\/|$)|^(\/[^/]+)?\/(api|graphql|trpc|rest\/v\d+)(\/|$)|^\/v\d+\//;
const FILE = /\.[a-z][a-z\d]+$/i;
const ID = /^(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{16,})$/i;
const LOCALE = /^\/:(lang|language|locale|lng)(?=\/|$)/i;

/** The addresses that the running app has and that none of `known`, the routes of its screens, stands for. */
export function findMissingScreens(sightings: Sighting[], known: string[]): MissingScreen[] {
  const table = new Map<string, RunningRoute & { routes: string[]; storyId: string }>();
  for (const { routes, storyId } of sightings) {
    for (const route of routes) {
      const earlier = table.get(route.path);
      if (!earlier || weightOf(route) > weightOf(earlier))
        table.set(route.path, { ...route, routes: [route.path], storyId });
    }
  }
  const routes = [...table.values()];
  const ofScreens = known.filter((route) => !isFallback(route, known));
  const paths = routes.map(({ path }) => path);
  const specific = routes.filter(({ path }) => !isFallback(path, paths));
  // A screen that is declared by an address stands for the route that the address leads to.
  const reached = new Set(known.flatMap((route) => (/[:*]/.test(route) ? [] : (findByPath(specific, route) ?? []))));
  const shapes = new Set(ofScreens.flatMap(shapesOf));
  const hasScreen = (route: (typeof routes)[number]): boolean =>
    reached.has(route) || shapesOf(route.path).some((shape) => shapes.has(shape));

  const missing = new Map<string, Omit<MissingScreen, 'declaration'>>();
  for (const route of specific) {
    const { path, showsPage, storyId } = route;
    if (!showsPage || hasScreen(route) || holdsScreens(path, known)) continue;
    missing.set(path, { route: path, url: sampleUrl(path.replace(/\/\*$/, '')), foundIn: 'router', storyId });
  }

  // Links may leave the default locale out.
  const screens = ofScreens.map((route) => route.replace(LOCALE, '/:$1?'));
  const linked = new Set<string>();
  for (const { links, storyId } of sightings) {
    for (const url of links) {
      const path = findByPath(specific, url)?.path;
      const own = path === undefined ? undefined : missing.get(path);
      if (own && !linked.has(own.route)) own.url = url;
      if (own) linked.add(own.route);
      // A route that ends in `*` may hold a table which no story has rendered.
      if (own || (path && !path.endsWith('*')) || !isPage(url)) continue;
      if (screens.some((route) => matchRoute(route, url))) continue;
      const route = patternOf(url);
      const isDeclared = known.some((other) => patternOf(other) === route);
      if (!isDeclared && !missing.has(route)) missing.set(route, { route, url, foundIn: 'link', storyId });
    }
  }
  return [...missing.values()]
    .toSorted((a, b) => compareText(a.route, b.route))
    .map((screen) => ({ ...screen, declaration: `export default defineScreen({ url: ${quote(screen.url)} });` }));
}

/** One path may be a page in one story and a redirect in another. */
function weightOf({ showsPage, isLazy }: RunningRoute): number {
  return isLazy ? 0 : 1 + Number(showsPage);
}

/** A `*` at the root, or beside other routes, takes what they leave. A lone `/docs/*` is a page with many addresses. */
function isFallback(route: string, all: string[]): boolean {
  return route.endsWith('*') && (segmentsOf(route.replace(LOCALE, '')).length === 1 || holdsScreens(route, all));
}

/** Whether `route` ends in `*`, and others lie in its place. */
function holdsScreens(route: string, all: string[]): boolean {
  return route.endsWith('*') && all.some((other) => other !== route && matchRoute(route, other));
}

/** What routes have in common that differ only in the names of their parameters: with what is optional, and without. */
function shapesOf(route: string): string[] {
  const parts = segmentsOf(route.toLowerCase().replace(/:\w+(\([^)]*\))?/g, ':'));
  const required = parts.filter((part) => !part.endsWith('?') && part !== '*');
  return [parts.join('/').replaceAll('?', ''), required.join('/')];
}

function isPage(path: string): boolean {
  return !FILE.test(path) && !SERVERS_OWN.test(path) && !/\/(undefined|null)(\/|$)/.test(path);
}

function patternOf(path: string): string {
  return `/${segmentsOf(decodePath(path))
    .map((part) => (ID.test(part) ? ':id' : part))
    .join('/')}`;
}
