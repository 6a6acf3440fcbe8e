import type { Catalog, Screen } from '../catalog/model.ts';
import type { Wiring } from '../catalog/shell.ts';
import type { Settings } from '../catalog/settings.ts';
import type { Sources } from '../source/sources.ts';

/** What the bundler's plugins need of an open project. */
export interface Project {
  dir: string;
  sources: Sources;
  /** Read anew for each module, since routes come and go under a dev server. */
  catalog: Catalog;
  settings?: Settings;
  wirings: Wiring[];
  /** The files of `.screens/`, by name. */
  generated: ReadonlyMap<string, { screen?: Screen }>;
  samples?: {
    warmUp(): void;
    moduleOf(screenId: string): Promise<string | undefined>;
    onChange(listener: (screenIds: string[]) => void): () => void;
  };
  onChange(listener: () => void): () => void;
}

/** The apps' entry files, relative to the project folder. */
export function entriesOf({ catalog }: Project): string[] {
  return catalog.apps.flatMap(({ entry }) => entry ?? []);
}
