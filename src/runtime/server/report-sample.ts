import { isRecord } from '../../catalog/data.ts';
import type { AnswerPlace } from '../../catalog/edits.ts';
import { toJson } from '../samples/json.ts';
import { publish } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';

/** Lists a made-up value of the server's in the story's report, once for each place. */
export function reportSample(showing: Showing, place: AnswerPlace, value: unknown): void {
  const listed = (showing.report.serverSamples ??= []);
  if (value === undefined || listed.some(({ field, key }) => field === place.field && key === place.key)) return;
  listed.push({ ...place, json: JSON.parse(toJson(value)) });
  publish(showing);
}

/** A patch from the panel or from a recording is JSON, and so has text where the sample has dates. */
export function withDatesOf(sample: unknown, value: unknown): unknown {
  if (value === sample) return value;
  if (sample instanceof Date) return typeof value === 'string' ? new Date(value) : value;
  if (Array.isArray(sample) && Array.isArray(value)) {
    return value.map((item: unknown, index) => withDatesOf(sample[index] ?? sample[0], item));
  }
  if (!isRecord(sample) || !isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withDatesOf(sample[key], part)]));
}
