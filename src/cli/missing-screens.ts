import { countOf } from '../catalog/count-of.ts';
import { PACKAGE_NAME, type Screen } from '../catalog/model.ts';
import { compareText } from '../catalog/naming.ts';
import type { Settings } from '../catalog/settings.ts';
import { discover } from '../discover/discover.ts';
import { readExclusions } from '../discover/exclusions.ts';
import { openSources } from '../source/sources.ts';
import { findMissingScreens, type MissingScreen, type Sighting } from '../visual/missing-screens.ts';
import { indent } from './run-summary.ts';

/** Holds each app's sightings against its own screens. What the config excludes is not missing. */
export function missingFromCatalog(
  sightings: Sighting[],
  screens: Screen[],
  { dir, settings }: { dir: string; settings: Settings },
): MissingScreen[] {
  const appOf = new Map(screens.flatMap(({ app, useCases }) => useCases.map(({ storyId }) => [storyId, app] as const)));
  // A Storybook from elsewhere has stories that this source says nothing about. Workers end in any order.
  const ordered = sightings
    .filter(({ storyId }) => appOf.has(storyId))
    .sort((a, b) => compareText(a.storyId, b.storyId));
  const missingAmong = (known: Screen[]): MissingScreen[] =>
    [...new Set(appOf.values())].flatMap((app) =>
      findMissingScreens(
        ordered.filter(({ storyId }) => appOf.get(storyId) === app),
        known.flatMap((screen) => (screen.app === app ? screen.routes : [])),
      ),
    );
  const missing = missingAmong(screens);
  const { exclude, notScreens = [] } = settings;
  if (missing.length === 0 || exclude.length + notScreens.length === 0) return missing;
  // A name or a file that is excluded says nothing of its routes until it has been read.
  const all = discover(dir, { ...settings, exclude: [] }, openSources(dir)).screens;
  const { hasScreen } = readExclusions([...exclude, ...notScreens].filter((pattern) => pattern.startsWith('/')));
  return missingAmong([...screens, ...all]).filter(
    ({ route, url }) => !hasScreen({ name: '', file: '', routes: [route, url] }),
  );
}

export function describeMissing(missing: MissingScreen[]): string[] {
  if (missing.length === 0) return [];
  const entries = missing.map(({ route, foundIn, storyId, declaration }) => {
    const source = foundIn === 'router' ? 'a route of the running app' : `a link in ${storyId}`;
    return `${route}  ${source}\n  ${declaration}`;
  });
  return [
    `No screen was found for ${countOf(missing.length, 'route')}:
${indent(entries.join('\n'))}
Put each line in a *.screen.ts file, below: import { defineScreen } from '${PACKAGE_NAME}';
If a route is no screen, add it to \`notScreens\` in the config.`,
  ];
}
