import { useSyncExternalStore } from 'react';
import type { Exploring } from '../../catalog/found.ts';
import type { StoryReport } from '../../catalog/report.ts';
import { findStory, type Story } from '../../catalog/search.ts';
import { SUMMARY_GLOBAL, type Summary } from '../../catalog/summary.ts';
import { useStorybookState } from './storybook.ts';

/** A value that outlives the components that show it. */
export interface Cell<Value> {
  get(): Value;
  set(value: Value): void;
  use(): Value;
}

export function cell<Value>(value: Value): Cell<Value> {
  const listeners = new Set<() => void>();
  const get = (): Value => value;
  const subscribe = (listener: () => void): (() => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  return {
    get,
    set(next) {
      value = next;
      for (const listener of listeners) listener();
    },
    use: () => useSyncExternalStore(subscribe, get),
  };
}

const embedded = (globalThis as { [SUMMARY_GLOBAL]?: Summary })[SUMMARY_GLOBAL];

export const summary = cell<Summary>(embedded ?? { screens: [], diagnostics: [], devices: [], variants: [] });
export const latestReport = cell<StoryReport | undefined>(undefined);
export const showsAllDevices = cell(false);
/** Counts the changes to made-up answers, after each of which every frame of the story starts again. */
export const restarts = cell(0);
/** By screen, the last word of the dev server's `explore`. */
export const exploring = cell<Record<string, Exploring>>({});
export const overviewQuery = cell('');

/** What the selected story shows; undefined for a hand-written story, a docs page or a composed Storybook. */
export function useSelection(): Story | undefined {
  const { storyId, refId, viewMode } = useStorybookState();
  const { screens } = summary.use();
  return refId || viewMode !== 'story' ? undefined : findStory(screens, storyId);
}
