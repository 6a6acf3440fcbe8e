import type { Catalog } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import { loadSettings } from '../config/load-settings.ts';
import { discover } from '../discover/discover.ts';
import { openSources, type Sources } from '../source/sources.ts';

/** The config's diagnostics come first among the catalog's. */
export async function readCatalog(dir: string): Promise<{ settings: Settings; catalog: Catalog; sources: Sources }> {
  const { settings, diagnostics } = await withOutputOnStderr(() => loadSettings(dir));
  const sources = openSources(dir);
  const catalog = discover(dir, settings, sources);
  return { settings, sources, catalog: { ...catalog, diagnostics: [...diagnostics, ...catalog.diagnostics] } };
}

/** What a config file logs must not get into the JSON. */
async function withOutputOnStderr<Result>(action: () => Promise<Result>): Promise<Result> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await action();
  } finally {
    process.stdout.write = write;
  }
}
