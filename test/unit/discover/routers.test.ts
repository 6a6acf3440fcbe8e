import { describe, expect, it } from 'vitest';
import { catalogOf, importPages, page, pages, placesOf, routesByName } from '../../support/discovery.ts';

const NAMES = ['Home', 'Users', 'User', 'Login', 'Missing'];
const ROUTER = `import React, { lazy, Suspense } from 'react';
import { createBrowserRouter, createRoutesFromElements, Navigate, Outlet, Redirect, Route, RouterProvider, Routes, Switch, useRouteMatch, useRoutes } from 'react-router-dom';
import { Guard, Layout, Spinner, Title, useUser } from './frame';
${importPages(...NAMES)}`;

function appWith(source, files = {}) {
  const modules = Object.entries({ 'src/App.tsx': source, ...files }).map(([path, text]) => [
    path,
    /^src\/[A-Za-z]+\.tsx$/.test(path) ? ROUTER + text : text,
  ]);
  return catalogOf({
    ...pages(...NAMES),
    'index.html': '<script type="module" src="/src/main.tsx"></script>',
    'src/main.tsx':
      "import { createRoot } from 'react-dom/client'; import App from './App'; createRoot(root).render(<App />);",
    'src/frame.tsx': `import { Outlet } from 'react-router-dom';
      export const Guard = ({ children }) => children;
      export const Layout = ({ children }) => <main>{children ?? <Outlet />}</main>;
      export const Spinner = () => <i />;
      export const Title = () => <title />;
      export const useUser = () => window.user;`,
    ...Object.fromEntries(modules),
  });
}

const routes = (inner) => `export default () => <Routes>${inner}</Routes>;`;
const table = (inner, options = '{}') =>
  `const router = createBrowserRouter(${inner}, ${options}); export default () => <RouterProvider router={router} />;`;
const LOAD = "() => import('./pages/Home')";

describe('React Router', () => {
  it.each([
    [
      'nested, index, pathless and catch-all routes',
      routes(
        `<Route element={<Layout />}><Route index element={<Home />} /><Route path="users"><Route index element={<Users />} /><Route path=":id" element={<User />} /><Route path="/users/me" element={<User />} /></Route></Route><Route path="old" element={<Navigate to="/" />} /><Route path="*" element={<Missing />} />`,
      ),
      { Home: '/', Users: '/users', User: '/users/me /users/:id', Missing: '*' },
    ],
    [
      'route objects under a basename',
      table(
        "[{ path: '/', Component: Layout, children: [{ path: 'users', Component: Users }] }]",
        "{ basename: '/app' }",
      ),
      { Users: '/users' },
    ],
    [
      'createRoutesFromElements',
      table('createRoutesFromElements(<><Route path="a" element={<Home />} /></>)'),
      { Home: '/a' },
    ],
    [
      'useRoutes with a condition',
      "export default function App() { const user = useUser(); return useRoutes([...(user ? [{ path: 'u', element: <User /> }] : []), user && { path: 'h', element: <Home /> }].filter(Boolean)); }",
      { User: '/u', Home: '/h' },
    ],
    [
      'a table made in a factory',
      "const make = (prefix) => createBrowserRouter([{ path: `${prefix}/users`, element: <Users /> }]); export default () => <RouterProvider router={React.useMemo(() => make('/v2'), [])} />;",
      { Users: '/v2/users' },
    ],
    [
      'a router kept in state',
      "export default () => { const [router] = React.useState(() => createBrowserRouter([{ path: '/u', element: <User /> }])); return <RouterProvider router={router} />; };",
      { User: '/u' },
    ],
    [
      'a not-found page as the error element',
      table("[{ path: '/', element: <Home />, errorElement: <NotFound /> }]") +
        "import NotFound from './pages/Missing';",
      { Home: '/', Missing: '*' },
    ],
    [
      'a mapped array',
      `const all = [{ to: '/a', Page: Home }, { to: '/b', Page: Users }]; ${routes('{all.map(({ to, Page }) => <Route path={to} element={<Page />} />)}')}`,
      { Home: '/a', Users: '/b' },
    ],
    [
      'routes that are pushed',
      `const all = [{ path: '/', element: <Home /> }]; if (window.admin) all.push({ path: '/users', element: <Users /> }); ${table('all')}`,
      { Home: '/', Users: '/users' },
    ],
    [
      'path constants',
      `enum Path { Users = '/users' } const to = { user: (id = ':id') => \`\${Path.Users}/\${id}\` }; ${routes('<Route path={to.user()} element={<User />} />')}`,
      { User: '/users/:id' },
    ],
    [
      'guards and layouts around a screen',
      routes(
        '<Route path="/a" element={<Guard><Layout><Suspense fallback={<Spinner />}><Home /></Suspense></Layout></Guard>} /><Route path="/b" element={<Guard component={Users} />} /><Route path="/c" element={<><Title /><User /></>} />',
      ),
      { Home: '/a', Users: '/b', User: '/c' },
    ],
    [
      'conditions in an element',
      routes(
        '<Route path="/u" element={useUser() ? <User /> : <Login />} /><Route path="/login" element={useUser() ? <Navigate to="/" /> : <Login />} /><Route path="/" element={window.busy ? <Spinner /> : <Home />} />',
      ),
      { User: '/u', Login: '/login', Home: '/' },
    ],
    [
      'components that only redirect',
      `const Root = () => useUser() ? <Navigate to="/a" /> : <Navigate to="/b" />; function Out() { React.useEffect(() => navigate('/')); return null; } ${routes('<Route index element={<Root />} /><Route path="out" element={<Out />} /><Route path="a" element={<Home />} />')}`,
      { Home: '/a' },
    ],
    [
      'a screen whose children only add addresses',
      routes('<Route path="users" element={<Users />}><Route path=":id" /></Route>'),
      { Users: '/users' },
    ],
    [
      'a local wrapper',
      `const Guarded = () => <Guard><Home /></Guard>; const withAuth = (Page) => (props) => <Guard><Page {...props} /></Guard>; const Safe = withAuth(User); ${routes('<Route path="a" element={<Guarded />} /><Route path="b" element={<Safe />} />')}`,
      { Home: '/a', User: '/b' },
    ],
    [
      'version 5',
      `export default () => <Switch><Route exact path={['/', '/(start|home)']} component={Home} /><Route path="/users/:id(\\d+)" render={(props) => <User {...props} />} /><Route path="/users"><Layout><Users /></Layout></Route><Redirect from="/old" to="/" /><Route component={Missing} /></Switch>;`,
      { Home: '/ /home /start', User: '/users/:id', Users: '/users', Missing: '*' },
    ],
    [
      'a custom route behind a flag that the app changes',
      `const auth = { isIn: false, signIn() { this.isIn = true; } };
       const Private = ({ component: Component, ...rest }) => <Route {...rest} render={(props) => auth.isIn ? <Component {...props} /> : <Redirect to="/" />} />;
       export default class App extends React.Component { render() { return <Switch><Private path="/users" component={Users} /></Switch>; } }`,
      { Users: '/users' },
    ],
    [
      'a table under match.path',
      `function Area() { const { path } = useRouteMatch(); return <Switch><Route exact path={path} component={Users} /><Route path={\`\${path}/:id\`} component={User} /></Switch>; }
       export default () => <Switch><Route path="/users" component={Area} /></Switch>;`,
      { Users: '/users', User: '/users/:id' },
    ],
    [
      'a glob of pages',
      `const all = import.meta.glob('./pages/U*.tsx'); ${table('Object.entries(all).map(([file, load]) => ({ path: file.match(/(\\w+)\\.tsx$/)[1].toLowerCase(), Component: lazy(load) }))')}`,
      { User: '/user', Users: '/users' },
    ],
  ])('reads %s', (_, source, expected) => {
    const catalog = appWith(source);
    expect(routesByName(catalog)).toEqual(expected);
    expect(catalog.diagnostics).toEqual([]);
    expect(catalog.apps).toEqual([{ root: '.', entry: 'src/main.tsx', html: 'index.html', routers: ['react-router'] }]);
  });

  it.each([
    `Component: lazy(${LOAD})`,
    `Component: React.lazy(() => import('./pages/all').then((m) => ({ default: m.Start })))`,
    `Component: Loadable(lazy(${LOAD}))`,
    `Component: loadable(${LOAD})`,
    `Component: loadable(() => import('./pages/all'), { resolveComponent: (m) => m.Start })`,
    `Component: named(() => import('./pages/all'), 'Start')`,
    `Component: lazy(() => new Promise((done) => setTimeout(() => done(import('./pages/Home')))))`,
    `Component: lazy(() => Promise.all([import('./pages/Home'), delay()]).then(([m]) => m))`,
    `lazy: () => import('./pages/all')`,
    `async lazy() { const { Start } = await import('./pages/all'); return { element: <Start /> }; }`,
    `lazy: { Component: async () => (await import('./pages/Home')).default }`,
  ])('follows %s', (spelling) => {
    const source = `import loadable from '@loadable/component';
      const Loadable = (Page) => (props) => <Suspense><Page {...props} /></Suspense>;
      const named = (load, name) => lazy(() => load().then((m) => ({ default: m[name] })));
      ${table(`[{ path: '/', ${spelling} }]`)}`;
    const catalog = appWith(source, {
      'src/pages/all.ts': "export { default as Start, default as Component } from './Home';",
    });
    expect(catalog.screens).toMatchObject([{ file: 'src/pages/Home.tsx', export: 'default', routes: ['/'] }]);
  });

  it('reads a table inside a routed component under that route, and leaves a dead one out', () => {
    const catalog = appWith(
      `const Admin = lazy(() => import('./Admin')); ${routes('<Route path="/admin/*" element={<Admin />} />')}`,
      {
        'src/Admin.tsx': "import Content from './AContent'; export default () => <Layout><Content /></Layout>;",
        'src/AContent.tsx': routes('<Route index element={<Home />} /><Route path="/users" element={<Users />} />'),
        'src/Dead.tsx': routes('<Route path="/dead" element={<User />} />'),
      },
    );
    expect(routesByName(catalog)).toEqual({ Home: '/admin', Users: '/admin/users' });
  });

  it('keeps a screen whose own routes only switch tabs or open a dialog', () => {
    const catalog = appWith(
      `import Tabs from './Tabs'; import Board from './Board'; export default () => <Switch><Route path="/t/:tab?" component={Tabs} /><Route path="/b" component={Board} /></Switch>;`,
      {
        'src/Tabs.tsx': 'export default () => <Switch><Route path="/t/a" component={Home} /></Switch>;',
        'src/Board.tsx': 'export default () => <div><Route path="/b/:id" component={User} /></div>;',
      },
    );
    expect(routesByName(catalog)).toEqual({ Tabs: '/t/:tab?', Board: '/b /b/:id' });
  });

  it('keeps a page whose index route shows a shared component', () => {
    const catalog = appWith(routes('<Route path="/users/:id/*" element={<User />} />'), {
      'src/components/Posts.tsx': page('Posts'),
      'src/pages/User.tsx': `import { Route, Routes } from 'react-router'; import Posts from '../components/Posts';
        export default () => <main><h1>User</h1><Routes><Route index element={<Posts />} /></Routes></main>;`,
    });
    expect(routesByName(catalog)).toEqual({ User: '/users/:id' });
  });

  it('lists inline and unexported screens, with no export', () => {
    const catalog = appWith(
      `function About() { return <p>About</p>; } ${routes('<Route path="about" element={<About />} /><Route path="*" element={<Layout><h1>Gone</h1></Layout>} />')}`,
    );
    expect(catalog.screens).toMatchObject([
      { name: 'About', file: 'src/App.tsx', export: null, routes: ['/about'] },
      { name: 'CatchAll', file: 'src/App.tsx', export: null, routes: ['*'] },
    ]);
  });

  it('reports each route that it cannot read, and lists the rest', () => {
    const catalog = appWith(`import Gone from './Gone';
      export default () => <Routes>
        <Route path="/" element={<Home />} />
        <Route path={window.config.path} element={<Users />} />
        <Route path="/gone" element={<Gone />} />
        {window.plugins.map((plugin) => <Route {...plugin} />)}
      </Routes>;`);
    expect(routesByName(catalog)).toEqual({ Home: '/', Users: '' });
    expect(placesOf(catalog)).toEqual([10, 12, 13].map((line) => `src/App.tsx:${line} route-not-static`));
    expect(catalog.diagnostics[2].message).toBe(
      "The screen at /gone comes from the import './Gone', which names no file, so the list may lack screens.\nWrite it with constants and imports, or declare each screen by its address: export default defineScreen({ url: '/…' }).",
    );
  });

  it('comes to an end in a table that holds itself', () => {
    const catalog = appWith(
      `const all = [{ path: 'a', element: <Home /> }, { path: 'b', children: all }]; function Again() { return <Routes><Route path="x/*" element={<Again />} /><Route path="y/*" element={<Again />} /></Routes>; } ${table("[...all, { path: '*', element: <Again /> }]")}`,
    );
    expect(routesByName(catalog).Home).toMatch(/^\/a/);
  });
});

it('reads the code routes of TanStack Router', () => {
  const catalog = catalogOf({
    ...pages(...NAMES),
    'src/about.lazy.tsx': `import { createLazyRoute } from '@tanstack/react-router'; export const Route = createLazyRoute('/about')({ component: About }); ${page('About')}`,
    'src/router.tsx': `import { createRootRouteWithContext, createRoute, createRouter, lazyRouteComponent, Outlet } from '@tanstack/react-router';
      ${importPages(...NAMES)}
      const root = createRootRouteWithContext<{}>()({ component: () => <Outlet />, notFoundComponent: Missing });
      const shell = createRoute({ getParentRoute: () => root, id: 'shell', component: () => <main><Outlet /></main> });
      const users = createRoute({ getParentRoute: () => shell, path: 'users', component: Outlet });
      const make = (path, component) => createRoute({ getParentRoute: () => users, path, component });
      export const router = createRouter({ routeTree: root.addChildren([
        shell.addChildren([users.addChildren([make('/', Users), make('$id/{-$tab}', () => <User />)])]),
        createRoute({ getParentRoute: () => root, path: '/', component: lazyRouteComponent(${LOAD}) }),
        createRoute({ getParentRoute: () => root, path: 'login' }).update({ component: Login }),
        createRoute({ getParentRoute: () => root, path: 'about' }).lazy(() => import('./about.lazy').then((m) => m.Route)),
        createRoute({ getParentRoute: () => root, path: 'files/$', component: () => <p>Files</p> }),
      ]) });`,
  });
  expect(routesByName(catalog)).toEqual({
    Home: '/',
    Users: '/users',
    User: '/users/:id/:tab?',
    Login: '/login',
    About: '/about',
    Files: '/files/*',
    Missing: '*',
  });
  expect(catalog.apps[0].routers).toEqual(['tanstack-code']);
  expect(catalog.diagnostics).toEqual([]);
});
