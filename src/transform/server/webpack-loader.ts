interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  getOptions(): { transform(source: string, path: string): string | undefined };
}

/** Runs before whatever compiles the source. The preset hands over the transform, which knows the project. */
export default function serverCodeLoader(this: LoaderContext, source: string): string {
  return (
    (/\braw\b/.test(this.resourceQuery) ? undefined : this.getOptions().transform(source, this.resourcePath)) ?? source
  );
}
