import { isValidElement } from 'react';
import type { SampleValue } from '../../catalog/model.ts';
import { layerOfFile } from '../found/state-layer.ts';
import type { UseCaseDefinition } from './define-screen.ts';
import type { Subject } from './spec.ts';

/** What the project, the screen and the use case say, in that order. Read again after modules are re-evaluated. */
export function layersOf({ project, screen, useCase, edits }: Subject): UseCaseDefinition[] {
  const definition = screen.declaration?.();
  const own = definition?.useCases.get(useCase.name);
  const { basedOn } = useCase.recording ?? {};
  const recorded = useCase.recording && layerOfFile(useCase.recording);
  // Free and recorded use cases have no props of their own; the first declared one makes the screen renderable.
  const lenders = [...(definition?.useCases ?? [])].filter(([name]) => name === (basedOn ?? name));
  const [firstName, first] = (useCase.kind && lenders[0]) || [];
  if (basedOn !== undefined && !first) {
    throw new Error(
      `The recording is based on the use case "${basedOn}", which the screen does not declare.\nChange "basedOn" in its file, or remove that.`,
    );
  }
  const render = first?.render ?? definition?.shared.render;
  const borrowed: UseCaseDefinition | undefined = first && {
    ...(basedOn !== undefined && first),
    props: first.props,
    url: first.url,
    render: render && ((_name, props) => render(firstName ?? useCase.name, props)),
  };
  return [...(project.defaults?.() ?? []), definition?.shared, borrowed, own, recorded, edits].filter(
    (layer) => layer !== undefined,
  );
}

/** The layers as one. `network`, `storage` and `prepare` add up instead, so their users read the layers. */
export function mergeLayers(layers: UseCaseDefinition[]): UseCaseDefinition {
  const merged: Record<string, unknown> = {};
  for (const [field, value] of layers.flatMap((layer) => Object.entries(layer))) {
    if (value === undefined) continue;
    const earlier = merged[field];
    if (field === 'parameters') merged[field] = mergeDeep(earlier, value);
    else if (
      ['props', 'state', 'layoutData', 'serverData'].includes(field) &&
      isPlainObject(earlier) &&
      isPlainObject(value)
    ) {
      merged[field] = { ...earlier, ...value };
    } else merged[field] = value;
  }
  return merged;
}

export function mergeDeep(base: unknown, over: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(over)) return over === undefined ? base : over;
  const entries = Object.entries(over).map(([key, value]) => [key, mergeDeep(base[key], value)]);
  return { ...base, ...Object.fromEntries(entries) };
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || isValidElement(value)) return false;
  return Object.getPrototypeOf(value) === Object.prototype;
}

export function reviveSamples(samples: Record<string, SampleValue> = {}): Record<string, unknown> {
  return Object.fromEntries(Object.entries(samples).map(([name, sample]) => [name, revive(sample)]));
}

function revive(sample: SampleValue): unknown {
  switch (sample.type) {
    case 'literal':
      return sample.value;
    case 'date':
      return new Date(sample.iso);
    case 'callback':
      return () => undefined;
    case 'array':
      return sample.items.map(revive);
    case 'set':
      return new Set(sample.items.map(revive));
    case 'object':
      return reviveSamples(sample.fields);
    case 'map':
      return new Map(Object.entries(reviveSamples(sample.fields)));
  }
}
