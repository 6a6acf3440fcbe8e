import { resolve } from 'node:path';
import { formatDiagnostic, type Diagnostic } from '../catalog/diagnostic.ts';
import type { App, Catalog } from '../catalog/model.ts';
import { compareText } from '../catalog/naming.ts';
import type { Settings } from '../catalog/settings.ts';
import { openEvaluator } from '../source/evaluate/evaluator.ts';
import { isInside } from '../source/listing.ts';
import type { Sources } from '../source/sources.ts';
import { openApp, type FoundApp } from './apps.ts';
import { projectPath, type Project } from './context.ts';
import { describeScreen } from './describe-screen.ts';
import { draftScreens } from './drafts.ts';
import { readExclusions } from './exclusions.ts';
import { fetchDetector } from './fetching.ts';
import { addFoundStates } from './found-states.ts';
import { settleIds } from './identity.ts';
import { addRecordings } from './recordings.ts';
import { findRoutes } from './routers/find-routes.ts';
import { sampleProps } from './sample-props.ts';
import { unmatchedPatterns } from './unmatched-patterns.ts';
import { reportBrokenFiles } from './unreadable.ts';
import { completeUseCases } from './use-cases.ts';

/**
 * Reads the screens of the project in `dir`. With the same `sources` again, it reads only what was invalidated.
 * When a file behind the routes has changed, `keepsRoutes` is asked whether the earlier ones will do.
 */
export function discover(
  projectDir: string,
  settings: Settings,
  sources: Sources,
  keepsRoutes?: () => boolean,
): Catalog {
  const dir = resolve(projectDir);
  const project: Project = { dir, sources, evaluator: openEvaluator(sources), diagnostics: [] };
  const exclusions = readExclusions(settings.exclude);
  const roots = settings.roots.map((root) => resolve(dir, root));
  const apps = roots.map((root) => {
    const inner = roots.filter((other) => other !== root && isInside(root, other));
    const isExcluded = (path: string) => settings.exclude.length > 0 && exclusions.hasFile(projectPath(dir, path));
    const app = openApp(project, root, (path) => !inner.some((other) => isInside(other, path)) && !isExcluded(path));
    return { app, ...findRoutes(app, [roots, settings.exclude], keepsRoutes) };
  });
  const found = draftScreens(apps, settings).map((draft) => ({
    draft,
    screen: describeScreen(draft),
  }));
  for (const { app } of apps) {
    const own = found.filter(({ draft }) => draft.app === app).map(({ screen }) => screen);
    addRecordings(app, own);
    addFoundStates(app, own, settings.devices);
  }
  const kept = found.filter(({ screen }) => !exclusions.hasScreen(screen));
  const fetches = fetchDetector(sources);
  for (const { draft, screen } of kept) {
    if (!draft.declared && !screen.problem)
      Object.assign(screen, sampleProps(draft.app, draft.component, draft.routes.length > 0));
    screen.useCases = completeUseCases(screen, draft, settings.freeUseCases, fetches);
    project.diagnostics.push(...(draft.declared?.diagnostics ?? []), ...(screen.problem ? [screen.problem] : []));
  }
  const screens = settleIds(
    kept.map(({ screen }) => screen),
    project.diagnostics,
  );
  reportBrokenFiles(project);
  const unmatched = unmatchedPatterns(
    project,
    settings,
    apps.map(({ app }) => app),
    found.map(({ screen }) => screen),
  );
  return {
    screens: screens.sort(
      (a, b) => compareText(a.title.toLowerCase(), b.title.toLowerCase()) || compareText(a.id, b.id),
    ),
    apps: apps.map(({ app, routers }) => ({ ...describeApp(app), routers })),
    diagnostics: inOrder([...project.diagnostics.filter(({ file }) => !exclusions.hasFile(file)), ...unmatched]),
  };
}

function describeApp({ dir, root, entry, html, publicDir, routeFiles }: FoundApp): Omit<App, 'routers'> {
  const paths = Object.entries({ entry, html, publicDir }).flatMap(([key, path]) =>
    path ? [[key, projectPath(dir, path)]] : [],
  );
  const routed = routeFiles.length > 0 && { routeFiles: routeFiles.map((path) => projectPath(dir, path)) };
  return { root: projectPath(dir, root), ...Object.fromEntries(paths), ...routed };
}

function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return [...distinct.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
}
