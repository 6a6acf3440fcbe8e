import { dirname, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import {
  fieldOf,
  importedName,
  is,
  isPrimitive,
  ownFields,
  toData,
  type CallValue,
  type Site,
  type Value,
} from '../../../source/evaluate/values.ts';
import { isFunction } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { projectPath, type AppContext } from '../../context.ts';
import { reportUnread } from '../route-content.ts';
import {
  dottedNames,
  layoutFiles,
  nestedFolders,
  plusFolders,
  routesByConvention,
  type Convention,
} from './conventions.ts';
import { withoutExtension, type RouteEntry } from './route-entry.ts';

export interface Framework {
  app: AppContext;
  /** The absolute `appDirectory`. */
  folder: string;
}

const HELPERS = /^@(react-router\/dev\/routes|remix-run\/route-config)$/;

export function textsOf(value: Value): string[] {
  return [toData(value)?.data].flat().filter((item) => typeof item === 'string');
}

/** The routes in the default export of `routes.ts`, or in the `routes` function of a Remix config. */
export function readRoutes(framework: Framework, value: Value, at: Site): RouteEntry[] {
  if (isPrimitive(value)) return [];
  const read = (inner: Value) => readRoutes(framework, inner, value.site);
  if (is(value, 'promise')) return read(value.value);
  if (is(value, 'either')) return value.options.flatMap(read);
  if (is(value, 'function')) return callsIn(framework, value.site);
  if (is(value, 'array')) {
    const { file, node } = value.site;
    if (!value.unread) return value.items.flatMap(read);
    // The evaluator cannot spread what a package returns, such as `...prefix()`.
    if (node.type === 'ArrayExpression' && node.elements.some((element) => element?.type === 'SpreadElement')) {
      const parts = node.elements.flatMap((part) => (part?.type === 'SpreadElement' ? part.argument : (part ?? [])));
      return parts.flatMap((part) => read(framework.app.evaluator.evaluate({ file, node: part })));
    }
  }
  if (is(value, 'object')) {
    const [path, file, children] = ['path', 'file', 'children'].map((key) => fieldOf(value, key));
    return entryOf(framework, { path, file, options: value, children: read(children), site: value.site });
  }
  const found = is(value, 'call') ? readCall(framework, value) : undefined;
  if (!found) reportUnread(framework.app, 'A part of the route config', value, at);
  return found ?? (is(value, 'array') ? value.items.flatMap(read) : []);
}

interface Written {
  path?: Value;
  file: Value;
  options: Value;
  children: RouteEntry[];
  site: Site;
  index?: boolean;
  base?: string;
}

function entryOf({ app, folder }: Framework, { path, file, options, children, site, ...rest }: Written): RouteEntry[] {
  if (typeof file !== 'string' || !isPrimitive(path)) {
    reportUnread(app, 'This route', isPrimitive(path) ? file : path, site);
    return [];
  }
  const absolute = resolve(rest.base ?? folder, file);
  const [id = withoutExtension(projectPath(folder, absolute))] = textsOf(fieldOf(options, 'id'));
  const index = rest.index || fieldOf(options, 'index') === true;
  return [{ file: absolute, id, ...(path ? { path: String(path) } : {}), ...(index && { index }), children }];
}

function readCall(framework: Framework, { callee, args, site, result }: CallValue): RouteEntry[] | undefined {
  if (!is(callee, 'external')) return result ? readRoutes(framework, result, site) : undefined;
  const owner = typeof callee.from === 'string' ? undefined : callee.from;
  const isRelative = importedName(owner?.callee, HELPERS) === 'relative';
  const name = isRelative ? callee.path[0] : importedName(callee, HELPERS);
  const base = owner && isRelative ? folderOf(framework, owner) : undefined;
  const childrenOf = (value: Value) => readRoutes(framework, value, site);
  if (name === 'prefix') return typeof args[0] === 'string' ? prefixed(args[0], childrenOf(args[1])) : undefined;
  if (name === 'route' || name === 'index' || name === 'layout') {
    const [path, file, options, children] = name === 'route' ? args : [undefined, ...args];
    const nested = childrenOf(is(options, 'object') ? children : options);
    return entryOf(framework, { path, file, options, children: nested, site, base, index: name === 'index' });
  }
  const from = typeof callee.from === 'string' ? callee.from : '';
  if (from.endsWith('routes-option-adapter') || callee.path.at(-1) === 'hydrogenRoutes') return childrenOf(args[0]);
  return readConvention(framework, from, args);
}

/** `relative(import.meta.dirname)` and `relative(join(__dirname, 'admin'))` start at their own file. */
function folderOf({ app }: Framework, { args: [folder], site }: CallValue): string {
  if (typeof folder === 'string') return resolve(app.root, folder);
  return resolve(dirname(site.file.path), ...(is(folder, 'call') ? folder.args.flatMap(textsOf) : []));
}

function prefixed(prefix: string, routes: RouteEntry[]): RouteEntry[] {
  return routes.map((route) =>
    route.index || route.path !== undefined
      ? {
          ...route,
          path: [prefix, route.path ?? '']
            .flatMap((path) => path.split('/'))
            .filter(Boolean)
            .join('/'),
        }
      : { ...route, children: prefixed(prefix, route.children) },
  );
}

function readConvention({ app, folder }: Framework, from: string, args: Value[]): RouteEntry[] | undefined {
  const options = args.find((argument) => is(argument, 'object'));
  const ignored = ['ignoredRouteFiles', 'ignoredFilePatterns'].flatMap((key) => textsOf(fieldOf(options, key)));
  const scan = (convention: Convention, given: Value, base = folder) =>
    (given === undefined ? ['routes'] : textsOf(given)).flatMap((name) =>
      routesByConvention(app, folder, resolve(base, name), convention, ignored),
    );
  if (from.endsWith('/fs-routes')) return scan(dottedNames, fieldOf(options, 'rootDirectory'));
  if (from === '@remix-run/v1-route-convention') return scan(nestedFolders, fieldOf(options, 'routesDirectory'));
  if (from === 'remix-flat-routes')
    return prefixed(textsOf(fieldOf(options, 'basePath'))[0] ?? '', scan(plusFolders, args[0]));
  if (from !== 'react-router-auto-routes') return undefined;
  const folders = fieldOf(options, 'routesDir');
  if (!is(folders, 'object')) return scan(layoutFiles, folders);
  return ownFields(folders).flatMap(([path, field]) => prefixed(path, scan(layoutFiles, field.read(), app.root)));
}

/** Remix's style: a function that calls a convention, or `defineRoutes((route) => { route(path, file, …) })`. */
function callsIn(framework: Framework, { file, node: owner }: Site): RouteEntry[] {
  const valueOf = (node: Node | undefined) => node && framework.app.evaluator.evaluate({ file, node });
  const [parameter] = isFunction(owner) ? owner.params : [];
  const visit = (body: Node, route: string | undefined): RouteEntry[] => {
    const found: RouteEntry[] = [];
    walk(body, (node) => {
      if (node.type !== 'CallExpression') return true;
      const name = node.callee.type === 'Identifier' ? node.callee.name : '';
      const callback = node.arguments.find(isFunction);
      const [inner] = callback?.params ?? [];
      if (name === route) {
        const [path, module, options] = node.arguments.map(valueOf);
        const children = callback ? visit(callback, route) : [];
        found.push(...entryOf(framework, { path, file: module, options, children, site: { file, node } }));
      } else if (parameter?.type === 'Identifier' && name === parameter.name && callback) {
        found.push(...visit(callback, inner?.type === 'Identifier' ? inner.name : undefined));
      } else if (route === undefined && /routes/i.test(name)) {
        const callee = valueOf(node.callee);
        const from = is(callee, 'external') && typeof callee.from === 'string' ? callee.from : '';
        const routes = readConvention(framework, from, node.arguments.map(valueOf));
        if (!routes)
          reportUnread(
            framework.app,
            'A part of the route config',
            { kind: 'unknown', site: { file, node } },
            { file, node },
          );
        found.push(...(routes ?? []));
      } else return true;
      return false;
    });
    return found;
  };
  return visit(owner, undefined);
}
