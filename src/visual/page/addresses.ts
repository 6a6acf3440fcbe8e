import type { Fiber } from './fibers.ts';

export interface RunningRoute {
  /** From the router's root, spelled with `:param` and `*`. */
  path: string;
  /** False for a redirect, and for a route that has only a loader or an action. */
  showsPage: boolean;
  /** Its code is not loaded, so that it shows a page is only likely. */
  isLazy?: boolean;
}

/** Addresses are the router's own, with no basename and no `#`. */
export interface Addresses {
  routes: RunningRoute[];
  /** The paths that links to this origin lead to. */
  links: string[];
}

type Fields = Record<string, unknown>;

/**
 * Runs in the page. Production builds name no component, so routers are known by the shape of their props.
 * The lazy routes at the paths in `toLoad` are loaded, to see whether they bring a page.
 */
export async function readAddresses(fibers: Fiber[], toLoad: string[]): Promise<Addresses> {
  const VIEWS = ['element', 'Component', 'component', 'render'];
  const RESOURCE_VIEWS = ['list', 'show', 'edit', 'create', 'children'];
  const routes = new Map<string, boolean>();
  const lazyRoutes = new Map<string, () => unknown>();
  const add = (path: string, showsPage: boolean): void => void routes.set(path, showsPage || routes.get(path) === true);
  const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
  const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);
  const propsOf = (fiber: Fiber | null | undefined): Fields => fieldsOf(fiber?.memoizedProps);
  const join = (parent: string, path: unknown): string =>
    typeof path === 'string' ? `${parent}/${path}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1') : parent;

  /** The props of the elements among `children`, through arrays and fragments. */
  function elementsIn(children: unknown): Fields[] {
    return [children].flat(Infinity).flatMap((child) => {
      const { type, props } = fieldsOf(child);
      if (!props) return [];
      return type === Symbol.for('react.fragment') ? elementsIn(fieldsOf(props).children) : [fieldsOf(props)];
    });
  }

  /** React Router's route objects and the props of its `<Route>` have the same fields. Only leaves count as pages. */
  function addTable(table: Fields[], base: string, parent: string, childrenOf: (value: unknown) => Fields[]): void {
    for (const route of table) {
      const path = join(String(route.path).startsWith('/') ? base : parent, route.path);
      const children = childrenOf(route.children);
      if (children.some((child) => ['path', 'index', 'element', 'children'].some((name) => name in child)) && !isOld) {
        addTable(children, base, path, childrenOf);
      } else if (typeof route.path === 'string' || route.index === true) {
        const view = route.element ? fieldsOf(fieldsOf(route.element).props) : children[0];
        const redirects = view?.to !== undefined && view.children === undefined;
        // A `<Resource name="tags" />` of react-admin only names data that other pages refer to.
        const isBareResource = `${String(view?.name)}/*` === route.path && !RESOURCE_VIEWS.some((name) => view?.[name]);
        const hasView = children.length > 0 || VIEWS.some((name) => route[name] ?? fieldsOf(route.lazy)[name]);
        if (!hasView && typeof route.lazy === 'function') lazyRoutes.set(path, route.lazy as () => unknown);
        else add(path, hasView && !redirects && !isBareResource);
      }
    }
  }

  function addTanStackRoutes(byId: Fields): void {
    for (const { fullPath, options, children, lazyFn, isRoot } of Object.values(byId).map(fieldsOf)) {
      if (typeof fullPath !== 'string' || isRoot || Object.keys(fieldsOf(children)).length > 0) continue;
      const path = fullPath
        .replace(/\{-\$(\w+)\}/g, ':$1?')
        .replace(/\{\$(\w+)\}|\$(\w+)/g, ':$1$2')
        .replace(/\{\$\}|\$/, '*');
      add(join('/', path), Boolean(fieldsOf(options).component ?? lazyFn));
    }
  }

  /** The routes that React Router has matched down to this fiber, if it is the one that provides them. */
  function matchesOf(fiber: Fiber | null | undefined): Fields[] | undefined {
    const value = fieldsOf(propsOf(fiber).value);
    return 'outlet' in value ? listOf(value.matches).map(({ route }) => fieldsOf(route)) : undefined;
  }

  function matchesAbove(fiber: Fiber): Fields[] {
    return fiber.return ? (matchesOf(fiber.return) ?? matchesAbove(fiber.return)) : [];
  }

  /** A table inside a route's element goes on from that route's path. Within one table, a path may repeat its parent's. */
  function baseUnder(matches: Fields[]): string {
    let [table, base] = ['/', '/'];
    for (const { path, children } of matches) {
      base = join(String(path).startsWith('/') ? table : base, path).replace(/\/?\*$/, '') || '/';
      if (!children) table = base;
    }
    return base;
  }

  /** `<Routes>` renders its match, if it has one, and `<Switch>` of version 5 a route with a `computedMatch`. */
  function rendersTable({ child }: Fiber, elements: Fields[]): boolean {
    if (!child) return elements.every((props) => 'element' in props);
    return [child, child.child].map(propsOf).some((props) => 'routeContext' in props || 'computedMatch' in props);
  }

  // In version 5, the children of a route are what it shows.
  const isOld = fibers.some((fiber) => 'computedMatch' in propsOf(fiber));
  let basename = '';
  for (const fiber of fibers) {
    const props = propsOf(fiber);
    const [router, value] = [fieldsOf(props.router), fieldsOf(props.value)];
    const given = router.basepath ?? ('navigator' in value ? value.basename : undefined);
    if (typeof given === 'string' && /^\/./.test(given)) basename = given.replace(/\/$/, '');
    if (router.routesById) addTanStackRoutes(fieldsOf(router.routesById));
    else if (router.navigate) addTable(listOf(router.routes), '/', '/', listOf);

    const elements = elementsIn(props.children);
    const isTable = elements.some((route) => 'path' in route || 'element' in route) && rendersTable(fiber, elements);
    const matches = matchesOf(fiber);
    if (!isTable && !matches) continue;
    const above = matchesAbove(fiber);
    const base = baseUnder(above);
    if (isTable) addTable(elements, base, base, elementsIn);
    // Of a table that was given to `useRoutes`, the tree holds only the branch that has matched.
    if (matches && !above.at(-1)?.children) addTable(matches.slice(above.length, above.length + 1), base, base, listOf);
  }
  if (isOld) {
    const history = fieldsOf(fibers.map((fiber) => propsOf(fiber).history).find(Boolean));
    const root: unknown = typeof history.createHref === 'function' && history.createHref({ pathname: '/' });
    if (typeof root === 'string') basename = root.replace(/^#|\/$/g, '');
  }

  const usesHash = location.hash.startsWith('#/');
  const links = [...document.querySelectorAll('a[href]:not([download], [rel~=external])')].flatMap((link) => {
    // The page's <base> is Storybook's folder, and the app's links are relative to its own address.
    const href = link.getAttribute('href') ?? '';
    const url = URL.canParse(href, location.href) ? new URL(href, location.href) : undefined;
    const isJump = /^(#(?!\/)|\?|$)/.test(href);
    if (url?.origin !== location.origin || isJump || (usesHash && !url.hash.startsWith('#/'))) return [];
    const path = usesHash ? url.hash.slice(1).replace(/[?#].*/, '') : url.pathname;
    return `${path}/`.startsWith(`${basename}/`) ? [join('/', path.slice(basename.length))] : [];
  });
  for (const path of toLoad) {
    const loaded = fieldsOf(await lazyRoutes.get(path)?.());
    if (lazyRoutes.delete(path))
      add(
        path,
        VIEWS.some((name) => loaded[name]),
      );
  }
  const likely = [...lazyRoutes.keys()].map((path) => ({ path, showsPage: true, isLazy: true }));
  return {
    routes: [...[...routes].map(([path, showsPage]) => ({ path, showsPage })), ...likely],
    links: [...new Set(links)],
  };
}
