import { dirname, resolve } from 'node:path';
import { keyOf, quote } from '../catalog/code.ts';
import { HOOKS } from '../catalog/hooks.ts';
import { shortHash } from '../catalog/ids.ts';
import { RUNTIME_PACKAGE } from '../catalog/model.ts';
import { matchRoute } from '../catalog/routes.ts';
import type { ShellScreen, SourceEdits, Wiring } from '../catalog/shell.ts';
import { relativePath } from '../source/relative-path.ts';
import type { AppGraph } from './app-graph.ts';
import { branchEdits } from './branches.ts';
import type { ModuleScope } from './module-scope.ts';
import { isRouteTree } from './router-imports.ts';

const CHOOSE = '__sfChoose';

export interface WiringRequest {
  dir: string;
  graph: AppGraph;
  screens: ShellScreen[];
  /** Those that alone declare a screen. */
  addresses?: string[];
  /** Absent when stories do not run it. */
  entry?: string;
  mount?: string;
  /** Whether TanStack's route tree comes from the runtime. */
  buildsRouteTree: boolean;
}

/** Finds which imports only route to screens, and the few edits that stories need on the way there. */
export function wiringOf({
  dir,
  graph,
  screens,
  addresses = [],
  entry,
  mount,
  buildsRouteTree,
}: WiringRequest): Wiring {
  const local = (path: string): string => relativePath(dir, path);
  const scopes = [...graph.copied].flatMap((path) => graph.scope(path) ?? []);
  const { bundled, needed } = screenImportsOf(graph, scopes);
  const tree = buildsRouteTree ? undefined : routeTreeOf(graph);
  const routeFiles = routeFilesOf(dir, screens).slice(1);
  for (const path of tree ? routeFiles : []) bundled.add(path);

  // The story of an address has no file of its own, so it depends on whatever the app may show there.
  for (const { file, routes } of screens) {
    const mayShow = (address: string) => routes.length === 0 || routes.some((route) => matchRoute(route, address));
    if (addresses.some(mayShow)) needed.add(resolve(dir, file));
  }

  const own = screens.filter(({ routing }) => !routing?.chain).map(({ file }) => resolve(dir, file));
  const slots = own.filter((path) => graph.isSlot(path) && !needed.has(path));
  const onDemand = slots.filter((path) => !bundled.has(path));
  const edits: Wiring['edits'] = {};
  for (const scope of scopes) {
    const { path, text } = scope.file;
    const choices = entry ? scope.statements.flatMap(({ node }) => branchEdits(graph, scope, node, CHOOSE)) : [];
    const appended = [
      choices.length > 0 && `function ${CHOOSE}(value, ...ids) { return ${HOOKS}?.choose(value, ...ids) ?? value; }`,
      path === entry && onDemand.length > 0 && offerOf(dir, entry, onDemand),
    ].filter(Boolean);
    const all = [
      ...choices.map((edit) => ({ ...edit, text: String(edit.text) })),
      ...(buildsRouteTree ? routeTreeEdits(scope) : []),
      ...appended.map((line) => ({ start: text.length, end: text.length, text: `\n;${line}` })),
    ];
    if (all.length > 0) edits[local(path)] = { hash: shortHash(text), edits: all };
  }
  const tables = [...graph.copied].filter((path) => !graph.isShared(path) || path === entry);
  return {
    mount: mount && local(mount),
    edits,
    tables: [...tables, ...(tree ? [tree] : [])].map(local),
    routed: Object.fromEntries([...slots, ...(tree ? routeFiles : [])].map((path) => [local(path), bundled.has(path)])),
  };
}

/** The screens' files that the tables import outright, and those from which they take more than a route needs. */
function screenImportsOf(graph: AppGraph, scopes: ModuleScope[]): { bundled: Set<string>; needed: Set<string> } {
  const [bundled, needed] = [new Set<string>(), new Set<string>()];
  for (const { file, imports, stars } of scopes) {
    const values = [...imports].filter(([, { isType }]) => !isType);
    for (const specifier of [...stars, ...values.map(([, entry]) => entry.specifier)]) {
      bundled.add(graph.sources.resolve(specifier, file.path) ?? '');
    }
    // What a barrel only passes on has a name that starts with a star.
    for (const [, entry] of values.filter(([name]) => !name.startsWith('*'))) {
      const origin = graph.originOf(file.path, entry);
      if (origin && !graph.standsIn(origin.path, origin.name)) needed.add(origin.path);
    }
  }
  return { bundled, needed };
}

/** In the entry, because an import from a story file would change how the bundler cuts the app into chunks. */
function offerOf(dir: string, entry: string, paths: string[]): string {
  const loaders = paths.map((path) => {
    const specifier = relativePath(dirname(entry), path).replace(/^(?!\.\.\/)/, './');
    return `${keyOf(relativePath(dir, path))}: () => import(${quote(specifier)})`;
  });
  return `${HOOKS}?.offer({ ${loaders.join(', ')} });`;
}

function routeTreeEdits({ file }: ModuleScope): SourceEdits['edits'] {
  return file.program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && isRouteTree(node.source.value)
      ? { start: node.source.start, end: node.source.end, text: quote(RUNTIME_PACKAGE) }
      : [],
  );
}

/** The files of TanStack's file routes, the root first. */
export function routeFilesOf(dir: string, screens: ShellScreen[]): string[] {
  const links = screens.flatMap(({ routing }) => (routing?.router === 'tanstack-file' && routing.chain) || []);
  return [...new Set(links.flatMap(({ file, lazyFile }) => [file, lazyFile ?? file]))].map((file) =>
    resolve(dir, file),
  );
}

function routeTreeOf({ sources, copied }: AppGraph): string | undefined {
  return [...copied].flatMap((path) => sources.importsOf(path)).find(isRouteTree);
}

/** TanStack's plugin, which writes the tree, does not run in Storybook: it also edits the user's route files. */
export function hasCurrentRouteTree(graph: AppGraph, routeFiles: string[]): boolean {
  const tree = routeTreeOf(graph);
  const scope = tree === undefined ? undefined : graph.scope(tree);
  if (!tree || !scope) return false;
  const listed = new Set(graph.sources.importsOf(tree));
  const isGone = (specifier: string): boolean => specifier.startsWith('.') && !graph.sources.resolve(specifier, tree);
  return routeFiles.every((path) => listed.has(path)) && ![...scope.imports.values()].some((i) => isGone(i.specifier));
}
