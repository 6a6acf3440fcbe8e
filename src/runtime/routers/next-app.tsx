import React, { useContext, useMemo, type ComponentType, type Context, type ReactNode } from 'react';
import { sampleUrl } from '../../catalog/routes.ts';
import { DirectScreen, slotAround, slotFor } from '../app/slots.tsx';
import type { ChainLink } from '../declare/spec.ts';
import { asyncComponent } from '../server/async-component.tsx';
import { standInForPictures } from '../server/served-pictures.ts';
import type { Showing } from '../story/showing.ts';
import { followAddress, useRoutedSearch, useSearch } from './next-address.ts';
import { ErrorFile, LayoutBoundary, PageBoundary } from './next-boundaries.tsx';
import { sendCookies, type NextHeaders } from './next-cookies.ts';
import { allParamsOf, CATCHERS, foldersOf, routerTreeOf, type Folder } from './next-folders.ts';
import { withNextIntl, type NextIntl } from './next-intl.tsx';
import { searchOf, valuesOf, type Params } from './next-navigation.ts';

type Props = Record<string, unknown>;

/** The app's own copy of Next.js. Storybook fills these contexts once, for the whole story. */
export interface Next extends NextHeaders {
  version: string;
  intl?: NextIntl;
  LayoutRouterContext: Context<object | null>;
  PathParamsContext: Context<Params | null>;
  SearchParamsContext: Context<URLSearchParams | null>;
}

interface Part extends ChainLink {
  Component: ComponentType<Props>;
}

/** The screen inside its layouts, templates and parallel slots, in Next's app router. */
export async function nextApp(showing: Showing, next: Next, root?: ChainLink): Promise<ReactNode> {
  const { LayoutRouterContext, PathParamsContext, SearchParamsContext } = next;
  // A `forbidden` or the like has no route, and still its own place among the layouts.
  const isPlaced = showing.spec.routes.length === 0 && showing.spec.chain !== undefined;
  const direct = showing.direct && !isPlaced;
  const chain = direct ? (root ? [root] : []) : (showing.spec.chain ?? []);
  const own = direct ? undefined : chain.at(-1);
  const parts = await Promise.all(
    chain.map(async (link): Promise<Part> => {
      const component = renderable((await link.load()).default);
      if (link.drawsScreen && !showing.fields.render) return { ...link, Component: slotAround(component) };
      return { ...link, Component: link === own ? slotFor(component) : component };
    }),
  );
  if (direct) {
    const id = root?.id.replace(/layout$/, 'page') ?? '/page';
    parts.push({ id, file: showing.spec.file, load: async () => ({}), Component: DirectScreen });
  }
  await sendCookies(showing, next);
  followAddress(showing);
  standInForPictures(showing);
  const asProp = (value: Params) => (parseInt(next.version) >= 15 ? fulfilled(value) : value);

  function Page({ Component, params }: { Component: ComponentType<Props>; params: unknown }): ReactNode {
    const search = useRoutedSearch();
    const searchParams = useMemo(() => asProp(searchOf(search)), [search]);
    return <Component {...(!showing.direct && { params, searchParams })} />;
  }

  function InFolder({ folder, children }: { folder: Folder; children: ReactNode }): ReactNode {
    const outer = useContext(LayoutRouterContext);
    const value = useMemo(() => {
      const tree = routerTreeOf(folder);
      // Next.js 15.2 renamed it.
      return { ...outer, tree, parentTree: tree };
    }, [outer, folder]);
    return <LayoutRouterContext.Provider value={value}>{children}</LayoutRouterContext.Provider>;
  }

  function WithSearch({ children }: { children: ReactNode }): ReactNode {
    const search = useSearch();
    const value = useMemo(() => new URLSearchParams(search), [search]);
    return <SearchParamsContext.Provider value={value}>{children}</SearchParamsContext.Provider>;
  }

  function render(folder: Folder): ReactNode {
    const part = (name?: string) => parts.find(({ id }) => id === `${folder.id}/${name}`);
    const [page, layout, template, error, loading] = [folder.leaf, 'layout', 'template', 'error', 'loading'].map(part);
    const params = asProp(folder.params);
    let content = folder.child
      ? render(folder.child)
      : page && (
          <PageBoundary>
            <Page Component={page.Component} params={params} />
          </PageBoundary>
        );
    for (const [name, status] of Object.entries(CATCHERS)) {
      const catcher = folder.leaf === name ? undefined : part(name);
      if (!catcher) continue;
      content = (
        <ErrorFile Component={catcher.Component} status={status}>
          {content}
        </ErrorFile>
      );
    }
    if (loading) content = <React.Suspense fallback={<loading.Component />}>{content}</React.Suspense>;
    if (error) content = <ErrorFile Component={error.Component}>{content}</ErrorFile>;
    if (template) content = <template.Component>{content}</template.Component>;
    if (!layout) return <InFolder folder={folder}>{content}</InFolder>;
    const slots = [...folder.slots].map(([name, slot]) => [name, render(slot)]);
    return (
      <InFolder folder={folder}>
        <LayoutBoundary file={layout.file} content={content}>
          <layout.Component params={params} {...Object.fromEntries(slots)}>
            {content}
          </layout.Component>
        </LayoutBoundary>
      </InFolder>
    );
  }

  const top = foldersOf(
    parts.map(({ id }) => id),
    valuesOf(showing.spec, isPlaced && !showing.fields.url ? sampleUrl(routeOf(own)) : showing.url),
  );
  const tree = <WithSearch>{render(top)}</WithSearch>;
  const app = next.intl ? await withNextIntl(next.intl, allParamsOf(top), tree) : tree;
  // A screen with no route has only the parameters that its own Storybook parameters give it.
  return direct ? app : <PathParamsContext.Provider value={allParamsOf(top)}>{app}</PathParamsContext.Provider>;
}

function routeOf(link: ChainLink | undefined): string {
  return link?.path?.replace(/\[+(?:\.{3})?([^\]]+)\]+/g, ':$1') ?? '/';
}

/** The bundler wraps the async components that it can see, which leaves those made by a function such as `withAuth`. */
function renderable(component: unknown): ComponentType<Props> {
  const isAsync = typeof component === 'function' && component.constructor.name === 'AsyncFunction';
  return isAsync ? asyncComponent(component as () => Promise<ReactNode>) : (component as ComponentType<Props>);
}

/** A promise that `use` reads at once. Next 15 also lets code read it as the plain object. */
function fulfilled(value: Params): Promise<Params> {
  const { then: _then, ...fields } = value;
  return Object.assign(Promise.resolve(value), fields, { status: 'fulfilled', value });
}
