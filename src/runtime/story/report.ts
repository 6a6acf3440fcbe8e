import { explainReactErrors } from '../../catalog/react-errors.ts';
import { REPORT_EVENT, REPORT_GLOBAL } from '../../catalog/report.ts';
import { emit } from '../host/channel.ts';
import type { Showing } from './showing.ts';

const NO_SERVER_DATA = 'no-server-data';

export function publish({ stopped, report }: Showing): void {
  if (stopped) return;
  Object.assign(globalThis, { [REPORT_GLOBAL]: report });
  emit(REPORT_EVENT, structuredClone(report));
}

/** Ends the story with an error, which the view then shows. */
export function crash(showing: Showing, error: unknown): void {
  const { report } = showing;
  const stack = error instanceof Error ? error.stack : undefined;
  if (!report.error || report.error.boundary) report.error = { message: describe(error), stack, boundary: false };
  publish(showing);
  showing.changed();
}

/** Shows a message in place of the whole story, whatever boundary catches the error. Safe while rendering. */
export function fail(showing: Showing, message: string): Error {
  const error = new Error(message);
  queueMicrotask(() => crash(showing, error));
  return error;
}

/** Records, once, something that the story lacks although it may render. */
export function note(showing: Showing, text: string, code = NO_SERVER_DATA): void {
  if (showing.stopped || showing.report.notes?.includes(text)) return;
  (showing.report.notes ??= []).push(text);
  if (code === NO_SERVER_DATA) showing.report.lacksServerData = true;
  console.warn(`${showing.spec.file}  ${code}\n${text}`);
  publish(showing);
}

export function crashMessage({ spec, subject, report }: Showing): string {
  if (spec.problem) return spec.problem;
  return `${spec.file}  screen-crashed\n${spec.name} (${subject.useCase.name}) failed: ${report.error?.message ?? ''}\n${[...(report.notes ?? []), ''].join('\n')}Run screen-factory check for the likely fix.`;
}

/** Routers throw responses and plain objects as well as errors. */
export function describe(thrown: unknown): string {
  const { status, statusText, data, message } = (thrown ?? {}) as Record<string, unknown>;
  if (typeof message === 'string') return explainReactErrors(message);
  if (typeof status !== 'number') return String(thrown);
  return [status, statusText, typeof data === 'string' && data].filter(Boolean).join(' ');
}
