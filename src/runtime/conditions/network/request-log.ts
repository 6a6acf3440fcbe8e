import type { RequestRecord } from '../../../catalog/report.ts';
import { keyOf, type Call } from '../../../catalog/requests.ts';

export interface RequestLog {
  requests: RequestRecord[];
  pending(): string[];
  /** A record is in flight, but not listed, until it gets an outcome: it may turn out to be an asset. */
  open(request: Pick<Request, 'method' | 'url'>): RequestRecord;
  update(record: RequestRecord, outcome: RequestRecord['outcome'], status?: number): void;
  reportUnanswered(record: RequestRecord, call: Call | undefined): void;
  /** The story no longer waits for this request. */
  close(record: RequestRecord): void;
  /** The app aborted it, as effects do under StrictMode. With no outcome yet, it is not worth listing. */
  abandon(record: RequestRecord): void;
}

export function openRequestLog(onChange: () => void, quiet: boolean): RequestLog {
  const requests: RequestRecord[] = [];
  const inFlight = new Set<RequestRecord>();
  const order = new WeakMap<RequestRecord, number>();
  const reported = new Set<string>();
  let count = 0;
  const log: RequestLog = {
    requests,
    pending: () => [...inFlight].map(({ method, url }) => `${method} ${url}`),
    open({ method, url }) {
      const record: RequestRecord = { method, url, outcome: 'pending' };
      order.set(record, count++);
      inFlight.add(record);
      onChange();
      return record;
    },
    update(record, outcome, status) {
      Object.assign(record, { outcome }, status === undefined ? {} : { status });
      if (!requests.includes(record)) requests.push(record);
      requests.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      onChange();
    },
    reportUnanswered(record, call) {
      if (call) record.snippet = snippetFor(call);
      log.update(record, 'unanswered');
      const subject = record.snippet ?? record.url;
      if (quiet || reported.has(subject)) return;
      reported.add(subject);
      const fix = call
        ? `Set samples: true in screen-factory.config to have answers made up, or add to the use case:\n  network: { ${record.snippet} }`
        : "Handlers cannot answer a synchronous request. To let it through, set unanswered: 'send'.";
      console.warn(`[screen-factory] Nothing answers ${record.method} ${record.url}, so it was not sent.\n${fix}`);
    },
    close(record) {
      if (inFlight.delete(record)) onChange();
    },
    abandon(record) {
      if (record.outcome === 'pending' && requests.includes(record)) requests.splice(requests.indexOf(record), 1);
      log.close(record);
    },
  };
  return log;
}

function snippetFor(call: Call): string {
  const { procedure } = call;
  const key = (procedure ? `${procedure.kind} ${procedure.name}` : keyOf(call)).replace(/['\\]/g, '\\$&');
  if (call.method === 'WS') return `'${key}': {}`;
  return `'${key}': { json: ${call.operation ? '{ data: {} }' : '{}'} }`;
}
