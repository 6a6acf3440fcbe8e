import { override, undoAll } from '../override.ts';
import { xhrBody } from './xhr-body.ts';

export interface Playing {
  start(): void;
  abort(): void;
  /** Ends it with no event, and gives the object its own properties back so that it can be opened again. */
  forget(): void;
}

interface Script {
  upload: Promise<Blob> | undefined;
  answer(): Promise<Response>;
  mimeType(): string | undefined;
  stopping: AbortController;
}

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];

/** Takes an opened object through the states and events that the XMLHttpRequest standard gives for an answer. */
export function playXhr(xhr: XMLHttpRequest, { upload, answer, mimeType, stopping }: Script): Playing {
  let state = OPENED;
  let response: Response | undefined;
  let isUploading = upload !== undefined;
  let isForgotten = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let body = xhrBody(xhr, () => undefined);
  const isOver = () => stopping.signal.aborted;
  const headers = () => [...(response?.headers ?? [])].map(([name, value]) => `${name}: ${value}\r\n`).join('');

  const getters = {
    readyState: () => state,
    status: () => response?.status ?? 0,
    statusText: () => response?.statusText ?? '',
    responseURL: () => response?.url ?? '',
    response: () => body.response(state === DONE && response !== undefined),
    responseText: () => body.text(),
    responseXML: () => body.document(state === DONE && response !== undefined),
  };
  const restore = undoAll([
    ...Object.entries(getters).map(([name, get]) => override(xhr, name, { get })),
    override(xhr, 'getResponseHeader', { value: (name: string) => response?.headers.get(name) ?? null }),
    override(xhr, 'getAllResponseHeaders', { value: headers }),
  ]);

  function enter(next: number): void {
    state = next;
    xhr.dispatchEvent(new Event('readystatechange'));
  }

  function drop(): void {
    clearTimeout(timer);
    stopping.abort();
    response = undefined;
    body = xhrBody(xhr, () => undefined);
  }

  function fail(type: 'error' | 'abort' | 'timeout'): void {
    if (isOver() || state === DONE) return;
    drop();
    enter(DONE);
    if (isUploading) fire(xhr.upload, [type, 'loadend']);
    fire(xhr, [type, 'loadend']);
  }

  /** Any listener may abort the request or open it anew, hence the checks. */
  async function receive(): Promise<void> {
    const arrived = await answer();
    const { size } = (await upload) ?? { size: 0 };
    if (isOver()) return;
    if (isUploading) {
      isUploading = false;
      fire(xhr.upload, ['progress', 'load', 'loadend'], size, size);
    }
    if (isOver()) return;
    response = arrived;
    body = xhrBody(xhr, () => mimeType() ?? arrived.headers.get('content-type') ?? undefined);
    enter(HEADERS_RECEIVED);
    const total = Number(arrived.headers.get('content-length'));
    let loaded = 0;
    const reader = arrived.body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value && !isOver(); chunk = await reader?.read()) {
      body.add(chunk.value);
      loaded += chunk.value.length;
      enter(LOADING);
      if (!isOver()) fire(xhr, ['progress'], loaded, total);
    }
    if (isOver()) return;
    clearTimeout(timer);
    enter(DONE);
    if (!isOver()) fire(xhr, ['load', 'loadend'], loaded, total);
  }

  return {
    start() {
      fire(xhr, ['loadstart']);
      if (isUploading && !isOver()) fire(xhr.upload, ['loadstart']);
      if (isOver()) return;
      if (xhr.timeout > 0) timer = setTimeout(() => fail('timeout'), xhr.timeout);
      receive().catch(() => fail('error'));
    },
    abort() {
      fail('abort');
      if (isForgotten) return;
      drop();
      state = UNSENT;
    },
    forget() {
      isForgotten = true;
      drop();
      restore();
    },
  };
}

function fire(target: EventTarget, types: string[], loaded = 0, total = 0): void {
  const progress = { lengthComputable: total > 0, loaded, total };
  for (const type of types) target.dispatchEvent(new ProgressEvent(type, progress));
}
