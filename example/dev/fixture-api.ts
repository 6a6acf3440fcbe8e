import type { Plugin } from 'vite';
import type { Contact, Product } from '../src/api/types.ts';
import { api } from '../src/fixtures/api.ts';

const umbrella: Product = {
  id: 'umbrella',
  name: 'Storm umbrella',
  brand: 'Tern',
  description: 'For the walk along the coast.',
  image: '/coast.svg',
  priceInCents: 2400,
  inStock: true,
};
const ada: Contact = { id: 'ada', name: 'Ada Byron', email: 'ada@example.com', lastPaidAt: '2026-03-02T12:00:00Z' };

/** No story sees the last three. */
const answers: typeof api = {
  ...api,
  'GET /api/products': { json: [umbrella] },
  'GET /api/products/umbrella': { json: umbrella },
  'GET /api/contacts': { json: [ada] },
};

/** Stands in for the bank's server while `vite` runs. */
export function fixtureApi(): Plugin {
  return {
    name: 'fixture-api',
    configureServer(server) {
      server.middlewares.use('/api', (request, response) => {
        const { pathname } = new URL(request.originalUrl ?? '', 'http://localhost');
        const answer = answers[`${request.method} ${pathname}`];
        response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' });
        response.end(JSON.stringify(answer?.json ?? { message: 'We could not find that.' }));
      });
    },
  };
}
