import { resolve } from 'node:path';
import type { App, RouterKind } from '../catalog/model.ts';
import type { DerivedShell, ShellScreen } from '../catalog/shell.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Sources } from '../source/sources.ts';
import { addressStyleOf } from './address-style.ts';
import { AppGraph } from './app-graph.ts';
import { copyShell, mountedTree, type Part } from './copy-shell.ts';
import { findMount } from './mount.ts';
import { hasCurrentRouteTree, routeFilesOf, wiringOf } from './wiring.ts';

export interface ShellRequest {
  dir: string;
  sources: Sources;
  app: App;
  screens: ShellScreen[];
  /** The folder that generated code will lie in. */
  outDir: string;
  part: Part;
}

/**
 * Decides how an app's stories start. Routed screens run the entry itself. A copy is made only for a configured shell,
 * for `eject`, and for screens with no route in an app that has no route table to stand in.
 * Undefined when neither can be done.
 */
export function deriveShell(request: ShellRequest): DerivedShell | undefined {
  const { dir, sources, app, outDir, part } = request;
  if (app.entry === undefined) return undefined;
  const entry = resolve(dir, app.entry);
  const mount = findMount(sources, entry);
  // A screen that is only an address needs the entry to run, and has no place in the app's source.
  const isAddress = ({ routing }: ShellScreen): boolean => routing?.router === 'address';
  const addresses = request.screens.filter(isAddress).flatMap(({ routes }) => routes);
  const screens = request.screens.filter((screen) => !isAddress(screen));
  const hasRoutes = screens.some(({ routes }) => routes.length > 0);
  const runsEntry = part === 'app' && (hasRoutes || addresses.length > 0);
  if (!mount && !runsEntry) return undefined;

  const mountFile = mount?.scope.file.path;
  const graph = new AppGraph(sources, dir, screens, [...new Set([entry, mountFile ?? entry])]);
  const hasTable = hasRoutes && mount !== undefined && mountedTree(graph, mount).reach.table;
  const routeFiles = routeFilesOf(dir, screens);
  const buildsRouteTree = routeFiles.length > 0 && !hasCurrentRouteTree(graph, routeFiles);
  const hasUnrouted = screens.some(({ routes }) => routes.length === 0);
  const needsCopy = { app: !hasTable && hasUnrouted, routes: hasTable, providers: true }[part];
  const copy = mount && needsCopy ? copyShell({ dir, outDir, graph, entry, mount, part, buildsRouteTree }) : undefined;
  const usesDom = [...graph.copied].some((path) => sources.text(path)?.includes('react-router-dom'));
  return {
    inputs: [],
    ownScreens: [],
    ...copy,
    runsEntry,
    rootId: mount?.rootId,
    usesDeclarations: graph.isImportedBack,
    reactRouter: hasTable && app.routers.some(isReactRouter) ? `react-router${usesDom ? '-dom' : ''}` : undefined,
    address: addressStyleOf(graph),
    rootRoute: buildsRouteTree ? relativePath(dir, routeFiles[0] ?? '') : undefined,
    wiring: wiringOf({
      dir,
      graph,
      screens,
      addresses,
      entry: runsEntry ? entry : undefined,
      mount: mountFile,
      buildsRouteTree,
    }),
  };
}

function isReactRouter(router: RouterKind): boolean {
  return router === 'react-router' || router === 'react-admin' || router === 'refine';
}
