import type { Settings } from '../catalog/settings.ts';
import { globMatcher } from '../source/imports.ts';
import { memo } from '../source/memo.ts';
import type { Component } from './component.ts';
import { filesOf, projectPath, type AppContext } from './context.ts';
import { mainComponentsOf, rootComponentOf, screensByConvention } from './conventions.ts';
import { draftAtAddress } from './declarations/addresses.ts';
import { findDeclarations, identityOf } from './declarations/find-declarations.ts';
import type { Declared } from './declarations/read-declaration.ts';
import type { Routes } from './routers/find-routes.ts';

/** All that was found about one screen. */
export interface Draft {
  app: AppContext;
  component: Component;
  routes: Routes['routes'];
  declared?: Declared;
}

/** Joins routes, conventions and declarations by their component. */
export function draftScreens(apps: (Routes & { app: AppContext })[], { include, devices }: Settings): Draft[] {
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
    const included = include.length === 0 ? [] : filesOf(app).filter((path) => isIncluded(projectPath(app.dir, path)));
    const conventional = routes.length === 0 ? screensByConvention(app) : [];
    for (const component of [...conventional, ...included.flatMap((path) => mainComponentsOf(app, path))])
      draftsOf(app, component);
  }
  const further: Draft[] = [];
  const addressed: [AppContext, Declared, string][] = [];
  const seen = new Set<unknown>();
  for (const { app } of apps) {
    for (const declared of findDeclarations(app, devices).filter((found) => !seen.has(identityOf(found)))) {
      seen.add(identityOf(declared));
      if (declared.address !== undefined) addressed.push([app, declared, declared.address]);
      for (const draft of declared.address === undefined ? draftsOf(app, declared.component) : []) {
        if (draft.declared) further.push({ ...draft, declared });
        else draft.declared = declared;
      }
    }
  }
  for (const { app, routers } of byComponent.size === 0 ? apps : []) {
    if (routers.length === 0) for (const component of rootComponentOf(app)) draftsOf(app, component);
  }
  const known = [...[...byComponent.values()].flat(), ...further];
  return [...known, ...addressed.flatMap((declaration) => draftAtAddress(...declaration, known) ?? [])];
}
