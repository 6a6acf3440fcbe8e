import { basename, dirname, join, resolve } from 'node:path';
import { quote } from '../../catalog/code.ts';
import type { DerivedShell } from '../../catalog/shell.ts';
import { relativePath } from '../../source/relative-path.ts';
import { parseSource } from '../../source/source-file.ts';
import type { Sources } from '../../source/sources.ts';
import { deriveShell, type ShellRequest } from '../derive-shell.ts';
import { scopeOf } from '../module-scope.ts';

/** TanStack Start mounts what the app's router file makes. An entry that does the same is derived as any other. */
export function tanStackStartShell(request: ShellRequest): DerivedShell {
  const { dir, sources, app } = request;
  const router = sources
    .filesIn(resolve(dir, app.root))
    .filter((path) => /^router\.[jt]sx?$/.test(basename(path)))
    .map((path) => sources.readLastGood(path))
    .find((file) => file?.text.includes('routeTree'));
  const factory = router && [...scopeOf(router).exports.keys()].find((name) => /^(get|create)\w*Router$/.test(name));
  if (!router || !factory) throw new Error('no router.tsx exports getRouter or createRouter');

  const path = join(dirname(router.path), 'start-entry.jsx');
  const text = [
    `import { RouterProvider } from '@tanstack/react-router';`,
    `import { createRoot } from 'react-dom/client';`,
    `import { ${factory} } from ${quote(`./${basename(router.path)}`)};`,
    `const router = await ${factory}();`,
    `createRoot(document).render(<RouterProvider router={router} />);`,
  ].join('\n');
  const file = parseSource(path, text);
  const withEntry: Sources = {
    ...sources,
    text: (wanted) => (wanted === path ? text : sources.text(wanted)),
    read: (wanted) => (wanted === path ? file : sources.read(wanted)),
    readLastGood: (wanted) => (wanted === path ? file : sources.readLastGood(wanted)),
    importsOf: (wanted) => (wanted === path ? [router.path] : sources.importsOf(wanted)),
  };
  const entry = relativePath(dir, path);
  // A configured shell goes around the whole of it, since the root route holds the providers.
  const shell = deriveShell({ ...request, sources: withEntry, app: { ...app, entry }, part: 'app' });
  return { ownScreens: [], ...shell, inputs: shell?.inputs.filter((input) => input !== entry) ?? [] };
}
