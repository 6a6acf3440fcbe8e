import { INPUT_QUERY } from '../catalog/code.ts';
import { isAppModule, transformModule, type TransformOptions } from './transform-module.ts';

interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  addDependency(path: string): void;
  getOptions(): TransformOptions;
  callback(error: null, code: string, map?: unknown): void;
}

/** The edits stay on their lines, so the incoming source map still fits closely. */
export default function screenFactoryLoader(this: LoaderContext, source: string, map?: unknown): void {
  const result = isAppModule(this.resourcePath)
    ? transformModule(source, this.resourcePath, this.getOptions())
    : undefined;
  this.callback(null, result?.code ?? source, map);
}

/** A file that is imported only to be in the graph needs no content, and no other loader. */
export function pitch(this: LoaderContext): string | undefined {
  if (this.resourceQuery !== INPUT_QUERY) return undefined;
  this.addDependency(this.resourcePath);
  return 'export {};';
}
