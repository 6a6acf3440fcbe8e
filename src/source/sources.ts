import { ResolverFactory } from 'oxc-resolver';
import { parseSource, readText, type SourceFile } from './source-file.ts';

/** A project's source files, read on demand and remembered. Every path is absolute. */
export interface Sources {
  /** Undefined when the file is missing, unreadable or not JavaScript or TypeScript. */
  read(path: string): SourceFile | undefined;
  /** The project file (of any type) that an import names. Undefined for packages and for what is not found. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The project files that `path` imports or re-exports at run time, statically or not. */
  importsOf(path: string): string[];
  /** Forgets a file that was changed, added or deleted. */
  invalidate(path: string): void;
}

export function openSources(_dir: string): Sources {
  const files = new Map<string, SourceFile | undefined>();
  const resolver = new ResolverFactory({ extensions: ['.tsx', '.ts', '.jsx', '.js', '.mjs'], tsconfig: 'auto' });
  const sources: Sources = {
    read(path) {
      if (!files.has(path) && /\.[cm]?[jt]sx?$/.test(path)) files.set(path, parseSource(path, readText(path)));
      return files.get(path);
    },
    resolve(specifier, importer) {
      const { path } = resolver.resolveFileSync(importer, specifier);
      return path?.includes('node_modules') ? undefined : path;
    },
    importsOf(path) {
      const text = sources.read(path)?.text ?? '';
      const specifiers = [...text.matchAll(/(?:from|import)\s*\(?\s*['"]([^'"]+)['"]/g)].map((match) => match[1] ?? '');
      return specifiers.flatMap((specifier) => sources.resolve(specifier, path) ?? []);
    },
    invalidate(path) {
      files.delete(path);
      resolver.clearCache();
    },
  };
  return sources;
}
