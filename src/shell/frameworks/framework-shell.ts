import { posix, resolve } from 'node:path';
import { literal, quote } from '../../catalog/code.ts';
import { RUNTIME_PACKAGE, type RouteModule, type RouterKind } from '../../catalog/model.ts';
import type { DerivedShell } from '../../catalog/shell.ts';
import type { ShellRequest } from '../derive-shell.ts';
import { nextDocument } from './next-document.ts';
import { nextIntlConfigOf } from './next-intl.ts';
import { tanStackStartShell } from './tanstack-start.ts';

/** Storybook imports them from here too. */
const CONTEXTS = 'next/dist/shared/lib';
const CONFIGS = ['react-router.config', 'remix.config'];

/** The shell of an app whose framework does the mounting. Undefined for any other app. */
export function frameworkShell(request: ShellRequest): DerivedShell | undefined {
  const { routers, routeFiles } = request.app;
  if (routeFiles === undefined) return undefined;
  if (routers.includes('react-router-framework')) return reactRouterShell(request);
  return routers.includes('tanstack-file') ? tanStackStartShell(request) : nextShell(request);
}

function reactRouterShell({ dir, sources, app }: ShellRequest): DerivedShell {
  const [root = ''] = app.routeFiles ?? [];
  const isRemix = sources.text(resolve(dir, root))?.includes('@remix-run/react');
  const imports = isRemix
    ? [`import * as Remix from '@remix-run/react';`, `import * as ReactRouter from 'react-router-dom';`]
    : [`import * as ReactRouter from 'react-router';`];
  const library = isRemix ? '{ ...ReactRouter, ...Remix }' : 'ReactRouter';
  const stems = [posix.join(posix.dirname(root), 'routes'), ...CONFIGS.map((name) => posix.join(app.root, name))];
  const configs = stems
    .flatMap((stem) => ['ts', 'tsx', 'js', 'mts', 'mjs', 'cjs'].map((type) => `${stem}.${type}`))
    .filter((file) => sources.text(resolve(dir, file)) !== undefined);
  const body = [
    `const root = ${linkTo({ file: root, id: 'root', path: '' })};`,
    `story.render(await reactRouterApp(story, ${library}, root));`,
  ];
  return { code: moduleOf(['reactRouterApp'], imports, body), inputs: configs, ownScreens: [] };
}

function nextShell({ dir, sources, app, screens }: ShellRequest): DerivedShell {
  // With several root layouts, a screen that has no route gets the first.
  const rootOf = (router: RouterKind, id: RegExp): string => {
    const tops = screens.flatMap(({ routing }) => (routing?.router === router && routing.chain?.[0]) || []);
    const [root] = tops.filter((link) => id.test(link.id)).toSorted((a, b) => a.id.length - b.id.length);
    return root ? linkTo(root) : 'undefined';
  };
  const [hasApp, hasPages] = [app.routers.includes('next-app'), app.routers.includes('next-pages')];
  const intl = hasApp && nextIntlConfigOf(dir, sources, app);
  const imports = [
    !!intl && `import { createFormatter, createTranslator, NextIntlClientProvider } from 'next-intl';`,
    hasApp && `import { cookies, headers } from 'next/headers';\nimport next from 'next/package.json';`,
    hasApp && `import { LayoutRouterContext } from '${CONTEXTS}/app-router-context.shared-runtime.js';`,
    hasApp &&
      `import { PathParamsContext, SearchParamsContext } from '${CONTEXTS}/hooks-client-context.shared-runtime.js';`,
    hasPages && `import { useRouter } from 'next/router';`,
    hasPages && `import { RouterContext } from '${CONTEXTS}/router-context.shared-runtime.js';`,
  ];
  const inPages = 'story.render(await nextPages(story, { useRouter, RouterContext }, app));';
  const body = [
    hasPages && `const app = ${rootOf('next-pages', /^\/_app$/)};`,
    hasPages && (hasApp ? `if (story.spec.router === 'next-pages') return ${inPages}` : inPages),
    hasApp && `const root = ${rootOf('next-app', /\/layout$/)};`,
    hasApp && 'const contexts = { LayoutRouterContext, PathParamsContext, SearchParamsContext };',
    !!intl && `const load = () => import(${quote(posix.join('..', intl))});`,
    !!intl && 'const intl = { createFormatter, createTranslator, NextIntlClientProvider, load };',
    hasApp &&
      `story.render(await nextApp(story, { version: next.version, cookies, headers, ${intl ? 'intl, ' : ''}...contexts }, root));`,
  ];
  const document = hasApp ? undefined : app.routeFiles?.find((file) => /\/_document(\/index)?\.[\w.]+$/.test(file));
  const source = document === undefined ? undefined : sources.readLastGood(resolve(dir, document));
  return {
    code: moduleOf([hasApp && 'nextApp', hasPages && 'nextPages'], imports, body),
    inputs: document === undefined ? [] : [document],
    ownScreens: [],
    ...(!hasApp && { rootId: '__next', html: source && nextDocument(source) }),
  };
}

function linkTo(module: RouteModule): string {
  return `${literal(module).slice(0, -2)}, load: () => import(${quote(posix.join('..', module.file))}) }`;
}

function moduleOf(runtime: (string | false)[], imports: (string | false)[], body: (string | false)[]): string {
  return [
    `import { ${runtime.filter(Boolean).join(', ')} } from '${RUNTIME_PACKAGE}';`,
    ...imports.filter(Boolean),
    '',
    'export default async function start(story) {',
    ...body.filter(Boolean).map((line) => `  ${line}`),
    '}',
  ].join('\n');
}
