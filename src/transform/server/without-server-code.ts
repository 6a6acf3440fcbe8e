import { resolve } from 'node:path';
import { isGeneratedPath } from '../../catalog/code.ts';
import type { App, Catalog } from '../../catalog/model.ts';
import { isInside } from '../../source/listing.ts';
import { memo } from '../../source/memo.ts';
import { relativePath } from '../../source/relative-path.ts';
import { parseSource } from '../../source/source-file.ts';
import { exampleEnv } from '../app-build/env-files.ts';
import type { Project } from '../project.ts';
import { isAppModule } from '../transform-module.ts';
import { askForStylesheetUrls, replaceDocumentTags, wrapAsyncComponents } from './browser-forms.ts';
import { Cuts } from './cuts.ts';
import { makeUpVariables } from './server-env.ts';
import { cutServerExports } from './server-exports.ts';
import { cutServerFunctions, hasDirective } from './server-functions.ts';
import {
  cutServerImports,
  MARKER,
  needsNode,
  standInModule,
  valueImportsOf,
  withStarTargets,
} from './server-modules.ts';
import { removeUnusedCode } from './unused-code.ts';

const ROUTE_EXPORTS = /^(loader|action|headers|(unstable_)?middleware)$/;
/** These mean the same in any file, and pages often take them from another. */
const NEXT_EXPORTS = /^(getServerSideProps|getStatic(Props|Paths)|generate(Metadata|StaticParams|Viewport))$/;
const NAMED_AS_SERVER = /\.server\.\w+$|(^|\/)\.server\//;

export function hasServerCode({ routeFiles }: App): boolean {
  return routeFiles !== undefined;
}

/** A framework app's module as a browser may have it, from its source. Undefined when it needs no change. */
export function withoutServerCode(project: Project, source: string, id: string): string | undefined {
  const path = resolve(id);
  const file = relativePath(project.dir, path);
  const app =
    isAppModule(id) && !isGeneratedPath(file) && !/(^|\/)\.storybook\//.test(file) ? appOf(project, path) : undefined;
  const parsed = app && parseSource(path, source);
  // The bundler reports a syntax error better.
  if (!app || !parsed || parsed.error) return undefined;

  const { body } = parsed.program;
  const isRoute = routeFilesOf(project).has(path);
  const hasServerComponents = app.routers.includes('next-app') && !hasDirective(body, 'use client');
  const usesStart = app.routers.includes('tanstack-file');
  const imports = valueImportsOf(parsed);
  const isMarked =
    imports.some(({ source: from }) => MARKER.test(from.value)) || (hasServerComponents && imports.some(needsNode));
  const isComponent = hasServerComponents && /x$|\.js$/.test(file) && /<\/[\w.]*>|\/>/.test(source);
  if (!isRoute && hasDirective(body, 'use server')) return standInModule(parsed, file, 'serverAction', project.sources);
  // TanStack Start's apps also give that name to files of server functions, which screens call.
  const holdsFunctions = usesStart && source.includes('createServerFn');
  if (!isRoute && !holdsFunctions && (NAMED_AS_SERVER.test(file) || (isMarked && !isComponent)))
    return standInModule(parsed, file, 'serverValue', project.sources);

  const cuts = new Cuts(parsed);
  const isNext = app.routers.some((router) => router.startsWith('next'));
  const unexported = cutServerExports(cuts, (name) =>
    isNext
      ? NEXT_EXPORTS.test(name) || (isRoute && name === 'metadata')
      : isRoute && !usesStart && ROUTE_EXPORTS.test(name),
  );
  for (const node of body) if (hasDirective([node], 'use server')) cuts.replace(node, ';');
  if (usesStart || source.includes('use server')) cutServerFunctions(cuts, file, usesStart);
  if (cuts.ranges.length > 0) removeUnusedCode(cuts, unexported);
  cutServerImports(cuts, hasServerComponents);
  if (hasServerComponents && source.includes('process.env'))
    makeUpVariables(cuts, exampleEnv(resolve(project.dir, app.root)));
  if (/<(html|head|body)\b/.test(source)) replaceDocumentTags(cuts);
  if (app.routers.includes('react-router-framework')) askForStylesheetUrls(cuts);
  if (hasServerComponents) wrapAsyncComponents(cuts, isRoute);
  return cuts.result();
}

/** The framework app that a file lies in. A workspace's shared packages count as the first one's. */
function appOf({ dir, catalog: { apps } }: Project, path: string): App | undefined {
  const owners = apps.filter(({ root }) => isInside(resolve(dir, root), path));
  const [owner] = owners.toSorted((a, b) => b.root.length - a.root.length);
  if (owner && hasServerCode(owner)) return owner;
  return owner?.entry === undefined ? apps.find(hasServerCode) : undefined;
}

const routeFiles = new WeakMap<Catalog, Set<string>>();

/** Route modules, and the files that they pass on as their own. Stories import those whole. */
function routeFilesOf({ dir, sources, catalog }: Project): Set<string> {
  return memo(routeFiles, catalog, () => {
    const routed = catalog.screens.filter(({ routing }) => routing?.chain).map(({ file }) => file);
    const paths = new Set(
      [...catalog.apps.flatMap((app) => app.routeFiles ?? []), ...routed].map((file) => resolve(dir, file)),
    );
    const modules = [...paths].flatMap((path) => sources.read(path) ?? []);
    for (const { path } of withStarTargets(modules, sources)) paths.add(path);
    return paths;
  });
}
