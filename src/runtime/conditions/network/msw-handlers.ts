import { wrapTimeout } from '../timeouts.ts';
import type { Asked, Responder } from './short-form.ts';

/** The part of MSW's handler class that versions 2 and 3 share. */
interface Handler {
  run(args: { request: Request; requestId: string }): Promise<{ response?: Response } | null>;
  /** Absent on WebSocket handlers. */
  info?: { path?: unknown };
  isUsed?: boolean;
  reset?(): void;
  resolverIterator?: unknown;
  resolverIteratorResult?: unknown;
}

/** The timeout that MSW's `delay('infinite')` sets. */
const FOR_EVER = 2 ** 31 - 1;

export interface MswRunner {
  responder(handler: Handler): Responder;
  /** Notices handlers that wait for ever, until the returned function is called. */
  watchTimers(): () => void;
}

export function isMswHandler(value: unknown): value is Handler {
  const { run, predicate } = Object(value) as Record<string, unknown>;
  return typeof run === 'function' && typeof predicate === 'function';
}

/** Runs MSW handlers for one story. */
export function createMswRunner(): MswRunner {
  const used = new Set<Handler>();
  const running = new Set<Asked>();
  let endless = 0;
  let requests = 0;

  // A timer does not say whose it is. Once as many handlers are left as there are endless timers, it is theirs.
  function holdEndless(): void {
    if (endless === 0 || running.size > endless) return;
    for (const asked of running) void asked.hold();
    running.clear();
    endless = 0;
  }

  return {
    responder: (handler) => async (asked) => {
      if (!handler.info) return undefined;
      if (!used.has(handler)) rewind(handler);
      used.add(handler);
      running.add(asked);
      try {
        const { response } = (await handler.run({ request: asked.request.clone(), requestId: `${++requests}` })) ?? {};
        if (response?.headers.get('x-msw-intention') === 'passthrough') return 'send';
        return response?.type === 'error' ? 'error' : response;
      } finally {
        running.delete(asked);
        holdEndless();
      }
    },
    watchTimers: () =>
      wrapTimeout((callback, delay) => {
        if (delay === FOR_EVER && running.size > 0) {
          endless++;
          holdEndless();
        }
        return callback;
      }),
  };
}

/** `once` handlers and generators remember earlier stories. Before `reset` existed, that was in these two fields. */
function rewind(handler: Handler): void {
  handler.isUsed = false;
  if (handler.reset) handler.reset();
  else Object.assign(handler, { resolverIterator: undefined, resolverIteratorResult: undefined });
}
