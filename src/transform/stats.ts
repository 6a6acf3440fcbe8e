import { resolve } from 'node:path';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Project } from './project.ts';
import { trueGraph, type Graph } from './true-graph.ts';
import { contentMarks, type SampleCodes } from './unseen/content-marks.ts';
import { unseenInputs } from './unseen/unseen-inputs.ts';

interface Stats {
  modules?: { id?: unknown; name?: string; reasons?: { moduleName?: string | null }[] }[];
}

/** What both builders hand to Storybook, which writes `preview-stats.json` from it. */
export interface StatsSource {
  toJson(...options: unknown[]): Stats;
}

/** What only the finished build knows. */
export interface BuildFacts {
  envDir?: string;
  samples?: SampleCodes;
}

/** Makes the stats that TurboSnap traces show what each story really depends on. */
export function narrowStats<Source extends StatsSource>(
  project: Project,
  source: Source,
  facts: BuildFacts = {},
): Source {
  const toJson = source.toJson.bind(source);
  return Object.assign(source, { toJson: (...options: unknown[]) => narrow(project, toJson(...options), facts) });
}

function narrow(project: Project, stats: Stats, facts: BuildFacts): Stats {
  if (!stats.modules) return stats;
  const imports: Graph = new Map();
  const importsOf = (name: string): Set<string> => memo(imports, name, () => new Set());
  for (const { name = '', reasons = [] } of stats.modules) {
    importsOf(name);
    for (const { moduleName } of reasons) if (moduleName) importsOf(moduleName).add(name);
  }
  // Under webpack a name may start with its loaders.
  const files = new Map<string, string>();
  const fileOf = (name: string): string =>
    memo(files, name, () => relativePath(project.dir, resolve(name.replace(/^.*!/, '').replace(/\?.*/, ''))));
  const listed = new Set(stats.modules.map(({ name }) => name));
  const unseen = addUnseen(project, imports, fileOf, facts).filter((name) => !listed.has(name));
  const importers = new Map<string, Set<string>>();
  for (const [importer, targets] of trueGraph(project, imports, fileOf)) {
    for (const target of targets) memo(importers, target, () => new Set()).add(importer);
  }
  const all: Stats['modules'] = [...stats.modules, ...unseen.map((name) => ({ id: name, name }))];
  const modules = all.map((module) => {
    const wanted = importers.get(module.name ?? '') ?? new Set();
    const kept = module.reasons?.filter(({ moduleName }) => !moduleName || wanted.has(moduleName)) ?? [];
    const known = new Set(kept.map(({ moduleName }) => moduleName));
    const added = [...wanted].filter((name) => !known.has(name)).map((moduleName) => ({ moduleName }));
    return { ...module, reasons: [...kept, ...added] };
  });
  return { ...stats, modules };
}

/** Returns the names of the modules that it has given importers. */
function addUnseen(project: Project, imports: Graph, fileOf: (name: string) => string, facts: BuildFacts): string[] {
  const nameOf = (file: string): string => relativePath('.', resolve(project.dir, file)).replace(/^(?!\.\.\/)/, './');
  const namesByFile = new Map<string, string[]>();
  const bundled: Graph = new Map();
  for (const [name, targets] of imports) {
    memo(namesByFile, fileOf(name), () => []).push(name);
    const imported = memo(bundled, fileOf(name), () => new Set());
    for (const target of targets) imported.add(fileOf(target));
  }
  const added = new Set<string>();
  const unseen = [...unseenInputs(project, bundled, facts.envDir), ...contentMarks(project, bundled, facts.samples)];
  for (const [importer, files] of unseen) {
    const missing = [...files].filter((file) => file !== importer && !bundled.get(importer)?.has(file)).map(nameOf);
    // Both versions of TurboSnap join the modules of one file, whatever their queries.
    for (const name of namesByFile.get(importer) ?? [nameOf(importer)])
      for (const target of missing) memo(imports, name, () => new Set()).add(target);
    for (const target of missing) added.add(target);
  }
  for (const name of added) memo(imports, name, () => new Set());
  return [...added];
}
