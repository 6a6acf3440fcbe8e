import type { Import, ModuleScope } from './module-scope.ts';

type RouterFamily = 'react-router' | 'tanstack' | 'wouter';

/** `router` makes the history, `table` matches routes against it, `route` is one entry. */
export type RouterRole = 'router' | 'table' | 'route';

const ROLES: Record<RouterFamily, Record<RouterRole, string[]>> = {
  'react-router': {
    router: [
      'Router',
      'BrowserRouter',
      'HashRouter',
      'MemoryRouter',
      'unstable_HistoryRouter',
      'createBrowserRouter',
      'createHashRouter',
      'createMemoryRouter',
    ],
    table: ['Routes', 'Switch', 'useRoutes', 'RouterProvider'],
    route: ['Route'],
  },
  tanstack: { router: ['createRouter'], table: ['RouterProvider'], route: ['createRoute'] },
  // Its Router is optional, and only carries settings.
  wouter: { router: [], table: ['Switch'], route: ['Route'] },
};

function familyOf(specifier: string): RouterFamily | undefined {
  if (/^react-router(-dom|\/dom)?$/.test(specifier)) return 'react-router';
  if (specifier === 'wouter') return specifier;
  return specifier === '@tanstack/react-router' ? 'tanstack' : undefined;
}

/** Routers of other packages that wrap React Router's own. */
function isWrappedRouter({ name }: Import): boolean {
  return name === 'ConnectedRouter' || name === 'HistoryRouter';
}

export function roleOf(entry: Import): RouterRole | undefined {
  if (entry.isType) return undefined;
  if (isWrappedRouter(entry) && !entry.specifier.startsWith('.')) return 'router';
  const family = familyOf(entry.specifier);
  if (!family) return undefined;
  if (entry.name === '*') return 'table';
  return (['router', 'table', 'route'] as const).find((role) => ROLES[family][role].includes(entry.name));
}

export function routerRolesIn(scope: ModuleScope): Set<RouterRole> {
  return new Set([...scope.imports.values()].flatMap((entry) => roleOf(entry) ?? []));
}

/** TanStack's generated tree imports every route, and may not exist until the app has run once. */
export function isRouteTree(specifier: string): boolean {
  return /routeTree\.gen(\.\w+)?$/.test(specifier);
}
