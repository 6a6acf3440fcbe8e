import { basename, dirname, join } from 'node:path';
import { fieldOf, innermost, is, type Value } from '../../../source/evaluate/values.ts';
import { isInside } from '../../../source/listing.ts';
import { memo } from '../../../source/memo.ts';
import { filesOf, projectPath, type AppContext } from '../../context.ts';
import { configOption } from '../file-based/config-option.ts';
import { idOf, nameFromFile, nameFromId, type RouteName } from './file-names.ts';

export interface FileRoute extends RouteName {
  id: string;
  file: string;
  lazyFile?: string;
}

const OWN_NAMING = ['virtualRouteConfig', 'routeToken', 'indexToken', 'routeFilePrefix', 'routeFileIgnorePrefix'];

function roleOf(text: string): 'root' | 'route' | 'lazy' | undefined {
  if (!/\bexport\s+(const\s+Route\b|\{[^}]*\bRoute\b)/.test(text)) return undefined;
  if (/\bcreateLazyFileRoute\b/.test(text)) return 'lazy';
  if (/\bcreateFileRoute\b/.test(text)) return 'route';
  return /\b(createRootRoute|createRootRouteWithContext|rootRouteWithContext|new RootRoute)\b/.test(text)
    ? 'root'
    : undefined;
}

/** The root route, and the others by id. The routes folder is wherever the root lies, so no config has to be read. */
export function findRouteFiles(app: AppContext): { root: FileRoute; routes: Map<string, FileRoute> } | undefined {
  const role = (path: string) => app.sources.derive(path, roleOf);
  const all = filesOf(app, roleOf);
  const roots = all.every((path) => role(path) === 'root') ? [] : all.filter((path) => role(path) === 'root');
  const root = roots.find((path) => basename(path).startsWith('__root.')) ?? roots[0];
  if (!root) return undefined;
  const folder = dirname(root);
  // The generator writes each id into its file. That may lag behind a rename, but it knows every naming scheme.
  const trustsIds = !basename(root).startsWith('__root.') || hasOwnNaming(app, folder);
  // The generator also routes `users.$id.story.tsx`, which is named as no app code is.
  const named = app.sources
    .filesIn(folder)
    .filter((path) => /\.(test|spec|stor(y|ies)|e2e|cy|bench)\.[jt]sx?$/.test(path));
  const files = [...all, ...named].filter((path) => role(path) && role(path) !== 'root');
  const routes = new Map<string, FileRoute>();
  for (const file of files) {
    const local = projectPath(folder, file);
    if (!trustsIds && (!isInside(folder, file) || /(^|\/)-/.test(local))) continue;
    const written =
      trustsIds && /\bcreate(?:Lazy)?FileRoute\(\s*(['"`])(.*?)\1/.exec(app.sources.text(file) ?? '')?.[2];
    const name = written ? nameFromId(written) : nameFromFile(local);
    const route = memo(routes, idOf(name), () => ({ ...name, id: idOf(name), file }));
    if (route.file === file) continue;
    Object.assign(route, role(file) === 'lazy' ? { lazyFile: file } : { file, lazyFile: route.file });
  }
  return { root: { segments: [], isIndex: false, id: '__root__', file: root }, routes };
}

function hasOwnNaming(app: AppContext, folder: string): boolean {
  const json = app.sources.text(join(app.root, 'tsr.config.json')) ?? '';
  return (
    OWN_NAMING.some((key) => json.includes(key) || configOption(app, ['vite', 'rsbuild', 'rspack', 'webpack'], key)) ||
    filesOf(app).some((path) => isInside(folder, path) && basename(path).startsWith('__virtual.'))
  );
}

/** The value that a route's files export. The lazy file comes first, since its options win. */
export function exportsOf({ evaluator }: AppContext, { file, lazyFile }: FileRoute): Value[] {
  return [lazyFile ?? [], file].flat().map((path) => innermost(evaluator.exportOf(path, 'Route')));
}

export function optionOf(app: AppContext, route: FileRoute, key: string): Value {
  return exportsOf(app, route)
    .map((made) => (is(made, 'call') ? fieldOf(made.args[0], key) : undefined))
    .find((value) => value !== undefined);
}
