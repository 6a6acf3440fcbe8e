import { kindOf, plainHeaders, type Outgoing, type Surroundings } from '../../../catalog/destinations.ts';
import type { Send } from './gateway.ts';

export function outgoing({ method, url, headers, credentials }: Request): Outgoing {
  return { method, url: new URL(url), headers: [...headers], withCookies: credentials === 'include' };
}

/** Where the request alone does not tell, it is a file if Storybook has one at that address. */
export function isFileRequest(request: Request, surroundings: Surroundings, send: Send): boolean | Promise<boolean> {
  const kind = kindOf(outgoing(request), surroundings);
  if (kind !== 'unsure') return kind === 'file';
  return loadAsset(request, send).then(
    ({ ok, headers, body }) => {
      void body?.cancel();
      // Some hosts answer every address with their index.html.
      return ok && (!headers.get('content-type')?.includes('html') || /\.html?($|[?#])/.test(request.url));
    },
    () => false,
  );
}

/**
 * Loads a file without the app's credentials. An app asks for `/locales/en.json`, but a Storybook under a sub-path
 * serves its public files from that sub-path.
 */
export async function loadAsset(signed: Request, send: Send): Promise<Response> {
  const { method, signal } = signed;
  const headers = plainHeaders([...signed.headers]);
  const request = new Request(signed, { headers });
  const url = new URL(request.url);
  // `location` is the app's, while the base stays Storybook's.
  const folder = /^(.+\/)iframe(\.html)?$/.exec(new URL(document.baseURI).pathname)?.[1];
  if (!folder || url.origin !== location.origin || url.pathname.startsWith(folder)) return send(request);
  url.pathname = folder + url.pathname.slice(1);
  const response = await send(new Request(url, { method, headers, signal }));
  return response.ok ? response : send(request);
}
