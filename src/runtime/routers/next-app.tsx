import React, { type ComponentType, type ReactNode } from 'react';
import { asyncComponent } from '../server/async-component.tsx';
import { DirectScreen, slotFor } from '../app/slots.tsx';
import type { ChainLink } from '../declare/spec.ts';
import type { Showing } from '../story/showing.ts';
import { ErrorFile, LayoutBoundary, PageBoundary } from './next-boundaries.tsx';
import { nextLocation, reportNextLinks, type Params } from './next-navigation.ts';

type Props = Record<string, unknown>;

/** The app's `next/headers`, which Storybook has replaced, and its version of Next.js. */
export interface Next {
  version: string;
  cookies(): unknown;
  headers(): unknown;
}

interface Part extends ChainLink {
  Component: ComponentType<Props>;
}

/** The screen inside its layouts, templates and parallel slots, in Next's app router. */
export async function nextApp(showing: Showing, next: Next, root?: ChainLink): Promise<ReactNode> {
  const chain = showing.direct ? (root ? [root] : []) : (showing.spec.chain ?? []);
  const own = showing.direct ? undefined : chain.at(-1);
  const parts = await Promise.all(
    chain.map(async (link): Promise<Part> => {
      const component = renderable((await link.load()).default);
      return { ...link, Component: link === own ? slotFor(component) : component };
    }),
  );
  if (showing.direct) {
    const id = root?.id.replace(/layout$/, 'page') ?? '/page';
    parts.push({ id, file: showing.spec.file, load: async () => ({}), Component: DirectScreen });
  }
  await sendCookies(next);
  reportNextLinks(showing);
  const location = nextLocation(showing.spec, showing.url);
  const isPromised = parseInt(next.version) >= 15;
  const params = isPromised ? fulfilled(location.params) : location.params;
  const pageProps = showing.direct
    ? {}
    : { params, searchParams: isPromised ? fulfilled(location.search) : location.search };

  function render(folder: string): ReactNode {
    const part = (name: string) => parts.find(({ id }) => id === `${folder}/${name}`);
    const below = parts.filter(({ id }) => id.startsWith(`${folder}/`)).map(({ id }) => id.slice(folder.length + 1));
    const folders = [...new Set(below.filter((id) => id.includes('/')).map((id) => id.split('/')[0] ?? ''))];
    const child = folders.find((name) => !name.startsWith('@'));
    const page = ['page', 'not-found', 'global-not-found', 'default'].map(part).find(Boolean);
    const [layout, template, error, loading] = ['layout', 'template', 'error', 'loading'].map(part);

    let content = child
      ? render(`${folder}/${child}`)
      : page && (
          <PageBoundary>
            <page.Component {...pageProps} />
          </PageBoundary>
        );
    if (loading) content = <React.Suspense fallback={<loading.Component />}>{content}</React.Suspense>;
    if (error) content = <ErrorFile Component={error.Component}>{content}</ErrorFile>;
    if (template) content = <template.Component>{content}</template.Component>;
    if (!layout) return content;
    const slots = folders
      .filter((name) => name.startsWith('@'))
      .map((name) => [name.slice(1), render(`${folder}/${name}`)]);
    return (
      <LayoutBoundary file={layout.file} content={content}>
        <layout.Component params={params} {...Object.fromEntries(slots)}>
          {content}
        </layout.Component>
      </LayoutBoundary>
    );
  }
  return render('');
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

/** Server components read the use case's cookies from the request. */
async function sendCookies(next: Next): Promise<void> {
  type Store = { set(name: string, value: string): void };
  if (document.cookie === '') return;
  const [cookies, headers] = (await Promise.all([next.cookies(), next.headers()])) as [Store, Store];
  for (const [, name = '', value = ''] of document.cookie.matchAll(/([^=;\s]+)=([^;]*)/g))
    cookies.set(name, new URLSearchParams(`value=${value.replace(/[+&]/g, encodeURIComponent)}`).get('value') ?? '');
  headers.set('cookie', document.cookie);
}
