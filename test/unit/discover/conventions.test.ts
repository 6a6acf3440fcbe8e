import { expect, it } from 'vitest';
import { catalogOf, importPages, page, pages } from '../../support/discovery.ts';

const filesOf = ({ screens }) => screens.map(({ file }) => file).sort();

it('finds screens by folder and by name, without their parts, tests and stories', () => {
  const screens = {
    'src/features/cart/Cart.tsx': 'export const CartScreen = () => <p />; export const CartRow = () => <p />;',
    'src/features/faq.screen.tsx': 'export default () => <p />;',
    'src/screens/Checkout/index.tsx': "import { Summary } from './Summary'; export default () => <Summary />;",
    'src/screens/Login.jsx': page('Login'),
    'src/screens/Orders.tsx': "import Login from './Login'; export default () => <Login />;",
    'src/views/admin/build/Report.js':
      'export function Report() { return <p />; } export function Legend() { return <p />; }',
  };
  const catalog = catalogOf({
    ...screens,
    'src/App.tsx': "import Login from './screens/Login'; export default () => <Login />;",
    'src/components/Page.tsx': 'export const Page = ({ children }) => <main>{children}</main>;',
    'src/screens/index.ts': "export { default as Orders } from './Orders';",
    'src/screens/Checkout/Summary.tsx': 'export const Summary = () => <p />;',
    'src/screens/Checkout/components/Total.tsx': page('Total'),
    'src/screens/Checkout/useCart.ts': 'export default function useCart() { return 1; }',
    'src/screens/Checkout/limits.ts': 'export const LIMITS = { a: 1 }; export class CartError extends Error {}',
    'src/screens/_Draft.tsx': page('Draft'),
    'src/screens/AuthLayout.tsx': page('AuthLayout'),
    'src/screens/Login.test.tsx': page('TestPage'),
    'src/screens/Login.stories.tsx': page('StoryPage'),
    'src/screens/__tests__/Fake.tsx': page('Fake'),
    'dist/pages/Built.js': page('Built'),
    'client/vite.config.js': 'export default {};',
    'client/dist/pages/Built.js': page('BuiltBesideVite'),
  });
  expect(filesOf(catalog)).toEqual(Object.keys(screens));
  expect(catalog.diagnostics).toEqual([]);
});

const ROUTED = {
  ...pages('Home', 'Admin', 'Debug', 'Unused'),
  'src/App.tsx': `import { Route, Routes } from 'react-router'; ${importPages('Home', 'Admin', 'Debug')}
    export default () => <Routes><Route index element={<Home />} /><Route path="admin/:id" element={<Admin />} /><Route path="*" element={<Debug />} /></Routes>;`,
};

it.each([
  [{}, 'Admin Debug Home'],
  [{ include: ['src/pages/Un*'] }, 'Admin Debug Home Unused'],
  [{ exclude: ['Debug'] }, 'Admin Home'],
  [{ exclude: ['*'] }, 'Admin Home'],
  [{ exclude: ['/admin/**', '/'] }, 'Debug'],
  [{ exclude: ['/admin/:id'] }, 'Debug Home'],
  [{ exclude: ['**/{Home,Debug}.tsx'] }, 'Admin'],
  [{ exclude: ['src/pages'] }, ''],
])('with a router and %j lists "%s"', (settings, expected) => {
  const names = catalogOf(ROUTED, settings).screens.map(({ name }) => name);
  expect(names.sort().join(' ')).toBe(expected);
});

it('reads several roots, each with its own entry, routes and ids', () => {
  const under = (root) =>
    Object.entries({
      ...ROUTED,
      'package.json': '{}',
      'public/index.html': '',
      'src/index.js': "import ReactDOM from 'react-dom'; ReactDOM.render(1);",
    }).map(([path, text]) => [`${root}/${path}`, text]);
  const catalog = catalogOf(Object.fromEntries([...under('apps/shop'), ...under('apps/office')]), {
    roots: ['apps/shop', 'apps/office'],
    exclude: ['Admin', 'Debug'],
  });
  expect(catalog.screens).toMatchObject([
    {
      id: 'screens-office-index',
      title: 'Screens/Office/Index',
      app: 'apps/office',
      file: 'apps/office/src/pages/Home.tsx',
    },
    { id: 'screens-shop-index', app: 'apps/shop' },
  ]);
  expect(catalog.apps[0]).toEqual({
    root: 'apps/shop',
    entry: 'apps/shop/src/index.js',
    html: 'apps/shop/public/index.html',
    publicDir: 'apps/shop/public',
    routers: ['react-router'],
  });
});

it('takes the root component for the screen of an app that has no other', () => {
  const files = {
    'src/main.tsx':
      "import { createRoot } from 'react-dom/client'; import App from './App'; createRoot(document.body).render(<App />);",
    'src/App.tsx': 'export default function App() { return <h1>Hello</h1>; }',
  };
  const names = (more) => catalogOf({ ...files, ...more }).screens.map(({ name }) => name);
  expect(names({})).toEqual(['App']);
  expect(names({ 'src/pages/Home.tsx': 'export const Home = () => <h1 />;' })).toEqual(['Home']);
});
