import { expect, it } from 'vitest';
import { catalogOf, routesByName } from '../../support/discovery.ts';

it("takes a route's own component for the screen, and not a part that lies in its file", () => {
  const catalog = catalogOf({
    'package.json': JSON.stringify({ dependencies: { '@tanstack/react-router': '*' } }),
    'src/routes/__root.tsx': `import { createRootRoute } from '@tanstack/react-router';
export const Route = createRootRoute({});`,
    'src/routes/users.tsx': `import { createFileRoute } from '@tanstack/react-router';
export const Route = createFileRoute('/users')({ component: Users });
function Rows() { return <table><tbody /></table>; }
function Users() { return <div><h1>Users</h1><Rows /></div>; }`,
  });
  expect(routesByName(catalog)).toEqual({ Users: '/users' });
});
