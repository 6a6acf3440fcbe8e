import type { FreeUseCase } from '../../catalog/model.ts';
import type { RequestRecord } from '../../catalog/report.ts';
import { isHarmless, kindOf, type Surroundings } from '../../catalog/destinations.ts';
import { describeCall, type Call } from '../../catalog/requests.ts';
import type { Settings } from '../../catalog/settings.ts';
import { noteWritten } from '../found/trial.ts';
import type { Sampling } from '../samples/answer.ts';
import { toJson } from '../samples/json.ts';
import { applyPatch } from '../samples/patch.ts';
import { isFileRequest, loadAsset } from './network/assets.ts';
import { currentGateway, never, page, tellGuard, type Gateway, type Verdict } from './network/gateway.ts';
import { outlastFocusedControl } from './network/latency.ts';
import { firstVerdict, respondersOf } from './network/layers.ts';
import { createMswRunner } from './network/msw-handlers.ts';
import { isSentByKey, originsNamedIn } from './network/named-requests.ts';
import { patchPage, watchFrames } from './network/patch-page.ts';
import { mayHaveBody } from './network/redirects.ts';
import { openRequestLog } from './network/request-log.ts';
import { sampleResponder } from './network/sample-responder.ts';
import { override, undoAll } from './override.ts';
import type { Network } from './types.ts';

export interface NetworkOptions {
  /** Later layers win. */
  layers: Network[];
  unanswered: Settings['unanswered'];
  onChange(): void;
  /** Makes up what the layers leave open. */
  sampling?: Sampling;
  /** Keeps unanswered requests off the console. */
  quiet?: boolean;
}

export interface StoryNetwork {
  /** The API requests so far, oldest first. Assets are not listed. */
  requests: RequestRecord[];
  /** What is in flight, assets included, but not what is held or unanswered. */
  pending(): string[];
  replaceLayers(layers: Network[]): void;
  /** From now on, requests that this story has not made before hang, get a 500 or fail. */
  degrade(useCase: FreeUseCase): void;
  /** API requests still in flight never settle, so they cannot reach into the next story. */
  stop(): void;
}

// On import and for good, because HTTP clients keep the `fetch` they first saw. Outside a story it all passes through.
if (typeof XMLHttpRequest !== 'undefined' && !page.isPatched) {
  page.isPatched = true;
  patchPage();
}

/** With samples, a socket that nothing answers opens and stays silent. */
const OPEN_SOCKETS = { 'WS *': {} };

/** Answers the page's requests from `layers` until it is stopped. */
export function startNetwork({ layers, unanswered, onChange, sampling, quiet = false }: NetworkOptions): StoryNetwork {
  const msw = createMswRunner();
  let responders = respondersOf(layers, msw);
  const isActive = () => currentGateway() === gateway;
  const log = openRequestLog(() => isActive() && onChange(), quiet);
  const seen = new Set<string>();
  let degraded: FreeUseCase | undefined;
  let restoreOnLine: (() => void) | undefined;
  const apiOrigins = new Set(originsNamedIn(layers));
  const surroundings = (): Surroundings => ({ page: new URL(document.baseURI), apiOrigins });

  async function judge(
    request: Request,
    call: Call,
    record: RequestRecord,
    isFile: boolean,
  ): Promise<Verdict | 'asset'> {
    const hold = () => (log.update(record, 'held'), log.close(record), never());
    const identity = `${call.method} ${call.url} ${call.operation?.name}`;
    if (!isFile && !request.signal.aborted) log.update(record, 'pending');
    if (request.headers.get('accept')?.includes('msw/passthrough')) return 'send';
    if (degraded && !isFile && !seen.has(identity)) {
      if (degraded === 'Loading') return hold();
      if (degraded === 'Offline') return 'error';
      return Response.json({ message: 'Internal Server Error' }, { status: 500, statusText: 'Internal Server Error' });
    }
    seen.add(identity);
    const workers = [...page.workers, ...gateway.workers].map((worker) => worker.listHandlers());
    const samples = sampling && !isFile ? [sampleResponder(sampling, record)] : [];
    const verdict = await firstVerdict([...responders, ...samples, ...respondersOf(workers, msw)], {
      request,
      call,
      hold,
      onPatch(patch) {
        const { sample } = record;
        if (sample) sample.patched = JSON.parse(toJson(applyPatch(sample.patched ?? sample.json, patch)));
      },
    });
    if (isFile && (verdict ?? 'send') === 'send') return 'asset';
    if (verdict instanceof Response && !isFile && !record.sample) noteWritten(call, verdict, sampling);
    if (verdict) return verdict;
    if (unanswered === 'send') return 'send';
    if (isActive() && !request.signal.aborted) log.reportUnanswered(record, call);
    return unanswered === 'fail' ? 'error' : (log.close(record), never());
  }

  const gateway: Gateway = {
    workers: new Set(),
    async decide(request, send) {
      const record = log.open(request);
      request.signal.addEventListener('abort', () => log.abandon(record));
      const finding = isFileRequest(request, surroundings(), send);
      // At once, since the next line of the app may ask the same server for a picture.
      if (finding === false) apiOrigins.add(new URL(request.url).origin);
      const isFile = typeof finding === 'boolean' ? finding : await finding;
      // By the method, since Firefox has no `request.body`.
      const text = mayHaveBody(request.method) ? await request.clone().text() : undefined;
      const verdict = await judge(request, describeCall(request.method, request.url, text), record, isFile);
      if (verdict !== 'asset') await outlastFocusedControl();
      // Packages cache the promise of a file, so one that never settled would be missing from later stories too.
      const isWanted = () => isActive() || verdict === 'asset';
      if (!isWanted()) return never();
      const isSent = verdict === 'send' || verdict === 'asset';
      const sending = () => (verdict === 'asset' ? loadAsset(request, send) : send(request));
      const result = isSent ? await sending().catch(() => 'error' as const) : verdict;
      const status = result === 'error' ? undefined : result.status;
      if (verdict !== 'asset' && record.outcome === 'pending' && !request.signal.aborted) {
        log.update(record, isSent ? 'sent' : status ? 'answered' : 'failed', status);
      }
      // An asset is there once its body is. An API's body may be a stream that never ends.
      const body = verdict === 'asset' && result !== 'error' ? result.clone().blob() : undefined;
      void Promise.allSettled([body]).then(() => log.close(record));
      return isWanted() ? result : never();
    },
    layers: () =>
      [
        sampling ? OPEN_SOCKETS : [],
        ...[...page.workers, ...gateway.workers].map((worker) => worker.listHandlers()),
        ...layers,
      ]
        .map((layer) => [layer].flat(3))
        .toReversed(),
    admit(request, isAnswered) {
      if (kindOf(request, surroundings()) !== 'api') return 'send';
      const { method, url } = request;
      const record = log.open({ method, url: url.href });
      log.close(record);
      if (degraded === 'Offline') return (log.update(record, 'failed'), 'error');
      if (isAnswered) return (log.update(record, 'answered', 101), 'hold');
      if (unanswered === 'send') return (log.update(record, 'sent'), 'send');
      log.reportUnanswered(record, method === 'WS' ? { method, url, body: undefined } : undefined);
      return unanswered === 'fail' ? 'error' : 'hold';
    },
    lets: (request, purpose) =>
      unanswered === 'send' || isHarmless(request, purpose, surroundings()) || isSentByKey(layers, request),
    sendsAll: unanswered === 'send',
  };
  page.gateways.push(gateway);
  tellGuard({ kind: 'started' });
  const stopWatching = undoAll([msw.watchTimers(), watchFrames()]);

  return {
    requests: log.requests,
    pending: log.pending,
    replaceLayers(fresh) {
      layers = fresh;
      responders = respondersOf(fresh, msw);
      for (const origin of originsNamedIn(fresh)) apiOrigins.add(origin);
    },
    degrade(useCase) {
      degraded = useCase;
      // No `offline` event: query libraries would remember it in a singleton, and pause the next story too.
      if (useCase === 'Offline') restoreOnLine ??= override(navigator, 'onLine', { value: false });
    },
    stop() {
      page.gateways = page.gateways.filter((other) => other !== gateway);
      stopWatching();
      restoreOnLine?.();
    },
  };
}
