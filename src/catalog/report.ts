import type { Device } from './devices.ts';
import type { AnswerPlace } from './edits.ts';
import type { Variant } from './modes.ts';
import type { FoundShape, StoredShape } from './samples.ts';

/** The tag on every generated story. */
export const STORY_TAG = 'screen-factory';

/** The channel event that carries a `StoryReport` whenever it changes. */
export const REPORT_EVENT = 'screen-factory/report';

/** The channel event, with `{ url }`, for a link that a person clicked and that the story did not follow. */
export const LINK_EVENT = 'screen-factory/link';

/** The channel event with which a preview says that the next story will need a fresh page. */
export const PAGE_USED_EVENT = 'screen-factory/page-used';

/** The property of the preview's `window` that holds the latest `StoryReport`. */
export const REPORT_GLOBAL = '__SCREEN_FACTORY_REPORT__';

/** `parameters.screenFactory` of a generated story. */
export interface StoryParameters {
  screenId: string;
  useCase: string;
  devices: Device[];
  variants: Variant[];
  /** Selectors of elements that `screen-factory test` paints over. */
  mask?: string[];
  threshold?: number;
}

/** What the runtime saw while it showed one use case. Facts only: `check` draws the conclusions. */
export interface StoryReport {
  storyId: string;
  /** True once requests, lazy code, fonts and images have come to rest, or the wait for them has run out. */
  settled: boolean;
  /** What was still awaited when the wait ran out. Empty when the story came to rest. */
  waitingFor: string[];
  /** Whether the screen's own component is in the tree. */
  screenMounted: boolean;
  /** The app's routes did not lead to the screen, so it stands where the route table would. */
  withoutLayouts?: boolean;
  /** The layouts that threw for want of their server's data, and without which the screen is shown. */
  crashedLayouts?: { file: string; message: string }[];
  /** Whether the screen itself, layouts aside, drew nothing visible. */
  blank: boolean;
  /** `boundary` is true when an error boundary of the app or its router caught the error. */
  error?: { message: string; stack?: string; boundary: boolean };
  /** Where the app tried to go, unasked, while it started. */
  redirectedTo?: string;
  /** Every address outside the screen that a link or the app tried to open. */
  navigations: string[];
  requests: RequestRecord[];
  /** The stored values that were made up. Present exactly when samples are on. */
  stored?: StoredSample[];
  /** What was made up in place of server code, after any patch. */
  serverSamples?: (AnswerPlace & { json: unknown })[];
  /** What the story lacks because server code does not run, each with its fix. */
  notes?: string[];
  /** Server code was asked for data, and gave none. */
  lacksServerData?: boolean;
  /** The use case is meant to stay loading, as the free `Loading` is. */
  loadsForEver: boolean;
  /** The use case says that it is meant to look as if it were loading, or to be empty. */
  looksUnfinishedOnPurpose?: boolean;
  /** An error message on the screen may be the point of the use case. */
  mayShowError?: boolean;
}

export interface RequestRecord {
  method: string;
  url: string;
  /** `held`: a handler keeps it pending on purpose. `unanswered`: no handler matched. `sent`: it went to a server. */
  outcome: 'pending' | 'answered' | 'failed' | 'held' | 'unanswered' | 'sent';
  status?: number;
  /** For a request that is unanswered or got a sample: a `network` entry that would answer it. */
  snippet?: string;
  /** Set when the answer was made up. */
  sample?: RequestSample;
}

export interface RequestSample extends Pick<FoundShape, 'source' | 'place'> {
  /** The `network` key under which a use case can replace or patch it. */
  key: string;
  /** The body before any patch. For tRPC, the procedure's value. */
  json: unknown;
  /** The same after the story's patches, if it has any. */
  patched?: unknown;
}

export interface StoredSample extends Pick<StoredShape, 'area' | 'key' | 'source' | 'place'> {
  value: string;
}
