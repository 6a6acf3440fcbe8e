import { basename, posix } from 'node:path';
import { isGeneratedPath } from '../catalog/code.ts';
import { relativePath } from '../source/relative-path.ts';
import { ownFilesOf, routingOf } from '../transform/true-graph.ts';
import { projectOf, type PresetOptions } from './project-of.ts';

interface Edge {
  specifier: string;
}

interface ImportParser {
  extensions: string[];
  parse(
    file: { filePath: string; source: string },
    context: { parseScriptWithOxc(source: string, path: string): Promise<Edge[]> },
  ): Promise<Edge[]>;
}

/**
 * Storybook's change detection would go from the entry on to every screen, so any edit would mark every story. Here a
 * route table loses its screens, and each story gains its own.
 */
export async function experimental_importParsers(
  existing: ImportParser[] = [],
  options: PresetOptions,
): Promise<ImportParser[]> {
  const project = await projectOf(options);
  const parser: ImportParser = {
    extensions: ['.js', '.jsx', '.ts', '.tsx'],
    async parse({ filePath, source }, context) {
      const edges = await context.parseScriptWithOxc(source, filePath);
      const screen = isGeneratedPath(filePath) ? project.generated.get(basename(filePath))?.screen : undefined;
      if (screen) {
        return [...edges, ...ownFilesOf(screen).map((file) => ({ ...edges[0], specifier: posix.join('..', file) }))];
      }
      const { isTable, routed } = routingOf(project);
      if (!isTable(relativePath(project.dir, filePath))) return edges;
      return edges.filter(({ specifier }) => {
        const target = project.sources.resolve(specifier, filePath);
        return !target || !routed.has(relativePath(project.dir, target));
      });
    },
  };
  return [parser, ...existing];
}
