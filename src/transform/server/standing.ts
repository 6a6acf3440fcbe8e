import { resolve } from 'node:path';
import { isGeneratedPath } from '../../catalog/code.ts';
import type { App, Catalog } from '../../catalog/model.ts';
import { isInside } from '../../source/listing.ts';
import { memo } from '../../source/memo.ts';
import { relativePath } from '../../source/relative-path.ts';
import type { SourceFile } from '../../source/source-file.ts';
import type { Project } from '../project.ts';
import { isAppModule } from '../transform-module.ts';
import { hasDirective } from './server-functions.ts';
import { MARKER, needsNode, valueImportsOf, withStarTargets } from './server-modules.ts';

const NAMED_AS_SERVER = /\.server\.\w+$|(^|\/)\.server\//;

/** How the framework treats a module. */
export interface Standing {
  /** All of it is replaced, by stand-ins of this kind. */
  whole?: 'serverAction' | 'serverValue';
  isRoute: boolean;
  /** It is part of Next's app router, and not marked for the client. */
  runsOnServer: boolean;
}

export function hasServerCode({ routeFiles }: App): boolean {
  return routeFiles !== undefined;
}

export function standingOf(project: Project, source: SourceFile): Standing {
  const { path, text, program } = source;
  const app = frameworkAppOf(project, path);
  if (!app) return { isRoute: false, runsOnServer: false };
  const file = relativePath(project.dir, path);
  const isRoute = routeFilesOf(project).has(path);
  const runsOnServer = app.routers.includes('next-app') && !hasDirective(program.body, 'use client');
  const imports = valueImportsOf(source);
  const isMarked = imports.some((node) => MARKER.test(node.source.value) || (runsOnServer && needsNode(node)));
  const isComponent = runsOnServer && /x$|\.js$/.test(file) && /<\/[\w.]*>|\/>/.test(text);
  // TanStack Start's apps also give that name to files of server functions, which screens call.
  const holdsFunctions = app.routers.includes('tanstack-file') && text.includes('createServerFn');
  // As in Next's guide to translations, where the mark only keeps the client's bundle small.
  const isDictionary =
    project.settings?.samples && /dictionar/i.test(file) && imports.length === 1 && /import\([^)]*\.json/.test(text);
  const isServers = !holdsFunctions && !isDictionary && (NAMED_AS_SERVER.test(file) || (isMarked && !isComponent));
  const whole = hasDirective(program.body, 'use server') ? 'serverAction' : isServers ? 'serverValue' : undefined;
  return { whole: isRoute ? undefined : whole, isRoute, runsOnServer };
}

/** The framework app that a module of the project lies in. A workspace's shared packages count as the first one's. */
export function frameworkAppOf({ dir, catalog: { apps } }: Project, path: string): App | undefined {
  const file = relativePath(dir, path);
  if (!isAppModule(path) || isGeneratedPath(file) || /(^|\/)\.storybook\//.test(file)) return undefined;
  const owners = apps.filter(({ root }) => isInside(resolve(dir, root), path));
  const [owner] = owners.toSorted((a, b) => b.root.length - a.root.length);
  if (owner && hasServerCode(owner)) return owner;
  return owner?.entry === undefined ? apps.find(hasServerCode) : undefined;
}

const routeFiles = new WeakMap<Catalog, Set<string>>();

/** Route modules, and the files that they pass on as their own. Stories import those whole. */
export function routeFilesOf({ dir, sources, catalog }: Project): Set<string> {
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
