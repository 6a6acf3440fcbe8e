import type { RouterKind } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import { globMatcher } from '../source/imports.ts';
import { memo } from '../source/memo.ts';
import type { Component } from './component.ts';
import { projectPath, type AppContext } from './context.ts';
import { mainComponentsOf, rootComponentOf, screensByConvention } from './conventions.ts';
import { findDeclarations } from './declarations.ts';
import { readDeclaration, type Declared } from './read-declaration.ts';
import type { FoundRoute } from './routers/adapter.ts';
import { ADAPTERS } from './routers/adapters.ts';

/** All that was found about one screen. */
export interface Draft {
  app: AppContext;
  component: Component;
  routes: (FoundRoute & { router: RouterKind })[];
  declared?: Declared;
}

export function findRoutes(app: AppContext): { routers: RouterKind[]; routes: Draft['routes'] } {
  const routers: RouterKind[] = [];
  const routes: Draft['routes'] = [];
  let isFileBased = false;
  for (const adapter of ADAPTERS) {
    app.evaluator.restart();
    const found = isFileBased && !adapter.isFileBased ? undefined : adapter.findRoutes(app);
    if (!found) continue;
    isFileBased ||= adapter.isFileBased;
    routers.push(adapter.kind);
    for (const route of found) routes.push({ ...route, router: adapter.kind });
  }
  return { routers, routes };
}

/** Joins routes, conventions and declarations by their component. */
export function draftScreens(
  apps: { app: AppContext; routers: RouterKind[]; routes: Draft['routes'] }[],
  { include, devices }: Settings,
): Draft[] {
  const byComponent = new Map<string, Draft[]>();
  const draftsOf = (app: AppContext, component: Component) =>
    memo(byComponent, component.key, () => [{ app, component, routes: [] }]);
  for (const { app, routes } of apps) {
    for (const route of routes) {
      // A screen that two apps share is a screen of each, with that app's routes and shell.
      const drafts = draftsOf(app, route.component);
      if (!drafts.some((draft) => draft.app === app)) drafts.push({ app, component: route.component, routes: [] });
      drafts.find((draft) => draft.app === app)?.routes.push(route);
    }
  }
  const isIncluded = globMatcher(include);
  for (const { app, routes } of apps) {
    const included = include.length === 0 ? [] : app.files.filter((path) => isIncluded(projectPath(app.dir, path)));
    const conventional = routes.length === 0 ? screensByConvention(app) : [];
    for (const component of [...conventional, ...included.flatMap((path) => mainComponentsOf(app, path))])
      draftsOf(app, component);
  }
  const further: Draft[] = [];
  const seen = new Set<unknown>();
  for (const { app } of apps) {
    for (const found of findDeclarations(app).filter(({ call }) => !seen.has(call))) {
      seen.add(found.call);
      const declared = readDeclaration(app, found, devices);
      for (const draft of draftsOf(app, declared.component)) {
        if (draft.declared) further.push({ ...draft, declared });
        else draft.declared = declared;
      }
    }
  }
  for (const { app, routers } of byComponent.size === 0 ? apps : []) {
    if (routers.length === 0) for (const component of rootComponentOf(app)) draftsOf(app, component);
  }
  return [...[...byComponent.values()].flat(), ...further];
}
