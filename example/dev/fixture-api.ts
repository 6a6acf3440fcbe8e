import type { Plugin } from 'vite';
import { api } from '../src/fixtures/api.ts';

/** Stands in for the bank's server while `vite` runs. */
export function fixtureApi(): Plugin {
  return {
    name: 'fixture-api',
    configureServer(server) {
      server.middlewares.use('/api', (request, response) => {
        const { pathname } = new URL(request.originalUrl ?? '', 'http://localhost');
        const answer = api[`${request.method} ${pathname}`];
        response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' });
        response.end(JSON.stringify(answer?.json ?? { message: 'We could not find that.' }));
      });
    },
  };
}
