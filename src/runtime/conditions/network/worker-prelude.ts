/**
 * A function of the channel's name and the worker's true address, which runs in the worker before its own code. It is
 * text because the app's compiler would make a real function lean on helpers that the worker does not have.
 */
export const WORKER_PRELUDE = String.raw`(name, script) => {
  const channel = new BroadcastChannel(name);
  const { fetch: realFetch, importScripts: realImport } = self;
  const listeners = new Map();
  let count = 0;
  channel.onmessage = ({ data }) => listeners.get(data.id)?.(data);
  const define = (target, fields) => {
    for (const [key, value] of Object.entries(fields)) Object.defineProperty(target, key, { value, configurable: true, writable: true });
    return target;
  };

  // The worker was started from a blob, against which no relative address resolves.
  const resolve = (address) => new URL(address, script).href;
  define(self, { location: new URL(script), importScripts: (...all) => realImport(...all.map(resolve)) });
  for (const key of ['Request', 'Worker'].filter((key) => key in self)) {
    const construct = (Real, [input, init], target) => Reflect.construct(Real, [input?.url ? input : resolve(input), init], target);
    self[key] = new Proxy(self[key], { construct });
  }

  const isFile = (method, url) => method === 'GET' && /^(?!.*\/api\/).*\.\w+$/.test(new URL(url).pathname);
  const isOwn = (method, url) => !url.startsWith('http') || (url.startsWith(origin + '/') && isFile(method, url));

  self.fetch = async (input, options) => {
    const request = new Request(input, options);
    const { url, method, credentials, redirect, signal } = request;
    if (isOwn(method, url)) return realFetch(request);
    const body = /^(GET|HEAD)$/.test(method) ? null : await request.arrayBuffer();
    signal.throwIfAborted();
    const id = ++count;
    return new Promise((answer, reject) => {
      let stream;
      const content = new ReadableStream({ start: (controller) => void (stream = controller), cancel: () => fail() });
      const fail = (error) => {
        if (!listeners.delete(id)) return;
        channel.postMessage({ id, abort: true });
        reject(error);
        stream.error(error);
      };
      signal.addEventListener('abort', () => fail(signal.reason));
      listeners.set(id, ({ head, shown, chunk, isDone }) => {
        if (head) answer(define(head.status ? new Response([204, 205, 304].includes(head.status) ? null : content, head) : Response.error(), shown));
        else if (chunk) stream.enqueue(chunk);
        else if (isDone) (listeners.delete(id), stream.close());
        else fail(new TypeError('Failed to fetch'));
      });
      channel.postMessage({ id, url, init: { method, credentials, redirect, body, headers: [...request.headers] } });
    });
  };

  // The real object loads the page's answer from a blob. It is opened only then, since Firefox goes silent on a second time.
  self.XMLHttpRequest = class extends XMLHttpRequest {
    #opened;
    open(method, address, isAsync = true) {
      this.#opened?.stopping.abort();
      this.#opened = { method: method.toUpperCase(), url: resolve(address), isAsync, headers: [], stopping: new AbortController() };
      if (isOwn(this.#opened.method, this.#opened.url)) super.open(method, this.#opened.url, isAsync);
    }
    setRequestHeader(key, value) {
      if (isOwn(this.#opened.method, this.#opened.url)) super.setRequestHeader(key, value);
      else this.#opened.headers.push([key, value]);
    }
    abort() {
      this.#opened?.stopping.abort();
      super.abort();
    }
    send(body) {
      const { method, url, isAsync, headers, stopping: { signal } } = this.#opened;
      const load = (address) => signal.aborted || (super.open('GET', address, isAsync), super.send());
      if (isOwn(method, url)) return super.send(body);
      if (!isAsync && isFile(method, url) && headers.length === 0) return void load(url);
      if (!isAsync) return channel.postMessage({ blocked: [method, url] }), void load('blob:nowhere');
      const credentials = this.withCredentials ? 'include' : 'same-origin';
      fetch(url, { method, headers, signal, credentials, body: /^(GET|HEAD)$/.test(method) ? null : body })
        .then(async (response) => {
          const address = URL.createObjectURL(await response.blob());
          const { status, statusText, headers: all } = response;
          const getAllResponseHeaders = () => [...all].map((header) => header.join(': ') + '\r\n').join('');
          define(this, { status, statusText, responseURL: response.url, getResponseHeader: (key) => all.get(key), getAllResponseHeaders });
          this.addEventListener('loadend', () => URL.revokeObjectURL(address), { once: true });
          load(address);
        })
        .catch(() => load('blob:nowhere'));
    }
  };

  // These stay connecting.
  for (const [key, method] of [['WebSocket', 'WS'], ['EventSource', 'GET']].filter(([key]) => key in self)) {
    const construct = (Real, [address], target) => {
      const url = resolve(address);
      channel.postMessage({ blocked: [method, url] });
      const fields = { url, readyState: 0, binaryType: 'blob', onopen: null, onmessage: null, onerror: null, onclose: null, send() {}, close() {} };
      return define(Reflect.construct(EventTarget, [], target), fields);
    };
    self[key] = new Proxy(self[key], { construct });
  }
}`;
