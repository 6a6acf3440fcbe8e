import { uniqueId } from '../random.ts';
import { reportBlocked } from './blocked.ts';
import { asStoryCode, responsibleGateway } from './late-calls.ts';
import type { View } from './patch-fetch.ts';
import { WORKER_PRELUDE } from './worker-prelude.ts';

type Question = { id: number } & ({ url: string; init: RequestInit } | { abort: true } | { blocked: [string, string] });

/** A story's own channels get other names, which its workers would not know. */
const RealChannel = globalThis.BroadcastChannel;

/** Starts a story's workers behind a prelude that hands their requests to the page. */
export function patchWorkers(view: View): void {
  for (const name of ['Worker', 'SharedWorker'] as const) {
    // jsdom and some phones have none.
    if (!(name in view)) continue;
    const construct = (Real: Function, args: [string | URL, WorkerOptions?], newTarget: Function): object => {
      const [address, options] = args;
      const gateway = responsibleGateway();
      const script = gateway && !gateway.sendsAll ? withPrelude(view, String(address), options?.type) : undefined;
      return Reflect.construct(Real, script ? [script, options] : args, newTarget);
    };
    Reflect.set(view, name, new Proxy<Function>(view[name], { construct }));
  }
}

/** Undefined for an address that the browser will refuse anyway, in its own words. */
function withPrelude(view: View, address: string, type: WorkerType | undefined): string | undefined {
  if (!URL.canParse(address, view.document.baseURI)) return undefined;
  const url = new URL(address, view.document.baseURI);
  if (url.origin !== location.origin && url.protocol !== 'data:') return undefined;
  const source = url.protocol === 'blob:' ? copyOfBlob(url) : url.href;
  if (!source) return undefined;
  const channel = `screen-factory ${uniqueId()}`;
  serve(new RealChannel(channel));
  const prelude = `(${WORKER_PRELUDE})(${JSON.stringify(channel)}, ${JSON.stringify(url.href)});`;
  if (type !== 'module') return scriptOf(`${prelude}\nimportScripts(${JSON.stringify(source)});`);
  return scriptOf([scriptOf(prelude), source].map((part) => `import ${JSON.stringify(part)};`).join('\n'));
}

/** Apps revoke the address as soon as the worker is made, which is before the prelude would load it. */
function copyOfBlob(url: URL): string | undefined {
  const reading = new XMLHttpRequest();
  try {
    reading.open('GET', url, false);
    reading.send();
    return scriptOf(reading.responseText);
  } catch {
    return undefined;
  }
}

function scriptOf(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}

function serve(channel: BroadcastChannel): void {
  const running = new Map<number, AbortController>();
  async function answer(id: number, address: string, init: RequestInit): Promise<void> {
    const stopping = new AbortController();
    running.set(id, stopping);
    // A worker may outlive its story.
    const response = await asStoryCode(() => fetch(address, { ...init, signal: stopping.signal }));
    const { status, statusText, url, redirected, type, headers, body } = response;
    channel.postMessage({ id, head: { status, statusText, headers: [...headers] }, shown: { url, redirected, type } });
    const reader = body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      channel.postMessage({ id, chunk: chunk.value });
    }
    channel.postMessage({ id, isDone: true });
  }
  channel.addEventListener('message', ({ data }: MessageEvent<Question>) => {
    const { id } = data;
    if ('blocked' in data) reportBlocked({ method: data.blocked[0], url: new URL(data.blocked[1]) }, false);
    else if ('abort' in data) running.get(id)?.abort();
    else {
      answer(id, data.url, data.init)
        .catch(() => channel.postMessage({ id, hasFailed: true }))
        .finally(() => running.delete(id));
    }
  });
}
