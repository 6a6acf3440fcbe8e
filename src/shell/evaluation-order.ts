import { memo } from '../source/memo.ts';
import type { AppGraph } from './app-graph.ts';
import type { ModuleScope } from './module-scope.ts';

/** The order in which a browser would evaluate the copied files and meet their imports. */
export interface EvaluationOrder {
  files: ModuleScope[];
  /** Of the import statement that starts at `at`. */
  rankOf(scope: ModuleScope, at: number): number;
}

export function evaluationOrder(graph: AppGraph, entry: string): EvaluationOrder {
  const files: ModuleScope[] = [];
  const ranks = new Map<ModuleScope, Map<number, number>>();
  const visited = new Set<string>();
  let rank = 0;

  function visit(path: string | undefined): void {
    const scope = path !== undefined && graph.copied.has(path) && !visited.has(path) ? graph.scope(path) : undefined;
    if (!scope) return;
    visited.add(scope.file.path);
    const statements = [...scope.imports.values(), ...scope.bareImports].toSorted((a, b) => a.at - b.at);
    for (const { specifier, at, isType } of statements) {
      if (!isType) visit(graph.sources.resolve(specifier, scope.file.path));
      memo(ranks, scope, () => new Map()).set(at, rank++);
    }
    for (const specifier of scope.stars) visit(graph.sources.resolve(specifier, scope.file.path));
    files.push(scope);
  }

  visit(entry);
  // What is left is imported on demand, so it comes last.
  for (const path of graph.copied) visit(path);
  return { files, rankOf: (scope, at) => ranks.get(scope)?.get(at) ?? rank };
}
