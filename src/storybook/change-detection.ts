import { INPUT_QUERY, isGeneratedPath } from '../catalog/code.ts';
import { SCRIPT_FILE } from '../source/source-file.ts';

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
 * Storybook's change detection drops the query of an import, so it would go from the route table, which is only an
 * input, on to every screen. Each story would then depend on the whole app, and count as changed by any edit.
 */
export function experimental_importParsers(existing: ImportParser[] = []): ImportParser[] {
  const parser: ImportParser = {
    extensions: ['.js'],
    async parse({ filePath, source }, context) {
      const edges = await context.parseScriptWithOxc(source, filePath);
      const isShared = isGeneratedPath(filePath) && !filePath.endsWith('.stories.js');
      return isShared ? edges.filter((edge) => !isScriptInput(edge)) : edges;
    },
  };
  return [parser, ...existing];
}

function isScriptInput({ specifier }: Edge): boolean {
  return specifier.endsWith(INPUT_QUERY) && SCRIPT_FILE.test(specifier.slice(0, -INPUT_QUERY.length));
}
