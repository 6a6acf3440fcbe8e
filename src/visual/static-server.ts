import { once } from 'node:events';
import { readFile, realpath } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, sep } from 'node:path';
import { lookup } from 'mrmime';

export interface StaticServer {
  /** Ends with a slash, and includes the sub-path. */
  url: string;
  close(): Promise<void>;
}

/**
 * Serves the files of one folder on a free loopback port.
 *
 * @example const { url, close } = await serveFolder('storybook-static', { base: '/docs/' });
 */
export async function serveFolder(folder: string, { base = '/' }: { base?: string } = {}): Promise<StaticServer> {
  const root = await realpath(folder);
  const prefix = `/${base}/`.replace(/\/+/g, '/');
  const server = createServer(async (request, response) => {
    try {
      const file = await fileFor(root, prefix, request.url ?? '/');
      const body = await readFile(file);
      const type = lookup(file) ?? 'application/octet-stream';
      response.writeHead(200, {
        'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
        'content-length': body.length,
        // A build does not change while it is served, and the next server has another port.
        'cache-control': 'max-age=3600',
      });
      response.end(body);
    } catch {
      response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Links are followed before the comparison, so neither `..` nor a link leads out of the folder. */
async function fileFor(root: string, prefix: string, url: string): Promise<string> {
  const path = decodeURIComponent(url.replace(/[?#].*/, '')).replace(/\/$/, '/index.html');
  const file = await realpath(join(root, path.slice(prefix.length)));
  if (!path.startsWith(prefix) || !file.startsWith(root + sep)) throw new Error(`${path} is outside the folder.`);
  return file;
}
