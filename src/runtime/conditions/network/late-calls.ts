import { isHarmless, kindOf, type Outgoing } from '../../../catalog/destinations.ts';
import { isTooling } from '../../../catalog/requests.ts';
import { outgoing } from './assets.ts';
import { currentGateway, never, page, type Gateway } from './gateway.ts';

/** How many `await`s after a timer still count as its doing. A retry goes through a few dozen before it asks again. */
const FOLLOWED_AWAITS = 500;

const surroundings = () => ({ page: new URL(document.baseURI) });

/** Stands in for a story that has ended: files load, and nothing else leaves the page. */
export const endedStory: Gateway = {
  workers: new Set(),
  layers: () => [],
  decide: (request, send) =>
    endedStory.admit(outgoing(request)) === 'send' ? send(request).catch(() => 'error') : never(),
  admit(request: Outgoing) {
    if (kindOf(request, surroundings()) !== 'api') return 'send';
    console.warn(`[screen-factory] A story that has ended asks for ${request.method} ${request.url}. It was not sent.`);
    return 'hold';
  },
  lets: (request, purpose) => isHarmless(request, purpose, surroundings()),
};

/** Whoever decides on what the running code asks for. Undefined for code that is not a story's. */
export function responsibleGateway(): Gateway | undefined {
  return currentGateway() ?? (page.lateCalls ? endedStory : undefined);
}

/** That gateway, unless the address is none of its business. */
export function gatewayFor(address: string | URL, base = document.baseURI): Gateway | undefined {
  const gateway = responsibleGateway();
  if (!gateway || !URL.canParse(address, base)) return undefined;
  return isTooling(new URL(address, base), new URL(document.baseURI)) ? undefined : gateway;
}

/** Runs code of a story that may have ended. Only the promises that it settles run meanwhile, and no other task. */
export function asStoryCode<Result>(run: () => Result): Result {
  if (currentGateway()) return run();
  page.lateCalls = (page.lateCalls ?? 0) + 1;
  void (async () => {
    for (let count = 0; count < FOLLOWED_AWAITS; count++) await undefined;
    page.lateCalls = (page.lateCalls ?? 1) - 1;
  })();
  return run();
}

/**
 * A retry or a debounced save outlives its story in a page that is not reloaded. Its timer is not cleared, since a
 * package may be counting on it, but it is remembered as the story's.
 */
export function followTimers(): void {
  for (const name of ['setTimeout', 'setInterval', 'requestIdleCallback']) {
    const start: unknown = Reflect.get(window, name);
    if (typeof start !== 'function') continue;
    const apply = (_target: unknown, _self: unknown, [callback, ...rest]: unknown[]): unknown => {
      const isFollowed = typeof callback === 'function' && responsibleGateway();
      const run = isFollowed ? (...args: unknown[]) => asStoryCode(() => callback.apply(window, args)) : callback;
      return Reflect.apply(start, window, [run, ...rest]);
    };
    Reflect.set(window, name, new Proxy(start, { apply }));
  }
}
