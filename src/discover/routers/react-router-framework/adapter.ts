import { join, resolve } from 'node:path';
import type { RouteModule } from '../../../catalog/model.ts';
import { exportedComponent, type Component } from '../../component.ts';
import { report, projectPath, type AppContext } from '../../context.ts';
import { joinRoute, type FoundRoute, type RouterAdapter } from '../adapter.ts';
import { configOption } from '../file-based/config-option.ts';
import { pageIn } from '../file-based/page-module.ts';
import { parentPage } from '../file-based/parents.ts';
import { dottedNames, nestedFolders, routesByConvention } from './conventions.ts';
import { readRoutes, textsOf, type Framework } from './route-config.ts';
import type { RouteEntry } from './route-entry.ts';

const PACKAGES = ['@react-router/dev', '@remix-run/dev', '@remix-run/react'];
const CONFIGS = ['react-router', 'remix', 'vite'];

/** React Router's framework mode, and Remix. */
export const reactRouterFramework: RouterAdapter = {
  kind: 'react-router-framework',
  isFileBased: true,
  findRoutes(app) {
    if (!PACKAGES.some((name) => app.dependencies.has(name))) return undefined;
    const [name = 'app'] = textsOf(configOption(app, CONFIGS, 'appDirectory')?.value);
    const folder = resolve(app.root, name);
    const root = moduleNamed(app, folder, 'root');
    if (!root) return undefined;
    const tree: RouteEntry = { file: root, id: 'root', path: '', children: routesOf({ app, folder }) };
    const lines = linesOf(tree);
    const indexes = new Set(lines.filter((line) => line.at(-1)?.index).map(addressOf));
    app.routeFiles.push(...lines.map((line) => (line.at(-1) ?? tree).file));
    return lines.flatMap((line): FoundRoute[] => {
      const { file, path, index, children } = line.at(-1) ?? tree;
      const route = addressOf(line);
      if (app.sources.text(file) === undefined) {
        const message = `The route ${route} names ${projectPath(app.dir, file)}, which does not exist.\nCorrect the file's name in the route config.`;
        report(
          app,
          'warning',
          'route-file-missing',
          { path: moduleNamed(app, folder, 'routes') ?? root, line: 1 },
          message,
        );
        return [];
      }
      const isOpen = path !== undefined && !indexes.has(route) && (line.length > 1 || children.length === 0);
      const own = index || isOpen ? screenIn(app, file, route) : undefined;
      const inside = () => children.map((child) => exportedComponent(app, child.file));
      const component = index || children.length === 0 ? own : parentPage(app, file, own, inside);
      return component ? [{ route, component, chain: line.map(moduleOf), loaders: [file] }] : [];
    });
  },
};

/** A catch-all route often only throws a 404 for its own error boundary to show. */
function screenIn(app: AppContext, file: string, route: string): Component | undefined {
  return pageIn(app, file) ?? (route.endsWith('*') ? exportedComponent(app, file, 'ErrorBoundary') : undefined);
}

function moduleNamed({ sources }: AppContext, folder: string, stem: string): string | undefined {
  const paths = ['tsx', 'ts', 'jsx', 'js', 'mts', 'mjs'].map((extension) => join(folder, `${stem}.${extension}`));
  return paths.find((path) => sources.text(path) !== undefined);
}

function routesOf(framework: Framework): RouteEntry[] {
  const { app, folder } = framework;
  const path = moduleNamed(app, folder, 'routes');
  const file = path === undefined ? undefined : app.sources.readLastGood(path);
  const config = file && (app.evaluator.exportOf(file.path, 'default') ?? app.evaluator.exportOf(file.path, 'routes'));
  if (file && config !== undefined) return readRoutes(framework, config, { file, node: file.program });

  const ignored = textsOf(configOption(app, CONFIGS, 'ignoredRouteFiles')?.value);
  const isRemix1 = /"@remix-run\/react":\s*"\D?1\./.test(app.sources.text(join(app.root, 'package.json')) ?? '');
  const convention = isRemix1 && !configOption(app, CONFIGS, 'v2_routeConvention') ? nestedFolders : dottedNames;
  const further = configOption(app, CONFIGS, 'routes');
  const added = further ? readRoutes(framework, further.value, further.site) : [];
  const taken = new Set(added.flatMap(linesOf).map((line) => line.at(-1)?.file));
  const found = routesByConvention(app, folder, join(folder, 'routes'), convention, ignored);
  return [...added, ...found.filter((route) => !taken.has(route.file))];
}

/** For each route, the routes from the top down to it. */
function linesOf(route: RouteEntry): RouteEntry[][] {
  return [[route], ...route.children.flatMap(linesOf).map((line) => [route, ...line])];
}

/** A path that starts with a slash repeats those of its parents. */
function addressOf(line: RouteEntry[]): string {
  const paths = line.map(({ path = '' }) => path);
  return joinRoute(
    ...paths.slice(
      Math.max(
        0,
        paths.findLastIndex((path) => /^\/./.test(path)),
      ),
    ),
  );
}

function moduleOf({ children: _children, ...module }: RouteEntry): RouteModule {
  return module;
}
