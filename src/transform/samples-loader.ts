export interface SamplesLoaderOptions {
  codeOf(path: string): Promise<string | undefined>;
  /** A file that changes whenever some shapes have. */
  dependency: string;
}

interface LoaderContext {
  resourcePath: string;
  addDependency(path: string): void;
  cacheable(flag: boolean): void;
  getOptions(): SamplesLoaderOptions;
}

export default async function samplesLoader(this: LoaderContext, source: string): Promise<string> {
  const { codeOf, dependency } = this.getOptions();
  // Webpack's cache on the disk would outlive an edit made while it was not running.
  this.cacheable(false);
  this.addDependency(dependency);
  return (await codeOf(this.resourcePath)) ?? source;
}
