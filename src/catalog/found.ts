import type { DeviceInput } from './devices.ts';

/** The `formatVersion` of the found states, and of the record beside them, that are written and read. */
export const STATE_FORMAT = 1;
export const STATE_SUFFIX = '.state.json';
/** In an app's folder. It holds one folder for each screen. */
export const STATES_FOLDER = 'screen-states';
/** What `explore` last saw of a screen, beside its states. */
export const EXPLORED_FILE = 'explored.json';

/** In a patch, the value that takes a field out. */
export const ABSENT = '$absent';

/** Something that a user does to a control, which is known by its role and its accessible name. */
export interface Step {
  do: 'click' | 'fill' | 'choose';
  role: string;
  name: string;
  /** Which of several with that role and name, from 1. */
  nth?: number;
  /** The text to fill in, or the label of the option to choose. */
  value?: string;
}

/** How a found state departs from the use case that it is based on. */
export interface StateFields {
  /** A declared use case. Without it, the screen's `Default`. */
  basedOn?: string;
  url?: string;
  session?: false | { user: Record<string, unknown> };
  props?: Record<string, unknown>;
  /** Patches for made-up values in storage, by key. */
  stored?: Record<string, { patch: unknown }>;
  /** The same for the settings that a server would write into the page, such as `window.config`. */
  globals?: Record<string, { patch: unknown }>;
  network?: Record<string, object>;
  /** Besides a value or a patch, `{ "delay": "infinite" }` keeps a call waiting. */
  serverData?: Record<string, unknown>;
  layoutData?: Record<string, unknown>;
  loaderData?: unknown;
  steps?: Step[];
  /** Only when the state cannot be reached on all of the screen's devices. */
  devices?: DeviceInput[];
}

/** The rendering branches of a screen, as of the last `explore`. */
export interface StateCoverage {
  branches: number;
  shown: number;
  /** Where each branch starts that no story shows: `src/Cart.tsx:12`. */
  missed: string[];
}

/** In percent, rounded down. A screen with no branch lacks nothing. */
export function shareShown({ branches, shown }: Omit<StateCoverage, 'missed'>): number {
  return branches === 0 ? 100 : Math.floor((1000 * shown) / branches) / 10;
}

/** The channel event with the id of a screen to explore. The dev server replies with `EXPLORING_EVENT`s. */
export const EXPLORE_EVENT = 'screen-factory/explore';
export const EXPLORING_EVENT = 'screen-factory/exploring';

export interface Exploring {
  screenId: string;
  status: 'running' | 'done' | 'failed';
  text: string;
}
