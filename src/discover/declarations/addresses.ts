import { nameByRoute } from '../../catalog/naming.ts';
import { findByPath } from '../../catalog/routes.ts';
import { diagnose, type AppContext } from '../context.ts';
import { namingRouteOf } from '../describe-screen.ts';
import type { Draft } from '../drafts.ts';
import type { Declared } from './read-declaration.ts';

/**
 * The screen of a declaration that has an address and no component. Its id follows from the address alone, so it stays
 * the same whether or not a route can be read there. A known screen that has this very id takes the declaration itself.
 */
export function draftAtAddress(
  app: AppContext,
  declared: Declared,
  address: string,
  known: Draft[],
): Draft | undefined {
  const path = address.replace(/[?#].*/s, '');
  const routed = known.flatMap((draft) =>
    draft.app === app ? draft.routes.map((found) => ({ draft, found, routes: found.route ? [found.route] : [] })) : [],
  );
  const match = findByPath(routed, path);
  if (match && takesDeclaration(match.draft, declared, address)) {
    match.draft.declared = declared;
    return undefined;
  }
  // Where a part of the table is unread, a pattern may fit an address that belongs to that part.
  const isWhole = !app.diagnostics.some(({ code }) => code === 'route-not-static');
  if (
    match &&
    (match.found.chain || (isWhole && path === address.replace(/\?[^#]*$/, '') && !match.found.route?.includes('*')))
  )
    return { app, component: match.draft.component, routes: [match.found], declared };

  const { component, site } = declared;
  const canStart = app.entry !== undefined && app.routeFiles.length === 0;
  const message = `No route fits ${address}, and the app has no entry file that a story could start there.\nCorrect the url, or name the component: defineScreen(Screen, { url }).`;
  const problem = canStart ? declared.problem : diagnose(app, 'error', 'address-not-routed', site, message);
  return {
    app,
    component,
    routes: [{ route: path, component, router: 'address' }],
    declared: { ...declared, problem },
  };
}

function takesDeclaration(draft: Draft, { id, title }: Declared, address: string): boolean {
  const naming = namingRouteOf(draft);
  return !draft.declared && !id && !title && naming !== undefined && nameByRoute(naming).id === nameByRoute(address).id;
}
