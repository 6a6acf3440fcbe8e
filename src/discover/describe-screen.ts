import { basename, join } from 'node:path';
import type { Routing } from '../catalog/model.ts';
import { nameByFile, nameByRoute, nameByTitle, sortRoutes, type Naming } from '../catalog/naming.ts';
import { docCommentOf } from '../source/doc-comment.ts';
import { locate, projectPath } from './context.ts';
import type { Draft } from './drafts.ts';
import type { Unsettled } from './identity.ts';
import { syntaxProblem } from './unreadable.ts';

/** A draft as plain data, with the use cases that it declares. */
export function describeScreen(draft: Draft): Unsettled {
  const { app, component, declared } = draft;
  const routes = sortRoutes(draft.routes.flatMap(({ route }) => route ?? []));
  const place = locate(app.dir, component);
  const docs = component.layers
    .filter(({ site }) => site.file.path === component.path)
    .map(({ site }) => docCommentOf(site));
  const chain = draft.routes.find(({ route }) => route === routes[0])?.chain ?? [];
  const chainFiles = chain.flatMap(({ file, lazyFile }) => (lazyFile ? [file, lazyFile] : file));
  const problem =
    [component.path, ...chainFiles].map((path) => syntaxProblem(app, path)).find(Boolean) ??
    (declared && (syntaxProblem(app, declared.file) ?? declared.problem));
  const optional = {
    description: declared?.description ?? docs.find(Boolean),
    declaration: declared && {
      file: projectPath(app.dir, declared.file),
      line: declared.site.file.path === declared.file ? locate(app.dir, declared.site).line : 1,
      path: declared.path,
    },
    routing: routingOf(draft, routes[0]),
    problem,
  };
  const { id, title } = namingOf(draft, routes[0]);
  return {
    id,
    name: component.name,
    title,
    file: place.file,
    export: component.export,
    line: place.line,
    routes,
    useCases: (declared?.useCases ?? []).map(({ site, ...useCase }) => ({
      ...useCase,
      at: site ? locate(app.dir, site) : place,
    })),
    app: projectPath(app.dir, app.root),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  };
}

/** The route that a screen's id follows. With none, it follows the name and the file. */
export function namingRouteOf({ routes }: Draft): string | undefined {
  return sortRoutes(routes.flatMap(({ route, component }) => (component.keepsFileId ? [] : (route ?? []))))[0];
}

function namingOf(draft: Draft, route: string | undefined): Naming {
  const { app, component, declared } = draft;
  // Whether there are other roots plays no part, or adding one would change the ids.
  const isPackage = app.root !== app.dir && app.sources.text(join(app.root, 'package.json')) !== undefined;
  const group = isPackage ? basename(app.root) : '';
  const nameAt = (at: string | undefined) =>
    at === undefined
      ? nameByFile(component.name, projectPath(isPackage ? app.root : app.dir, component.path), group)
      : nameByRoute(at, group);
  const naming = namingRouteOf(draft);
  const derived =
    declared?.address === undefined
      ? { id: nameAt(naming).id, title: nameAt(naming ?? route).title }
      : nameAt(declared.address);
  const titled = declared?.title === undefined ? derived : nameByTitle(declared.title);
  return declared?.id === undefined ? titled : { ...titled, id: nameByTitle(declared.id).id };
}

function routingOf({ app, routes }: Draft, primary: string | undefined): Routing | undefined {
  const found = routes.find(({ route, chain }) => route === primary && (route !== undefined || chain));
  const chain = found?.chain?.map((module) => ({
    ...module,
    file: projectPath(app.dir, module.file),
    ...(module.lazyFile && { lazyFile: projectPath(app.dir, module.lazyFile) }),
  }));
  const isParent = routes.some((route) => route.isParent);
  return found && { router: found.router, ...(isParent && { isParent }), ...(chain && { chain }) };
}
