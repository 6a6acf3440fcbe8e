import { isTooling } from '../../../catalog/requests.ts';
import { currentGateway, page, type Gateway } from './gateway.ts';
import { askByProcedure } from './trpc.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;

/** Returns the browser's own `fetch`. */
export function patchFetch(): typeof fetch {
  const realFetch = page.fetch ?? window.fetch.bind(window);
  // jsdom has none.
  const sendBeacon = navigator.sendBeacon?.bind(navigator) ?? (() => false);

  async function ask(gateway: Gateway, request: Request, redirects: number): Promise<Response> {
    const response = await unlessAborted(request.signal, () => gateway.decide(request.clone(), realFetch));
    if (response === 'error' || redirects > MOST_REDIRECTS) throw new TypeError('Failed to fetch');
    const target = REDIRECTS.includes(response.status) && response.headers.get('location');
    if (target && request.redirect === 'follow') {
      const { headers, signal, credentials, method } = request;
      const kept = response.status >= 307 && request.body ? { method, body: await request.blob() } : {};
      const next = new Request(new URL(target, request.url), { headers, signal, credentials, ...kept });
      return ask(gateway, next, redirects + 1);
    }
    if (response.url) return response;
    return Object.defineProperties(response, {
      url: { value: request.url, configurable: true },
      redirected: { value: redirects > 0, configurable: true },
    });
  }

  const storyFetch: typeof fetch = async (input, init) => {
    const gateway = gatewayFor(input instanceof Request ? input.url : input);
    if (!gateway) return realFetch(input, init);
    const request = new Request(input instanceof Request ? input : new URL(input, document.baseURI), init);
    return askByProcedure(gateway, request, (part) => ask(gateway, part, 0));
  };
  if (page.fetch) page.fetch = storyFetch;
  else window.fetch = storyFetch;
  navigator.sendBeacon = (url, body) => {
    const gateway = gatewayFor(url);
    if (!gateway) return sendBeacon(url, body);
    void gateway.decide(new Request(url, { method: 'POST', body, credentials: 'include', keepalive: true }), realFetch);
    return true;
  };
  return realFetch;
}

/** The current story's gateway, unless the address is none of its business. */
export function gatewayFor(address: string | URL): Gateway | undefined {
  if (!currentGateway() || !URL.canParse(address, document.baseURI)) return undefined;
  return isTooling(new URL(address, document.baseURI), new URL(document.baseURI)) ? undefined : currentGateway();
}

function unlessAborted<Value>(signal: AbortSignal, start: () => Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    start().then(resolve, reject);
  });
}
