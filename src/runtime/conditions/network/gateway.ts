import { GUARD_BINDING, type GuardMessage, type Outgoing, type Purpose } from '../../../catalog/destinations.ts';

/** `send`: go on to the real server. `error`: fail as a dropped connection does. */
export type Verdict = Response | 'send' | 'error';

/** Sends a request to the real server. */
export type Send = (request: Request) => Promise<Response>;

/** What the patched browser APIs ask of the current story. */
export interface Gateway {
  /** Never settles for a request that is held. */
  decide(request: Request, send: Send): Promise<Exclude<Verdict, 'send'>>;
  /** For what cannot wait for `decide`: sockets and synchronous requests. One that `isAnswered` is held. */
  admit(request: Outgoing, isAnswered?: boolean): 'send' | 'hold' | 'error';
  /** For what no handler can answer, such as a picture or a form: whether it may leave the page. */
  lets(request: Outgoing, purpose: Purpose): boolean;
  /** Whatever is unanswered goes to the real server. */
  sendsAll?: boolean;
  /** The short forms and handlers of each layer, in the order they are asked. */
  layers(): unknown[][];
  /** The MSW workers that the app created and started during this story. */
  workers: Set<AppWorker>;
}

export interface AppWorker {
  start(...args: unknown[]): unknown;
  stop(): unknown;
  listHandlers(): readonly unknown[];
}

interface Page {
  /** The last one decides. The debug view keeps one below the story's. */
  gateways: Gateway[];
  isPatched?: boolean;
  /** Above 0 while code runs that a story has left behind. */
  lateCalls?: number;
  /** Where `window.fetch` leads once `EARLY_FETCH` has run. */
  fetch?: typeof fetch;
  /** The started MSW workers that belong to no story, such as the preview file's. */
  workers: Set<AppWorker>;
}

const NAME = 'screen-factory.network';
const KEY = Symbol.for(NAME);

/** For the page's head: a client that the preview file imports may keep `fetch` before the runtime has loaded. */
export const EARLY_FETCH = `{
  const page = (window[Symbol.for('${NAME}')] = { gateways: [], workers: new Set(), fetch: fetch.bind(window) });
  window.fetch = (...args) => page.fetch(...args);
}`;

/** Kept on the window, because a bundler may put two copies of this module in one page. */
export const page: Page = ((globalThis as { [KEY]?: Page })[KEY] ??= { gateways: [], workers: new Set() });

export function currentGateway(): Gateway | undefined {
  return page.gateways.at(-1);
}

export const never = (): Promise<never> => new Promise(() => {});

/** Under `check` and `test`, the browser lets out only what it has been told of. Elsewhere nobody listens. */
export function tellGuard(message: GuardMessage): void {
  (globalThis as { [GUARD_BINDING]?: (text: string) => void })[GUARD_BINDING]?.(JSON.stringify(message));
}
