import { createServer } from 'node:http';

/** A server on loopback that allows any origin and lists what reaches it. */
export async function startApiServer(
  respond = (_request, response) => void response.end('{"from":"server"}'),
  upgrade = (_request, socket) => void socket.destroy(),
) {
  const received = [];
  const server = createServer((request, response) => {
    received.push(`${request.method} ${request.url}`);
    response.setHeader('access-control-allow-origin', request.headers.origin ?? '*');
    response.setHeader('access-control-allow-credentials', 'true');
    response.setHeader('access-control-allow-headers', 'content-type, authorization');
    response.setHeader('access-control-allow-methods', 'PUT, PATCH, DELETE');
    respond(request, response);
  });
  server.on('upgrade', (request, socket, head) => {
    received.push(`WS ${request.url}`);
    upgrade(request, socket, head);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    received,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
