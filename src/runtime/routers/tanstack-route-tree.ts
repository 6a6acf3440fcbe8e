import type { Showing } from '../story/showing.ts';
import type { Route, TanStackRouter } from './tanstack-router.ts';

/** Stands in for the export of a `routeTree.gen` that is missing, out of date or full of server routes. */
export let routeTree: Route | undefined;

/** The root, this screen's layouts and this screen. */
export async function buildRouteTree({ subject, spec }: Showing): Promise<void> {
  const parts = subject.project.routeTree;
  if (!parts) return;
  const library = (await parts.library()) as unknown as TanStackRouter;
  const root = (await parts.root()).Route as Route;
  let parent = root.addChildren([]);
  let parentId = '';
  for (const link of spec.chain?.slice(1) ?? []) {
    const [module, lazy] = await Promise.all([link.load(), link.loadLazy?.()]);
    const own = module.Route as Route | Pick<Route, 'options'>;
    const above = parent;
    // A `.lazy.tsx` file may stand alone; its value only has options.
    const route = 'update' in own ? own : library.createRoute({ getParentRoute: () => above });
    const { id: _id, ...lazyOptions } = ((lazy?.Route as Route | undefined) ?? own).options;
    route.update({ ...lazyOptions, id: link.id.slice(parentId.length), path: link.path, getParentRoute: () => above });
    above.addChildren([route.addChildren([])]);
    parent = route;
    parentId = link.id;
  }
  routeTree = root;
}
