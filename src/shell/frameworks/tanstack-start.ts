import { basename, posix, resolve } from 'node:path';
import { quote } from '../../catalog/code.ts';
import type { DerivedShell } from '../../catalog/shell.ts';
import { relativePath } from '../../source/relative-path.ts';
import { AppGraph } from '../app-graph.ts';
import type { ShellRequest } from '../derive-shell.ts';
import { scopeOf } from '../module-scope.ts';
import { routeFilesOf, wiringOf } from '../wiring.ts';

/** TanStack Start mounts what the app's router file makes. */
export function tanStackStartShell({ dir, sources, app, screens }: ShellRequest): DerivedShell {
  const router = sources
    .filesIn(resolve(dir, app.root))
    .filter((path) => /^router\.[jt]sx?$/.test(basename(path)))
    .map((path) => sources.readLastGood(path))
    .find((file) => file?.text.includes('routeTree'));
  const factory = router && [...scopeOf(router).exports.keys()].find((name) => /^(get|create)\w*Router$/.test(name));
  if (!router || !factory) throw new Error('no router.tsx exports getRouter or createRouter');

  const code = [
    `import { RouterProvider } from '@tanstack/react-router';`,
    `import { ${factory} } from ${quote(posix.join('..', relativePath(dir, router.path)))};`,
    '',
    'export default async function start(story) {',
    `  story.render(<RouterProvider router={await ${factory}()} />);`,
    '}',
  ].join('\n');
  const graph = new AppGraph(sources, dir, screens, [router.path]);
  const [root] = routeFilesOf(dir, screens);
  return {
    code,
    inputs: [],
    ownScreens: [],
    rootRoute: root && relativePath(dir, root),
    wiring: wiringOf({ dir, graph, screens, buildsRouteTree: true }),
  };
}
