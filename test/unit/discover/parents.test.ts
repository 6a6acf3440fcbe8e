import { describe, expect, it } from 'vitest';
import { catalogOf, importPages, page, pages, routesByName } from '../../support/discovery.ts';

const ROUTER = "import { Navigate, NavLink, Outlet, Route, Routes, Switch } from 'react-router';\n";
const DRAWER = 'export default function Child() { return <Drawer><form /></Drawer>; }';

function appWith(source, files = {}) {
  return catalogOf({
    'src/main.tsx':
      "import { createRoot } from 'react-dom/client'; import App from './App'; createRoot(root).render(<App />);",
    'src/App.tsx': ROUTER + source,
    ...files,
  });
}

describe('a parent route', () => {
  const parentOf = ({ name = 'Crates', body, child = page('Child'), index = '', sibling = '' }) =>
    appWith(
      `import Parent from './Parent'; import Child from './Child';
      export default () => <Routes><Route path="crates" element={<Parent />}>${index}<Route path="new" element={<Child />} /></Route>${sibling}</Routes>;`,
      {
        'src/Parent.tsx': `${ROUTER} export default function ${name}() { return <div>${body}<Outlet /></div>; }`,
        'src/Child.tsx': child,
      },
    );

  it.each([
    ['a table', { body: '<CrateTable />' }],
    ['rows of its own', { body: '{crates.map((crate) => <p>{crate}</p>)}' }],
    ['anything under a drawer', { body: '<nav /><Summary />', child: DRAWER }],
  ])('is a screen when it has %s', (_, parts) => {
    const catalog = parentOf(parts);
    expect(routesByName(catalog)).toEqual({ Crates: '/crates', Child: '/crates/new' });
    expect(catalog.screens.map(({ routing }) => routing.isParent)).toEqual([true, undefined]);
  });

  it.each([
    ['only a heading', { body: '<h1>Crates</h1>' }],
    ['only links', { body: '<h1>Crates</h1>{all.map((to) => <NavLink to={to} />)}' }],
    ['nothing under a drawer', { body: '', child: DRAWER }],
    ["a layout's name", { name: 'CratesLayout', body: '<table />' }],
    ['an index that redirects', { body: '<table />', index: '<Route index element={<Navigate to="new" />} />' }],
    [
      'a later route at its address',
      { body: '<table />', sibling: '<Route path="crates" element={<Navigate to="/" />} />' },
    ],
  ])('is none when it has %s', (_, parts) => {
    expect(routesByName(parentOf(parts))).toEqual({ Child: '/crates/new' });
  });

  it('is a screen when it holds the routes of its drawers itself', () => {
    const catalog = appWith(
      `import Crates from './Crates'; export default () => <Routes><Route path="crates/*" element={<Crates />} /></Routes>;`,
      {
        'src/Crates.tsx': `${ROUTER} import Child from './Child'; export default () => <div><table /><Routes><Route path=":id" element={<Child />} /></Routes></div>;`,
        'src/Child.tsx': DRAWER,
      },
    );
    expect(routesByName(catalog)).toEqual({ Crates: '/crates', Child: '/crates/:id' });
  });

  const CRATES = 'function Crates() { return <div><Summary /><Outlet /></div>; }';
  const made = (id, component) => `export const Route = createFileRoute('${id}')({ component: ${component} });`;
  it.each([
    [
      "TanStack's code",
      {
        'src/Child.tsx': DRAWER,
        'src/router.tsx': `import { createRootRoute, createRoute } from '@tanstack/react-router'; import Child from './Child'; ${CRATES}
          const root = createRootRoute();
          const crates = createRoute({ getParentRoute: () => root, path: 'crates', component: Crates });
          const child = createRoute({ getParentRoute: () => crates, path: 'new', component: Child });`,
      },
    ],
    [
      "TanStack's files",
      {
        'src/routes/__root.tsx': 'export const Route = createRootRoute();',
        'src/routes/crates/route.tsx': made('/crates', 'Crates') + CRATES,
        'src/routes/crates/new.tsx': made('/crates/new', 'Child') + DRAWER,
      },
    ],
    [
      'Remix',
      {
        'package.json': '{ "dependencies": { "@remix-run/react": "2" } }',
        'app/root.tsx': page('Root'),
        'app/routes/crates.tsx': `export default ${CRATES}`,
        'app/routes/crates.new.tsx': DRAWER,
      },
    ],
  ])('under a drawer is a screen in %s', (_, files) => {
    expect(routesByName(catalogOf(files))).toEqual({ Crates: '/crates', Child: '/crates/new' });
  });
});

it('lists the routes of a container at each of its addresses, and the first keeps its id', () => {
  const catalog = appWith(
    `import Feeds from './Feeds'; export default () => <Switch><Route exact path="/(near|far)?"><Feeds /></Route></Switch>;`,
    {
      ...pages('Near', 'Far'),
      'src/Feeds.tsx': `${ROUTER}${importPages('Near', 'Far')}
        export default () => <Switch><Route exact path="/far" component={Far} /><Route exact path="/(near)?" component={Near} /></Switch>;`,
    },
  );
  expect(routesByName(catalog)).toEqual({ Near: '/ /near', Far: '/far' });
  expect(catalog.screens.find(({ name }) => name === 'Near').id).toBe('screens-index');
});

describe('a second table', () => {
  const PAGES = '<Routes><Route path="/flags" element={<Flags />} /></Routes>';
  const namesIn = (markup) =>
    appWith(`${importPages('Flags', 'Label')} export default () => ${markup};`, pages('Flags', 'Label')).screens.map(
      ({ file }) => file,
    );
  const table = (element) =>
    `<Routes><Route path="/flags" element={${element}} /><Route path="*" element={${element}} /></Routes>`;

  it.each([
    ['inline labels', `<div>${table('<b>Flags</b>')}${PAGES}</div>`],
    ['components in a header', `<div><header>${table('<Label />')}</header>${PAGES}</div>`],
  ])('of %s has no screens', (_, markup) => expect(namesIn(markup)).toEqual(['src/pages/Flags.tsx']));

  it('has screens on the other side of a condition', () => {
    expect(namesIn(`window.isClosed ? ${table('<b>Closed</b>')} : ${PAGES}`)).toContain('src/App.tsx');
  });

  it('has screens inside a sidebar that is the layout', () => {
    expect(namesIn(`<Sidebar>${PAGES}</Sidebar>`)).toEqual(['src/pages/Flags.tsx']);
  });
});

it('leaves out a component that draws an empty box while it leaves', () => {
  const catalog = appWith(
    `${importPages('Flags')} function Start() { useEffect(() => navigate('/flags')); return <div />; }
    export default () => <Routes><Route index element={<Start />} /><Route path="flags" element={<Flags />} /></Routes>;`,
    pages('Flags'),
  );
  expect(routesByName(catalog)).toEqual({ Flags: '/flags' });
});

it.each(['route={route}', 'component={route.component}'])('reads the routes behind a guard with %s', (prop) => {
  const catalog = appWith(
    `${importPages('Flags')} import Office from './Office'; import { Guard } from './Guard';
    const all = [{ path: '/flags', component: Flags }, { path: '/office/*', component: Office }];
    export default () => <Routes>{all.map((route) => <Route path={route.path} element={<Guard ${prop} />} />)}</Routes>;`,
    {
      ...pages('Flags', 'Desk'),
      'src/Guard.tsx': 'export const Guard = ({ route, component: Page = route.component }) => <Page />;',
      'src/Office.tsx': `${ROUTER}${importPages('Desk')} export default () => <Routes><Route path="desk" element={<Desk />} /></Routes>;`,
    },
  );
  expect(routesByName(catalog)).toEqual({ Flags: '/flags', Desk: '/office/desk' });
});

it('keeps the id of a screen that is handed its own route, and looks into a component that stands for a condition', () => {
  const { screens } = appWith(
    `${importPages('Flags', 'Desk', 'If')} const route = { path: '/flags', component: Flags };
    export default () => <Routes><Route path={route.path} element={<route.component route={route} />} />
      <Route path="/desk" element={<If condition={window.isOpen} then={<Desk />} />} /></Routes>;`,
    pages('Flags', 'Desk', 'If'),
  );
  expect(screens.map(({ id, name }) => `${id} ${name}`)).toEqual(['screens-desk Desk', 'screens-flags Flags']);
});

it.each([
  [
    'a table that an effect puts into state',
    `export default function App() {
      const [all, setAll] = useState([]);
      useEffect(() => { load().then(() => setAll([{ path: '/flags', element: <Flags /> }])); }, []);
      return useRoutes(all);
    }`,
  ],
  [
    'a wrapped Route that passes on every prop',
    `const Own = memo((props) => <Route path={props.path} component={props.component} render={props.render}>{props.children}</Route>);
    export default () => <Switch><Own path="/flags"><Flags /></Own></Switch>;`,
  ],
])('reads %s, and keeps the id that the screen had with no route', (_, source) => {
  const imports = `import { memo, useState } from 'react'; import { useRoutes } from 'react-router'; ${importPages('Flags')}`;
  const { screens, diagnostics } = appWith(imports + source, pages('Flags'));
  expect(screens).toMatchObject([{ routes: ['/flags'], id: catalogOf(pages('Flags')).screens[0].id }]);
  expect(diagnostics).toEqual([]);
});

it('leaves out a component that only waits, and then redirects', () => {
  const start = (test) => `function Start() { if (${test}) return <p>{t('wait')}</p>; return <Navigate to="/a" />; }
    export default () => <Routes><Route index element={<Start />} /></Routes>;`;
  expect(['isLoading', 'isClosed'].map((test) => routesByName(appWith(start(test))))).toEqual([{}, { Start: '/' }]);
});

it.each([
  [
    'a router that an effect puts into state',
    `export default function App() {
      const [router, setRouter] = useState(null);
      useEffect(() => setRouter(createBrowserRouter([{ path: '/flags', element: <Flags /> }])), []);
      return router && <RouterProvider router={router} />;
    }`,
  ],
  [
    'a screen that is given a loader of data',
    `export default () => <Routes><Route path="/flags" element={<Flags load={() => import('./flags')} />} /></Routes>;`,
  ],
])('keeps the id that follows the route for %s', (_, source) => {
  const imports = `import { useState } from 'react'; import { createBrowserRouter, RouterProvider } from 'react-router';`;
  const { screens } = appWith(imports + importPages('Flags') + source, {
    ...pages('Flags'),
    'src/flags.ts': 'export default [1];',
  });
  expect(screens).toMatchObject([{ name: 'Flags', id: 'screens-flags' }]);
});
