import { currentGateway, page, type AppWorker } from './network/gateway.ts';

/**
 * Takes what MSW's `setupWorker` returns. In a story, starting it registers no service worker, and its handlers answer
 * what the story's own do not. Elsewhere it behaves as usual. `isRunning` is for one that was made before the runtime
 * loaded, whose start went unseen.
 */
export function adoptWorker<W>(worker: W, isRunning = false): W {
  if (!isWorker(worker)) return worker;
  // App modules are evaluated afresh for each story, so a worker made in one story ends with it.
  const isOfOneStory = !isRunning && currentGateway() !== undefined;
  const started = () => (isOfOneStory ? currentGateway()?.workers : page.workers);
  const [start, stop] = [worker.start.bind(worker), worker.stop.bind(worker)];
  let isReallyStarted = isRunning;
  if (isRunning) page.workers.add(worker);
  worker.start = (...args) => {
    started()?.add(worker);
    if (currentGateway()) return Promise.resolve(undefined);
    isReallyStarted = true;
    return start(...args);
  };
  worker.stop = () => {
    started()?.delete(worker);
    if (!isReallyStarted) return Promise.resolve();
    isReallyStarted = false;
    return stop();
  };
  return worker;
}

function isWorker(value: unknown): value is AppWorker {
  return ['start', 'stop', 'listHandlers'].every((method) => typeof Reflect.get(Object(value), method) === 'function');
}
