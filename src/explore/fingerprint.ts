import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Catalog, Screen } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import { ownVersion } from '../files/own-package.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { reachOf } from '../project/screen-files.ts';
import { closure } from '../source/importers.ts';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import { schemaFiles } from '../samples/schema-files.ts';
import { sourceImportsOf } from '../source/source-imports.ts';
import type { Sources } from '../source/sources.ts';

/** Gives a hash of all that a screen's exploring follows from, the same on every machine. `added` are new files of its states. */
export function openFingerprints(
  dir: string,
  sources: Sources,
  settings: Settings,
  { apps, screens }: Catalog,
  choices: unknown,
): (screen: Screen, added?: string[]) => string {
  const hashes = new Map<string, string>();
  const hashOf = (path: string): string =>
    memo(hashes, path, () => digest(readIfThere(path)?.replaceAll('\r\n', '\n') ?? ''));
  const paths = (files: (string | undefined)[]): string[] => files.flatMap((file) => (file ? resolve(dir, file) : []));
  const withImports = (starts: string[]): Set<string> => closure(starts, (path) => sourceImportsOf(sources, path));
  const routing = new Set(paths([...screens.map(({ file }) => file), ...apps.map(({ entry }) => entry)]));

  const configured = withImports(paths([settings.file, settings.defaults]));
  const ofApps = new Map(
    apps.map((app) => {
      const own = screens.filter((screen) => (screen.app ?? '.') === app.root);
      const schemas = paths(schemaFiles({ dir, sources }, app.root));
      const shared = [...configured, ...schemas, ...paths(['package.json', `${app.root}/package.json`, app.html])];
      return [app.root, { shared, filesOf: reachOf({ dir, tables: [], shell: settings.shell }, sources, app, own) }];
    }),
  );
  return (screen, added = []) => {
    const { shared = [], filesOf } = ofApps.get(screen.app ?? '.') ?? {};
    const run = [...(filesOf?.(screen) ?? [])];
    // Types are followed as well, but not into other screens.
    const files = new Set([
      ...shared,
      ...closure(run, (path) => sourceImportsOf(sources, path).filter((next) => !routing.has(next))),
      ...paths([...screen.useCases.map(({ recording }) => recording), ...added]),
    ]);
    return digest(
      JSON.stringify([
        ownVersion(),
        choices,
        [...files].map((path) => `${relativePath(dir, path)} ${hashOf(path)}`).sort(),
      ]),
    );
  };
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
