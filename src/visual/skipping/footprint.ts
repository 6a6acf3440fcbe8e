import type { BuildFiles } from './build-files.ts';

/**
 * The files that a story loaded, in a form that outlives their names. A chunk is known by where other files refer to
 * it, so two chunks that are both called `index` cannot be taken for each other.
 */
export type Footprint = {
  /** Set on a file that is asked for by a fixed name: iframe.html, an image, a font. */
  path?: string;
  hash: string;
  /** For each reference to a loaded chunk: its position in this file, and that chunk's index in the footprint. */
  links: [position: number, index: number][];
}[];

export function footprintOf(files: BuildFiles, loaded: string[]): Footprint {
  const isLoaded = new Set(loaded);
  const referred = new Set(loaded.flatMap((path) => files(path).references));
  const footprint: Footprint = [];
  const indexes = new Map<string, number>();
  const visit = (path: string, isRoot: boolean): number => {
    const seen = indexes.get(path);
    if (seen !== undefined) return seen;
    const { hash, references } = files(path);
    const links: Footprint[number]['links'] = [];
    const index = footprint.push({ ...(isRoot && { path }), hash, links }) - 1;
    indexes.set(path, index);
    for (const [position, chunk] of references.entries()) {
      if (isLoaded.has(chunk)) links.push([position, visit(chunk, false)]);
    }
    return index;
  };
  // The second round takes in chunks that refer only to each other.
  for (const path of [...loaded.filter((file) => !referred.has(file)), ...loaded]) visit(path, true);
  return footprint;
}

/** Whether following the same references through this build arrives at the same contents. */
export function fitsBuild(footprint: Footprint, files: BuildFiles): boolean {
  const paths = footprint.map(({ path }) => path);
  const fits = footprint.every(({ hash, links }, index) => {
    const path = paths[index];
    const file = path === undefined ? undefined : files(path);
    return (
      file?.hash === hash &&
      links.every(([position, target]) => (paths[target] ??= file.references[position]) === file.references[position])
    );
  });
  return fits && new Set(paths).size === paths.length;
}
