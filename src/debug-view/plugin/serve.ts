import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createServer, type ViteDevServer } from 'vite';
import { DOCUMENTS } from './documents.ts';
import { ownConfig } from './own-config.ts';

export interface DebugServer {
  handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  close(): Promise<void>;
}

/** Serves the debug view at `base`, on the port of the app's dev server. */
export async function startDebugServer(app: ViteDevServer, base: string): Promise<DebugServer> {
  const config = await ownConfig(app.config);
  const { allowedHosts, cors, fs, headers, hmr, watch } = app.config.server;
  const httpServer = app.httpServer as Server | null;
  const server = await createServer({
    ...config,
    base,
    define: { ...config.define, 'import.meta.env.BASE_URL': JSON.stringify(app.config.base) },
    server: {
      allowedHosts,
      cors,
      fs,
      headers,
      watch,
      middlewareMode: true,
      ...(httpServer && hmr !== false ? { hmr: { server: httpServer } } : { ws: false }),
    },
  });
  return {
    handle(request, response, next) {
      const [path, query] = (request.url ?? '').slice(base.length).split('?');
      const name = path || 'index.html';
      // The stories import the app's own index.html, which has the same name as ours.
      const isImport = new URLSearchParams(query).has('import');
      const document = !isImport && Object.hasOwn(DOCUMENTS, name) ? DOCUMENTS[name] : undefined;
      if (!document)
        return server.middlewares(request, response, (error?: unknown) =>
          error ? next(error) : response.writeHead(404).end(),
        );
      server
        .transformIndexHtml(`/${name}`, document.html(`/@id/__x00__${document.module}`))
        .then((html) => response.writeHead(200, { ...headers, 'content-type': 'text/html' }).end(html), next);
    },
    close: () => server.close(),
  };
}
