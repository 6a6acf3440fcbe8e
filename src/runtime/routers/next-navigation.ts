import { appUrl, matchRoute } from '../../catalog/routes.ts';
import type { ScreenSpec } from '../declare/spec.ts';
import { mayOpen } from '../story/navigation.ts';
import type { Showing } from '../story/showing.ts';

export type Params = Record<string, string | string[]>;

interface NextLocation {
  pathname: string;
  /** One for each segment of the route: its text, or a parameter's name and value. */
  segments: (string | [string, string | string[]])[];
  params: Params;
  search: Params;
}

/** An address as Next.js takes it apart for the screen's route. */
export function nextLocation({ chain }: ScreenSpec, url: string): NextLocation {
  const { pathname, searchParams } = appUrl(url);
  const values = (matchRoute('*', pathname)?.['*'] ?? '').split('/').filter(Boolean);
  const parts = chain?.at(-1)?.path?.split('/').filter(Boolean) ?? values;
  const segments = parts.slice(0, values.length).map((part, index): NextLocation['segments'][number] => {
    const [, rest, name] = /^\[+(\.\.\.)?(.+?)\]+$/.exec(part) ?? [];
    return name === undefined ? part : [name, rest ? values.slice(index) : (values[index] ?? '')];
  });
  const search = [...searchParams.keys()].map((key) => {
    const all = searchParams.getAll(key);
    return [key, all.length === 1 ? all[0] : all];
  });
  const params = Object.fromEntries(segments.filter((segment) => typeof segment !== 'string'));
  return { pathname, segments, params, search: Object.fromEntries(search) };
}

let routerCalls = 0;

/** The `nextjs` parameters, from which Storybook's Next.js frameworks build their routers. */
export function nextParameters(screen: ScreenSpec, url: string, shown: () => Showing | undefined): object {
  const { pathname, segments, params, search } = nextLocation(screen, url);
  const go = async (to: string | { pathname?: string }): Promise<boolean> => {
    routerCalls++;
    const target = typeof to === 'string' ? to : (to.pathname ?? '');
    const isOwnPattern = target === screen.chain?.at(-1)?.path;
    const showing = shown();
    return isOwnPattern || (showing !== undefined && mayOpen(showing, target));
  };
  const actions = { push: go, replace: go };
  if (screen.router === 'next-app')
    return { appDirectory: true, navigation: { pathname, segments, query: search }, router: actions };
  const route = screen.chain?.at(-1)?.path ?? pathname;
  return {
    appDirectory: false,
    router: { ...actions, route, pathname: route, asPath: url, query: { ...search, ...params } },
  };
}

/** Storybook's stand-in for `next/link` swallows a click without telling the router. */
export function reportNextLinks(showing: Showing): void {
  const listening = new AbortController();
  const { signal } = listening;
  let callsBefore = 0;
  document.addEventListener('click', () => (callsBefore = routerCalls), { signal, capture: true });
  document.addEventListener(
    'click',
    ({ target, defaultPrevented }) => {
      const href = target instanceof Element ? target.closest('a')?.getAttribute('href') : undefined;
      if (href && defaultPrevented && callsBefore === routerCalls) mayOpen(showing, href);
    },
    { signal },
  );
  showing.subscribe(() => showing.stopped && listening.abort());
}
