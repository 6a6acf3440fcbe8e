import { INPUT_QUERY } from '../catalog/code.ts';

interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  addDependency(path: string): void;
  getOptions(): LoaderOptions;
  callback(error: null, code: string, map?: unknown): void;
}

/** The preset hands over the transform, which knows the project. */
export interface LoaderOptions {
  transform(source: string, path: string, query: string): string | undefined;
  /** A file that changes when the transform would give another result for the same source. */
  dependency: string;
}

/** The edits stay on their lines, so the incoming source map still fits closely. */
export default function screenFactoryLoader(this: LoaderContext, source: string, map?: unknown): void {
  const { transform, dependency } = this.getOptions();
  this.addDependency(dependency);
  this.callback(null, transform(source, this.resourcePath, this.resourceQuery) ?? source, map);
}

/** A file that is imported only to be in the graph needs no content, and no other loader. */
export function pitch(this: LoaderContext): string | undefined {
  if (this.resourceQuery !== INPUT_QUERY) return undefined;
  this.addDependency(this.resourcePath);
  return 'export {};';
}
