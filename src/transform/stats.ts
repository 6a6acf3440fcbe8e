import { resolve } from 'node:path';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Project } from './project.ts';
import { trueGraph, type Graph } from './true-graph.ts';

interface Stats {
  modules?: { name?: string; reasons?: { moduleName?: string | null }[] }[];
}

/** What both builders hand to Storybook, which writes `preview-stats.json` from it. */
export interface StatsSource {
  toJson(...options: unknown[]): Stats;
}

/** Makes the stats that TurboSnap traces show what each story really depends on. */
export function narrowStats<Source extends StatsSource>(project: Project, source: Source): Source {
  const toJson = source.toJson.bind(source);
  return Object.assign(source, { toJson: (...options: unknown[]) => narrow(project, toJson(...options)) });
}

function narrow(project: Project, stats: Stats): Stats {
  const imports: Graph = new Map();
  const importsOf = (name: string): Set<string> => memo(imports, name, () => new Set());
  for (const { name = '', reasons = [] } of stats.modules ?? []) {
    importsOf(name);
    for (const { moduleName } of reasons) if (moduleName) importsOf(moduleName).add(name);
  }
  // Under webpack a name may start with its loaders.
  const files = new Map<string, string>();
  const fileOf = (name: string): string =>
    memo(files, name, () => relativePath(project.dir, resolve(name.replace(/^.*!/, '').replace(/\?.*/, ''))));
  const importers = new Map<string, Set<string>>();
  for (const [importer, targets] of trueGraph(project, imports, fileOf)) {
    for (const target of targets) memo(importers, target, () => new Set()).add(importer);
  }
  const modules = stats.modules?.map((module) => {
    const wanted = importers.get(module.name ?? '') ?? new Set();
    const kept = module.reasons?.filter(({ moduleName }) => !moduleName || wanted.has(moduleName)) ?? [];
    const known = new Set(kept.map(({ moduleName }) => moduleName));
    const added = [...wanted].filter((name) => !known.has(name)).map((moduleName) => ({ moduleName }));
    return { ...module, reasons: [...kept, ...added] };
  });
  return { ...stats, modules };
}
