import { countOf } from '../catalog/count-of.ts';
import { resolveDevices } from '../catalog/devices.ts';
import { formatDiagnostic, type Diagnostic } from '../catalog/diagnostic.ts';
import type { Catalog, RouterKind, Screen, UseCase } from '../catalog/model.ts';
import { modesOf } from '../catalog/modes.ts';
import type { Settings } from '../catalog/settings.ts';

/** The output of `list --json`. Users' scripts read it, so a field may be added but never changed. */
export interface Listing {
  screens: (Pick<Screen, 'id' | 'name' | 'title' | 'file' | 'export' | 'line' | 'routes' | 'description'> & {
    router?: RouterKind;
    declaration?: { file: string; line: number };
    useCases: (Omit<UseCase, 'devices'> & { modes: string[] })[];
  })[];
  diagnostics: Diagnostic[];
  summary: { screens: number; stories: number; snapshots: number; coverage: number };
}

export function listingOf(catalog: Catalog, settings: Settings): Listing {
  const diagnostics = [...catalog.diagnostics];
  const screens = catalog.screens.map((screen) => {
    const { id, name, title, file, line, routes, description, routing, declaration } = screen;
    const useCases = screen.useCases.map(({ devices, ...useCase }) => {
      const own = devices ? resolveDevices(devices, settings.devices) : settings.devices;
      return { ...useCase, modes: modesOf(own, settings.variants).map((mode) => mode.name) };
    });
    const declared = declaration && { file: declaration.file, line: declaration.line };
    return {
      id,
      name,
      title,
      file,
      export: screen.export,
      line,
      routes,
      router: routing?.router,
      description,
      declaration: declared,
      useCases,
    };
  });
  const stories = screens.flatMap(({ useCases }) => useCases);
  const snapshots = stories.reduce((total, { modes }) => total + modes.length, 0);
  const coverage =
    screens.length === 0 ? 0 : Math.floor((1000 * screens.filter(isCovered).length) / screens.length) / 10;
  return { screens, diagnostics, summary: { screens: screens.length, stories: stories.length, snapshots, coverage } };
}

function isCovered({ useCases }: Listing['screens'][number]): boolean {
  return useCases.some(({ kind }) => kind === 'declared' || kind === 'recorded');
}

export function coverageProblem({ screens, summary }: Listing, minimum: number): Diagnostic[] {
  const bare = screens.filter((screen) => !isCovered(screen));
  if (screens.length === 0 ? minimum === 0 : 100 * (screens.length - bare.length) >= minimum * screens.length)
    return [];
  const names = bare.map(({ name, file, line }) => `\n  ${name}  ${file}:${line}`).join('');
  const message = `${summary.coverage}% of the screens declare use cases, and --min-coverage asks for ${minimum}%.\nAdd defineScreen(Screen, { useCases }) for:${names}`;
  return [
    { code: 'coverage-too-low', severity: 'error', message, file: bare[0]?.file ?? '.', line: bare[0]?.line ?? 1 },
  ];
}

const NOT_COUNTED =
  "The snapshots leave out hand-written stories and the preview's own modes, and include those that `disable` or `disableSnapshot` turns off.";

export function printListing({ screens, diagnostics, summary }: Listing): string {
  const rows = screens.map((screen) => ({
    screen,
    routes: printable(screen.routes.join(', ')) || '(no route)',
    name: printable(screen.name),
  }));
  const width = (column: 'routes' | 'name') =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, 40)), 0);
  const [nameWidth, routesWidth] = [width('name'), width('routes')];
  const lines = rows.flatMap(({ screen, routes, name }) => {
    const isBare = screen.useCases.every(({ kind }) => kind === 'default');
    const useCases = screen.useCases.map(
      (useCase) =>
        `  - ${printable(useCase.name)}${/free|recorded|found/.test(useCase.kind) ? ` (${useCase.kind})` : ''}`,
    );
    return [
      `${name.padEnd(nameWidth)}  ${routes.padEnd(routesWidth)}  ${printable(screen.file)}`,
      ...(isBare ? [] : useCases),
    ];
  });
  const totals = `${countOf(summary.screens, 'screen')}, ${countOf(summary.stories, 'story', 'stories')}, ${countOf(summary.snapshots, 'snapshot')} per build and browser. ${summary.coverage}% of the screens declare use cases.\n${NOT_COUNTED}`;
  const none =
    'No screens found: no route table, no screens/, pages/ or views/ folder, and no defineScreen(...).\nName the folder of the app, or set `roots` or `include` in screen-factory.config.ts.';
  return [lines.join('\n'), ...diagnostics.map(formatDiagnostic), screens.length > 0 ? totals : none]
    .filter(Boolean)
    .join('\n\n');
}

/** A name must not move the terminal's cursor. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => JSON.stringify(character).slice(1, -1));
}
