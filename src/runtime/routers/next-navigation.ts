import { appUrl, decodePath, segmentsOf } from '../../catalog/routes.ts';
import type { ScreenSpec } from '../declare/spec.ts';
import type { Showing } from '../story/showing.ts';
import { goTo } from './next-address.ts';

export type Params = Record<string, string | string[]>;
/** A segment of a route: its text, or a parameter's name and value. */
export type Segment = string | [string, string | string[]];

/** What the folder or file `part` takes of the values that are left of an address. Undefined when none is left. */
export function segmentOf(part: string, values: string[]): Segment | undefined {
  const [, rest, name] = /^\[+(\.\.\.)?(.+?)\]+$/.exec(part) ?? [];
  const [value] = values;
  return value === undefined ? undefined : name === undefined ? part : [name, rest ? values : value];
}

/** The app router hands out its parameters encoded, and the pages router decoded. */
export function valuesOf({ router }: ScreenSpec, url: string): string[] {
  const values = segmentsOf(appUrl(url).pathname).map(decodePath);
  return router === 'next-app' ? values.map(encodeURIComponent) : values;
}

export function searchOf(search: string): Params {
  const query = new URLSearchParams(search);
  const entries = [...query.keys()].map((key) => {
    const all = query.getAll(key);
    return [key, all.length === 1 ? all[0] : all];
  });
  return Object.fromEntries(entries);
}

/** An address as Next.js takes it apart for the screen's route. */
export function nextLocation(
  screen: ScreenSpec,
  url: string,
): { pathname: string; segments: Segment[]; params: Params; search: Params } {
  const { pathname, search } = appUrl(url);
  const values = valuesOf(screen, url);
  const parts = screen.chain?.at(-1)?.path?.split('/').filter(Boolean) ?? values;
  const segments = parts.map((part, index) => segmentOf(part, values.slice(index))).filter((one) => one !== undefined);
  const params = Object.fromEntries(segments.filter((segment) => typeof segment !== 'string'));
  return { pathname, segments, params, search: searchOf(search) };
}

type Target = string | { pathname?: string; query?: Record<string, unknown> | string };

/** The `nextjs` parameters, from which Storybook's Next.js frameworks build their routers. */
export function nextParameters(screen: ScreenSpec, url: string, shown: () => Showing | undefined): object {
  const { pathname, segments, params, search } = nextLocation(screen, url);
  const route = screen.chain?.at(-1)?.path ?? pathname;
  const addressOf = (to: Target): string => {
    if (typeof to === 'string') return to.split('?')[0] === route ? to.replace(route, () => pathname) : to;
    const isOwn = [route, undefined].includes(to.pathname);
    const pairs = Object.entries(typeof to.query === 'string' ? searchOf(to.query) : (to.query ?? {}))
      .filter(([key]) => !(isOwn && key in params))
      .flatMap(([key, value]) => [value ?? ''].flat().map((one) => [key, String(one)]));
    return `${isOwn ? pathname : to.pathname}${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ''}`;
  };
  const go = async (to: Target): Promise<boolean> => {
    const showing = shown();
    return showing !== undefined && goTo(showing, addressOf(to));
  };
  const actions = { push: go, replace: go };
  if (screen.router === 'next-app')
    return { appDirectory: true, navigation: { pathname, segments, query: search }, router: actions };
  return {
    appDirectory: false,
    router: { ...actions, route, pathname: route, asPath: url, query: { ...search, ...params } },
  };
}
