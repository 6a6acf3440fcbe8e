import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { SHARES_FILE, type ChunkShares } from '../catalog/chunk-shares.ts';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Project } from './project.ts';
import { narrowStats, type BuildFacts, type StatsSource } from './stats.ts';
import { reachable, routingOf, trueGraph, type Graph } from './true-graph.ts';
import { sampleCodesOf } from './unseen/content-marks.ts';

/** Keeps TurboSnap and the skipping of `screen-factory test` precise to the screen, although stories run the entry. */
export function graphPlugin(project: Project): Plugin {
  const facts: BuildFacts = {};
  return {
    name: 'screen-factory:graph',
    apply: 'build',
    configResolved({ plugins, envDir }) {
      facts.envDir = envDir || undefined;
      for (const plugin of plugins as unknown as { storybookGetStats?(): StatsSource }[]) {
        const getStats = plugin.storybookGetStats?.bind(plugin);
        if (getStats) plugin.storybookGetStats = () => narrowStats(project, getStats(), facts);
      }
    },
    async generateBundle(_, bundle) {
      facts.samples = await sampleCodesOf(project);
      if (![...routingOf(project).routed.values()].includes(true)) return;
      const imports: Graph = new Map();
      for (const id of this.getModuleIds()) {
        const { importedIds = [], dynamicallyImportedIds = [] } = this.getModuleInfo(id) ?? {};
        imports.set(id, new Set([...importedIds, ...dynamicallyImportedIds]));
      }
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      this.emitFile({
        type: 'asset',
        fileName: SHARES_FILE,
        source: JSON.stringify(sharesOf(project, imports, chunks)),
      });
    },
  };
}

interface Chunk {
  fileName: string;
  modules: Record<string, { readonly code: string | null }>;
}

function sharesOf(project: Project, imports: Graph, chunks: Chunk[]): ChunkShares {
  const files = new Map([...imports.keys()].map((id) => [id, relativePath(project.dir, id.replace(/^\0|\?.*/g, ''))]));
  const fileOf = (id: string): string => files.get(id) ?? '';
  const graph = trueGraph(project, imports, fileOf);
  const ids = [...imports.keys()];
  const screenOf = (id: string) =>
    fileOf(id).startsWith(`${SCREENS_FOLDER}/`)
      ? project.generated.get(fileOf(id).slice(SCREENS_FOLDER.length + 1))
      : undefined;
  const stories = new Set(ids.filter((id) => screenOf(id)?.screen));
  const roots = ids.filter(
    (id) => (screenOf(id) && !stories.has(id)) || /(^|\/)(iframe\.html|preview\.\w+)$/.test(fileOf(id)),
  );
  const common = reachable(graph, roots, stories);
  const bundled = routingOf(project).routed;
  const partial = reachable(
    graph,
    ids.filter((id) => bundled.get(fileOf(id)) && !common.has(id)),
    common,
  );
  const users = new Map<string, string[]>();
  for (const story of stories) {
    const screenId = screenOf(story)?.screen?.id ?? '';
    for (const id of reachable(graph, [story], common)) if (partial.has(id)) memo(users, id, () => []).push(screenId);
  }

  const hash = (parts: string[]): string => createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 16);
  const shares: ChunkShares = {};
  for (const { fileName, modules } of chunks) {
    const own = Object.keys(modules);
    if (!own.some((id) => partial.has(id))) continue;
    const hashes = new Map(own.map((id) => [id, hash([fileOf(id), modules[id]?.code ?? ''])]));
    const byScreen = new Map<string, string[]>();
    for (const [id, code] of hashes)
      for (const screenId of users.get(id) ?? []) memo(byScreen, screenId, () => []).push(code);
    shares[fileName] = {
      common: hash([...hashes].flatMap(([id, code]) => (partial.has(id) ? [] : code))),
      screens: Object.fromEntries([...byScreen].map(([screenId, codes]) => [screenId, hash(codes)])),
    };
  }
  return shares;
}
