import { resolve } from 'node:path';
import type { ShellScreen } from '../catalog/shell.ts';
import { closure } from '../source/importers.ts';
import { memo } from '../source/memo.ts';
import type { Sources } from '../source/sources.ts';
import { scopeOf, type Import, type ModuleScope } from './module-scope.ts';
import { isRouteTree, routerRolesIn } from './router-imports.ts';

/** Where an imported name is really declared, barrels seen through. */
export interface Origin {
  path: string;
  name: string;
}

/**
 * Sorts an app's files into three kinds: those of screens, which are there for their routes alone (`isSlot`); those
 * that lead from the entry to the router and the screens, which a shell has to copy (`copied`); and all others.
 */
export class AppGraph {
  readonly sources: Sources;
  readonly copied = new Set<string>();
  /** All that the entry loads short of the screens. */
  readonly above: Set<string>;
  /** Whether anything but the files on the way down from the entry imports one of them. */
  readonly isImportedBack: boolean;
  #screens = new Map<string, ShellScreen[]>();
  #slots = new Set<string>();
  /** Copied files that some uncopied module imports, so that the original is loaded too. */
  #shared = new Set<string>();
  #hasRoutes: boolean;

  constructor(sources: Sources, dir: string, screens: ShellScreen[], starts: string[]) {
    this.sources = sources;
    this.#hasRoutes = screens.some(({ routes }) => routes.length > 0);
    // In a routed app, a declared component with no route is an ordinary part of some screen or layout.
    for (const screen of screens.filter(({ routes }) => routes.length > 0 || !this.#hasRoutes)) {
      memo(this.#screens, resolve(dir, screen.file), () => []).push(screen);
    }
    for (const [path, own] of this.#screens) {
      if (!starts.includes(path) && !this.#holdsOtherScreens(path, own, screens)) this.#slots.add(path);
    }
    const declarations = screens.flatMap(({ declaration }) => (declaration ? resolve(dir, declaration.file) : []));
    const above = this.#reachableFrom(starts, (path) => !this.#slots.has(path) && !isRouteTree(path));
    this.above = above;
    const importers = new Map<string, string[]>();
    for (const path of above)
      for (const target of sources.importsOf(path)) memo(importers, target, () => []).push(path);

    for (const path of above) if (starts.includes(path) || this.#isTable(path)) this.copied.add(path);
    const candidates = new Set(this.copied);
    for (const path of candidates) for (const importer of importers.get(path) ?? []) candidates.add(importer);
    // Following the screens' imports reads the whole app, and matters only if something imports back.
    this.isImportedBack = [...candidates].some((path) =>
      sources.importersOf(path, dir).some((importer) => !candidates.has(importer)),
    );
    const belowScreens = this.#reachableFrom(this.isImportedBack ? [...this.#slots, ...declarations] : [], () => true);
    for (const path of this.copied) {
      for (const importer of importers.get(path) ?? []) {
        if (!belowScreens.has(importer) || this.#isOnlyWayTo(importer, starts)) this.copied.add(importer);
      }
    }
    for (const path of this.copied) {
      const usedOutside = importers.get(path)?.some((importer) => !this.copied.has(importer));
      if (usedOutside || belowScreens.has(path)) this.#shared.add(path);
    }
  }

  scope(path: string): ModuleScope | undefined {
    const file = this.sources.readLastGood(path);
    return file && scopeOf(file);
  }

  screensIn(path: string): ShellScreen[] {
    return this.#screens.get(path) ?? [];
  }

  isSlot(path: string): boolean {
    return this.#slots.has(path);
  }

  /**
   * Whether an export of a screen's file is there for its route alone, so that other stories can do without it.
   * A layout, reducer or constant that shares the file is needed by all.
   */
  standsIn(path: string, name: string): boolean {
    const isScreen = this.screensIn(path).some((screen) => screen.export?.split('.')[0] === name);
    // Such a file's default export is a resource, whose name and icon are in every screen's menu.
    if (this.screensIn(path).some(({ routing }) => routing?.router === 'react-admin')) return isScreen || name === '*';
    return (
      isScreen || /^(default|\*|handle|shouldRevalidate)$|(loader|action|ErrorBoundary|HydrateFallback)$/i.test(name)
    );
  }

  isShared(path: string): boolean {
    return this.#shared.has(path);
  }

  /** Undefined for a package. Only copied barrels are seen through; the others can be imported as they are. */
  originOf(importer: string, entry: Pick<Import, 'specifier' | 'name'>, seen = new Set<string>()): Origin | undefined {
    const path = this.sources.resolve(entry.specifier, importer);
    if (path === undefined) return undefined;
    const origin = { path, name: entry.name };
    const scope = this.copied.has(path) && entry.name !== '*' ? this.scope(path) : undefined;
    if (!scope || seen.has(`${path}#${entry.name}`)) return origin;
    seen.add(`${path}#${entry.name}`);
    const local = scope.exports.get(entry.name);
    const passedOn = local === undefined ? undefined : scope.imports.get(local);
    if (local !== undefined) return (passedOn && this.originOf(path, passedOn, seen)) ?? origin;
    const star = scope.stars.find((specifier) =>
      this.exportsOf(this.sources.resolve(specifier, path)).includes(entry.name),
    );
    return (star !== undefined && this.originOf(path, { specifier: star, name: entry.name }, seen)) || origin;
  }

  exportsOf(path: string | undefined, seen = new Set<string>()): string[] {
    const scope = path === undefined || seen.has(path) ? undefined : this.scope(path);
    if (!scope) return [];
    seen.add(scope.file.path);
    const starred = scope.stars.flatMap((star) => this.exportsOf(this.sources.resolve(star, scope.file.path), seen));
    return [...new Set([...scope.exports.keys(), ...starred.filter((name) => name !== 'default')])];
  }

  #reachableFrom(starts: string[], enters: (path: string) => boolean): Set<string> {
    return closure(starts, (path) => this.sources.importsOf(path).filter(enters));
  }

  /** A screen that other screens render inside is needed by their stories too. */
  #holdsOtherScreens(path: string, own: ShellScreen[], all: ShellScreen[]): boolean {
    if (own.some(({ routing }) => routing?.isParent)) return true;
    const scope = this.sources.derive(path, mentionsRouter) || !this.#hasRoutes ? this.scope(path) : undefined;
    if (!scope || own.some(({ routing }) => routing?.chain)) return false;
    const { text } = scope.file;
    const roles = routerRolesIn(scope);
    const importsScreen = this.sources.importsOf(path).some((target) => target !== path && this.#screens.has(target));
    if (roles.has('router') || (roles.size > 0 && (importsScreen || own.length > 1 || /\bcreateRoute\b/.test(text))))
      return true;
    const parents = /\b(Outlet|useOutlet)\b/.test(text) ? own.flatMap(({ routes }) => routes) : [];
    const isBelow = (route: string): boolean =>
      parents.some((parent) => route.startsWith(parent.replace(/\/?\*?$/, '/')));
    return all.some((screen) => !own.includes(screen) && screen.routes.some(isBelow));
  }

  /** Whether a file sets up the router or lists screens. */
  #isTable(path: string): boolean {
    const text = this.sources.text(path) ?? '';
    const importsScreen = this.sources.importsOf(path).some((target) => this.#screens.has(target));
    const scope = importsScreen || /[rRw]outer|routeTree/.test(text) ? this.scope(path) : undefined;
    if (!scope) return this.#screens.has(path);
    const roles = routerRolesIn(scope);
    if (roles.has('router') || roles.has('table') || this.#screens.has(path)) return true;
    if (!importsScreen) return false;
    if (roles.has('route') || /\bpath\s*[:=]/.test(text) || !this.#hasRoutes) return true;
    const fileOf = (specifier: string): string => this.sources.resolve(specifier, path) ?? '';
    const imports = [...scope.imports].filter(
      ([, { specifier, isType }]) => !isType && this.#screens.has(fileOf(specifier)),
    );
    const components = imports.filter(([, { specifier, name }]) => this.standsIn(fileOf(specifier), name));
    // A layout that draws a screen as one of its parts needs the real one.
    if (components.some(([local]) => text.includes(`<${local}`))) return false;
    // With no static import, it loads a screen lazily or passes all its exports on.
    return components.length > 0 || imports.length === 0;
  }

  /** App.tsx may export something that screens import, and still be all that links the entry to the router. */
  #isOnlyWayTo(path: string, starts: string[]): boolean {
    const others = this.#reachableFrom(starts, (next) => next !== path && !this.#slots.has(next));
    return this.sources.importsOf(path).some((target) => this.copied.has(target) && !others.has(target));
  }
}

function mentionsRouter(text: string): boolean {
  return /[rw]outer/.test(text);
}
