import type { ProjectSpec } from '../declare/spec.ts';
import { reloadPage } from '../page/address.ts';
import { parkRootElement } from '../page/document.ts';
import { shownStory } from '../story/showing.ts';
import { selectedStory } from '../host/preview.ts';
import { installHooks } from './hooks.ts';

interface HotContext {
  on(event: string, listener: (update: { path?: string }) => unknown): void;
}

/** Called by `.screens/project.js`. */
export function defineProject(project: ProjectSpec, hot?: HotContext): ProjectSpec {
  // Vite would ask its server for the app's address.
  hot?.on('vite:beforeFullReload', ({ path }) => path?.endsWith('.html') || reloadPage());
  // A mended module does not bring back a tree that has crashed.
  hot?.on('vite:afterUpdate', () => selectedStory() && shownStory()?.report.error && reloadPage());
  installHooks();
  parkRootElement(project);
  return project;
}

interface SwrConfig {
  defaultValue: {
    cache: Map<string, unknown>;
    mutate(filter: () => boolean, data: undefined, options: object): unknown;
  };
}

/** SWR keeps its default cache inside the package, out of reach of re-evaluation. */
export async function resetSwr({ SWRConfig: { defaultValue } }: { SWRConfig: SwrConfig }): Promise<void> {
  // This also forgets recent requests, which SWR would otherwise not repeat.
  await defaultValue.mutate(() => true, undefined, { revalidate: true });
  defaultValue.cache.clear();
}
