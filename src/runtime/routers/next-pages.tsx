import React, { useMemo, type ComponentType, type Context, type ReactNode } from 'react';
import { PAGE_PROPS_EXPORT } from '../../catalog/hooks.ts';
import { appUrl } from '../../catalog/routes.ts';
import { DirectScreen, slotFor } from '../app/slots.tsx';
import type { ChainLink, Module } from '../declare/spec.ts';
import { sampleForRoute, statedForRoute, type RouteStated } from '../server/route-data.ts';
import { standInForPictures } from '../server/served-pictures.ts';
import type { Showing } from '../story/showing.ts';
import { followAddress, useRoutedSearch } from './next-address.ts';
import { nextLocation, searchOf } from './next-navigation.ts';

type Props = Record<string, unknown>;
type Page = ComponentType<Props> & { getInitialProps?(context: object): unknown };

/** The screen inside `_app`, in Next's pages router. `loaderData` stands in for the page's props. */
export async function nextPages(
  showing: Showing,
  next: { useRouter(): object; RouterContext: Context<unknown> },
  app?: ChainLink,
): Promise<ReactNode> {
  const own = showing.direct ? undefined : showing.spec.chain?.at(-1);
  const [frame, module] = await Promise.all([app?.load(), own?.load()]);
  const Component = module ? slotFor(module.default) : DirectScreen;
  const link = own ?? { id: '', file: showing.spec.file };
  const stated = statedForRoute(showing, link, true);
  const pageProps = (stated.answer?.[0] ?? (module ? await propsOf(showing, link.file, module, stated) : {})) as Props;
  const App = frame?.default as ComponentType<Props> | undefined;
  const appProps = app && (statedForRoute(showing, app, false).answer?.[0] as Props | undefined);
  followAddress(showing);
  standInForPictures(showing);
  const { pathname, params } = nextLocation(showing.spec, showing.url);
  const first = appUrl(showing.url).search;

  function NextApp(): ReactNode {
    const given = next.useRouter();
    const search = useRoutedSearch();
    const router = useMemo(
      () =>
        search === first ? given : { ...given, asPath: pathname + search, query: { ...searchOf(search), ...params } },
      [given, search],
    );
    return (
      <next.RouterContext.Provider value={router}>
        {App ? (
          <App Component={Component} pageProps={pageProps} router={router} {...appProps} />
        ) : (
          <Component {...pageProps} />
        )}
      </next.RouterContext.Provider>
    );
  }
  return <NextApp />;
}

async function propsOf(showing: Showing, file: string, module: Module, stated: RouteStated): Promise<unknown> {
  const page = module.default as Page;
  const { params, search } = nextLocation(showing.spec, showing.url);
  if (page.getInitialProps) {
    if (showing.screenHeldBack) return {};
    return page.getInitialProps({
      pathname: showing.spec.chain?.at(-1)?.path,
      asPath: showing.url,
      query: { ...search, ...params },
    });
  }
  // A page that takes no props has the function only to guard it, or for `_app`.
  const takesProps = typeof page !== 'function' || page.length > 0;
  if (!module[PAGE_PROPS_EXPORT] || showing.fields.props || showing.fields.render) return {};
  // A page that is only re-exported has the function's code beside its component.
  const { name, shape, sample } = (showing.screenModule?.[PAGE_PROPS_EXPORT] ?? module[PAGE_PROPS_EXPORT]) as Partial<
    Record<string, string>
  >;
  if (sample) return sampleForRoute(showing, JSON.parse(sample), Object.values(params).flat(), stated);
  if (!takesProps) return {};
  throw new Error(
    `${name} of ${file} runs only on the server, and this use case has no loaderData.\nAdd the page's props in defineScreen, with values: loaderData: ${shape}`,
  );
}
