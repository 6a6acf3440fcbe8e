import React, { type ComponentType, type ReactNode } from 'react';
import { PAGE_PROPS_EXPORT } from '../../catalog/hooks.ts';
import { DirectScreen, slotFor } from '../app/slots.tsx';
import type { ChainLink, Module } from '../declare/spec.ts';
import type { Showing } from '../story/showing.ts';
import { nextLocation, reportNextLinks } from './next-navigation.ts';

type Props = Record<string, unknown>;
type Page = ComponentType<Props> & { getInitialProps?(context: object): unknown };

/** The screen inside `_app`, in Next's pages router. `loaderData` stands in for the page's props. */
export async function nextPages(showing: Showing, next: { useRouter(): unknown }, app?: ChainLink): Promise<ReactNode> {
  const own = showing.direct ? undefined : showing.spec.chain?.at(-1);
  const [frame, module] = await Promise.all([app?.load(), own?.load()]);
  const Component = module ? slotFor(module.default) : DirectScreen;
  const pageProps = (showing.fields.loaderData ??
    (own && module ? await propsOf(showing, own.file, module) : {})) as Props;
  const App = frame?.default as ComponentType<Props> | undefined;
  const { layoutData = {} } = showing.fields;
  const appProps = app && ((layoutData[app.id] ?? layoutData[app.file]) as Props | undefined);
  reportNextLinks(showing);

  function NextApp(): ReactNode {
    const router = next.useRouter();
    return App ? (
      <App Component={Component} pageProps={pageProps} router={router} {...appProps} />
    ) : (
      <Component {...pageProps} />
    );
  }
  return <NextApp />;
}

async function propsOf(showing: Showing, file: string, module: Module): Promise<unknown> {
  const page = module.default as Page;
  if (page.getInitialProps) {
    const { params, search } = nextLocation(showing.spec, showing.url);
    if (showing.screenHeldBack) return {};
    return page.getInitialProps({
      pathname: showing.spec.chain?.at(-1)?.path,
      asPath: showing.url,
      query: { ...search, ...params },
    });
  }
  // A page that takes no props has the function only to guard it, or for `_app`.
  const takesProps = typeof page !== 'function' || page.length > 0;
  if (!module[PAGE_PROPS_EXPORT] || !takesProps || showing.fields.props || showing.fields.render) return {};
  // A page that is only re-exported has the function's code beside its component.
  const { name, shape } = (showing.screenModule?.[PAGE_PROPS_EXPORT] ?? module[PAGE_PROPS_EXPORT]) as Record<
    string,
    string
  >;
  throw new Error(
    `${name} of ${file} runs only on the server, and this use case has no loaderData.\nAdd the page's props in defineScreen, with values: loaderData: ${shape}`,
  );
}
