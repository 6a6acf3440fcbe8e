import type { DataShape } from '../../catalog/data-shape.ts';
import { parseJsonOr } from '../../catalog/data.ts';
import { keyOf, type Call } from '../../catalog/requests.ts';
import { TRIAL_GLOBAL, type Input, type Probes, type Trial } from '../../catalog/trial.ts';
import type { Subject } from '../declare/spec.ts';
import { sampleAnswer, type Sampling } from '../samples/answer.ts';
import type { Showing } from '../story/showing.ts';

/** What the probes have said in this page. */
export interface Heard {
  /** By branch, the last values that it made. */
  values: Map<string, unknown[]>;
  conditions: Set<string>;
  trippedAt?: string;
  /** By field and key. */
  shapes: Map<string, DataShape>;
  /** By key, the answers that were not made up. */
  written: Map<string, Input>;
}

/** Enough for the rows of a list, rendered a few times. */
const MOST_VALUES = 200;

const heard: Heard = { values: new Map(), conditions: new Set(), shapes: new Map(), written: new Map() };

const probes: Probes = {
  shows(branch, value) {
    const values = heard.values.get(branch) ?? [];
    heard.values.set(branch, values);
    if (values.push(value) > MOST_VALUES) values.shift();
  },
  asks: (condition) => void heard.conditions.add(condition),
  trips: (place) => void (heard.trippedAt = place),
};

function currentTrial(): Trial | undefined {
  return (globalThis as { [TRIAL_GLOBAL]?: Trial })[TRIAL_GLOBAL];
}

/** The subject with the state that `explore` is trying, as if that were stored. */
export function withTrial(subject: Subject): Subject {
  const recording = currentTrial()?.state;
  return recording ? { ...subject, useCase: { ...subject.useCase, name: '', kind: 'found', recording } } : subject;
}

/** Under `explore`, starts to listen to the probes, and lets it look at the story. */
export function joinTrial(showing: Showing): void {
  const trial = currentTrial();
  if (trial) Object.assign(trial, probes, { look: async () => (await import('./look.ts')).lookAt(showing, heard) });
}

export function noteShape({ field, key }: Pick<Input, 'field' | 'key'>, shape: DataShape | undefined): void {
  if (shape && currentTrial()) heard.shapes.set(`${field} ${key}`, shape);
}

/** An answer of the use case's or of the app's own handlers can be patched as well as a sample. */
export function noteWritten(call: Call, response: Response, sampling: Sampling | undefined): void {
  if (!currentTrial() || call.procedure) return;
  const key = keyOf(call);
  const input: Input = { field: 'network', key, shape: sampling && sampleAnswer(sampling, call).shape };
  heard.written.set(key, input);
  if (!response.ok || !response.headers.get('content-type')?.includes('json')) return;
  void response
    .clone()
    .text()
    .then((text) => (input.json = parseJsonOr(text, undefined)));
}
