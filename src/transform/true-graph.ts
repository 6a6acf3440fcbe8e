import { posix } from 'node:path';
import { isGeneratedPath, SCREENS_FOLDER } from '../catalog/code.ts';
import type { Screen } from '../catalog/model.ts';
import { closure } from '../source/importers.ts';
import { memo } from '../source/memo.ts';
import type { Project } from './project.ts';

/** For each module, those that it imports. */
export type Graph = Map<string, Set<string>>;

const GLOBAL_STYLESHEET = /(?<!\.module)\.(css|s[ac]ss|less|styl)$/;

interface Routing {
  isTable(file: string): boolean;
  /** As in `Wiring`, for all apps. */
  routed: Map<string, boolean>;
}

const known = new WeakMap<object, Routing>();

export function routingOf({ wirings }: Project): Routing {
  return memo(known, wirings, () => {
    const tables = new Set(wirings.flatMap((wiring) => wiring.tables));
    return {
      isTable: (file) => tables.has(file) || (isGeneratedPath(file) && !file.endsWith('.stories.js')),
      routed: new Map(wirings.flatMap((wiring) => Object.entries(wiring.routed))),
    };
  });
}

/** The screen's file, and with routes in files those of its layouts. */
export function ownFilesOf({ file, routing }: Screen): string[] {
  const links = routing?.chain?.flatMap((link) => [link.file, link.lazyFile ?? link.file]) ?? [];
  return [...new Set([file, ...links])];
}

/**
 * An entry imports every screen, so by the bundler's graph each story depends on all of them. In this one a route
 * table keeps only the stylesheets of the screens that load with it, and each story imports its own screen.
 * `fileOf` gives a module's path relative to the project folder.
 */
export function trueGraph(project: Project, imports: Graph, fileOf: (module: string) => string): Graph {
  const { isTable, routed } = routingOf(project);
  const byFile = new Map<string, string[]>();
  for (const module of imports.keys()) memo(byFile, fileOf(module), () => []).push(module);

  const graph: Graph = new Map();
  const bundled = new Map<string, string[]>();
  for (const [module, targets] of imports) {
    const cut = isTable(fileOf(module)) ? [...targets].filter((target) => routed.has(fileOf(target))) : [];
    const kept = new Set(targets);
    for (const target of cut) kept.delete(target);
    graph.set(module, kept);
    if (cut.length > 0)
      bundled.set(
        module,
        cut.filter((target) => routed.get(fileOf(target))),
      );
  }
  for (const [table, screens] of bundled) {
    const stylesheets = [...reachable(graph, screens)].filter((module) => GLOBAL_STYLESHEET.test(fileOf(module)));
    for (const stylesheet of stylesheets) graph.get(table)?.add(stylesheet);
  }
  for (const [name, { screen }] of project.generated) {
    const own = screen ? ownFilesOf(screen).flatMap((file) => byFile.get(file) ?? []) : [];
    for (const story of byFile.get(posix.join(SCREENS_FOLDER, name)) ?? [])
      for (const module of own) graph.get(story)?.add(module);
  }
  return graph;
}

export function reachable(graph: Graph, starts: Iterable<string>, stops?: Set<string>): Set<string> {
  return closure(starts, (module) => [...(graph.get(module) ?? [])].filter((next) => !stops?.has(next)));
}
