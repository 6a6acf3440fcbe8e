import type { Node } from 'oxc-parser';
import { walk } from '../source/walk.ts';
import type { AppGraph } from './app-graph.ts';
import { declarationsOf, referencesWithin, UNNAMED_DEFAULT, type ModuleScope } from './module-scope.ts';
import { requestOf } from './requests.ts';
import { isRouteTree, roleOf } from './router-imports.ts';

/** What a piece of copied code leads to, through any number of names and files. */
export interface Reach {
  /** Screen ids. */
  screens: Set<string>;
  /** It renders a route table. */
  table: boolean;
  /** It uses anything that the shell replaces: a screen, a router or a table. */
  replaced: boolean;
}

export interface Binding {
  scope: ModuleScope;
  name: string;
}

/** The copied declaration that a module-level name stands for. */
export function bindingOf(graph: AppGraph, scope: ModuleScope, name: string): Binding | undefined {
  const entry = scope.imports.get(name);
  if (!entry) return declarationsOf(scope, name).length > 0 ? { scope, name } : undefined;
  const origin = graph.originOf(scope.file.path, entry);
  const target = origin && graph.copied.has(origin.path) ? graph.scope(origin.path) : undefined;
  const local = origin && target?.exports.get(origin.name);
  return target && local !== undefined && !target.imports.has(local) ? { scope: target, name: local } : undefined;
}

/** The screen that a copied file declares under a top-level name. */
export function screenDeclaredAs(graph: AppGraph, { scope, name }: Binding): string | undefined {
  const localOf = (screen: { export: string | null; name: string }): string | undefined =>
    screen.export === null ? screen.name : scope.exports.get(screen.export);
  return graph.screensIn(scope.file.path).find((screen) => localOf(screen) === name)?.id;
}

export function reachOf(graph: AppGraph, scope: ModuleScope, node: Node): Reach {
  const reach: Reach = { screens: new Set(), table: false, replaced: false };
  const seen = new Set<Node>();
  const pending: [ModuleScope, Node][] = [[scope, node]];

  function addFile(path: string, name: string): void {
    const own = graph.screensIn(path);
    const named = own.filter((screen) => name === '*' || screen.export?.split('.')[0] === name);
    if (graph.isSlot(path) && graph.standsIn(path, name))
      for (const { id } of named.length > 0 ? named : own) reach.screens.add(id);
    const target = graph.copied.has(path) ? graph.scope(path) : undefined;
    for (const exported of !target ? [] : name === '*' ? graph.exportsOf(path) : [name]) {
      const local = target?.exports.get(exported);
      if (target && local !== undefined) addName(target, local);
    }
  }

  const followed = new Set<string>();
  function addName(from: ModuleScope, name: string): void {
    if (followed.has(`${from.file.path}#${name}`)) return;
    followed.add(`${from.file.path}#${name}`);
    const entry = from.imports.get(name);
    if (!entry) {
      const id = screenDeclaredAs(graph, { scope: from, name });
      if (id !== undefined) reach.screens.add(id);
      for (const declaration of declarationsOf(from, name)) pending.push([from, declaration.node]);
      return;
    }
    const role = roleOf(entry);
    reach.table ||= role === 'table';
    reach.replaced ||= role === 'table' || role === 'router' || isRouteTree(entry.specifier);
    const origin = entry.isType ? undefined : graph.originOf(from.file.path, entry);
    if (origin) addFile(origin.path, origin.name);
  }

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [from, current] = next;
    if (seen.has(current)) continue;
    seen.add(current);
    if (declarationsOf(from, UNNAMED_DEFAULT)[0]?.node === current) addName(from, UNNAMED_DEFAULT);
    for (const { name } of referencesWithin(from, current)) addName(from, name);
    walk(current, (inner) => {
      for (const path of requestOf(graph.sources, from, inner)?.files.values() ?? []) addFile(path, '*');
    });
  }
  reach.replaced ||= reach.screens.size > 0;
  return reach;
}
