import type { Sighting } from './missing-screens.ts';
import { readAddresses } from './page/addresses.ts';
import { readTree } from './page/fibers.ts';
import { observationOf, type Viewer } from './viewer.ts';

/** Gathers the routes and links that stories have. */
export class Lookout {
  readonly sightings: Sighting[] = [];
  readonly #known: Set<string>;

  constructor(knownRoutes: string[]) {
    this.#known = new Set(knownRoutes);
  }

  /** Reads the story that is on show. It may load more code into the page, so take pictures first. */
  async look(viewer: Viewer, storyId: string): Promise<void> {
    const read = async (toLoad: string[]): Promise<Sighting> => {
      const sighting = { storyId, ...(await viewer.use(({ page }) => readTree(page, readAddresses, toLoad))) };
      this.sightings.push(sighting);
      return sighting;
    };
    const { routes } = await read([]);
    const unknown = routes.flatMap(({ path, isLazy }) => (isLazy && !this.#known.has(path) ? path : []));
    for (const path of unknown) this.#known.add(path);
    // If another route's code fails, this story is not to blame, and that route is reported as a page.
    if (unknown.length > 0) await read(unknown).catch(observationOf);
  }
}
