import type { DataShape } from './data-shape.ts';
import type { StateFields, Step } from './found.ts';

/** Set to anything, it makes Storybook's build tell `explore` what each story shows. */
export const PROBES_VARIABLE = 'SCREEN_FACTORY_PROBES';
/** The name of the `<meta>` in such a build's preview. */
export const PROBES_MARK = 'screen-factory-probes';
/** The property of the preview's `window` that holds the `Trial`. Only `explore` sets it. */
export const TRIAL_GLOBAL = '__SCREEN_FACTORY_TRIAL__';

/** One showing for `explore`. It gives `state`, and the story adds the rest. */
export interface Trial extends Partial<Probes> {
  state?: StateFields;
  look?(): Promise<Look>;
}

/** What the app's modules call in a build with probes. */
export interface Probes {
  /** A rendering branch has made this value, which may or may not reach the page. */
  shows(branch: string, value: unknown): void;
  /** A condition of a branch was evaluated. It is spelled as its place, then the names in it, with spaces between. */
  asks(condition: string): void;
  /** A field of `null` or `undefined` is about to be read. */
  trips(place: string): void;
}

/** A story at rest. */
export interface Look {
  /** By id, the branches whose result is visible, each with its first texts. */
  branches: Record<string, string[]>;
  conditions: string[];
  /** The last place at which a field of nothing was read. */
  trippedAt?: string;
  inputs: Input[];
  url: string;
  /** The story's clock, in milliseconds. */
  now: number;
  /** The screen shows only because a guard was overruled. */
  overruled: boolean;
  texts: ShownText[];
  /** A hash that is the same for pages that look the same. */
  outline: string;
  /** Open dialogs and menus, and selected tabs. */
  parts: Part[];
  controls: Control[];
  forms: Form[];
}

/** Data that the story was given or has asked for, and where a state would change it. */
export interface Input {
  field: 'network' | 'serverData' | 'layoutData' | 'loaderData' | 'stored' | 'globals' | 'props';
  key: string;
  /** Absent for an answer that is no JSON, or a failure. */
  json?: unknown;
  shape?: DataShape;
}

export interface ShownText {
  text: string;
  kind: 'heading' | 'alert' | 'control' | 'text';
  /** The screen drew it, and not a layout. */
  isOwn: boolean;
}

export interface Part {
  kind: 'dialog' | 'menu' | 'tab';
  title: string;
}

export type Target = Pick<Step, 'role' | 'name' | 'nth'>;

export interface Control extends Target {
  /** The same for controls that do the same to different rows. */
  likeness: string;
  /** Its name, or else what it seems to be for. */
  label: string;
}

export interface Form {
  fields: Field[];
  submit?: Target;
}

export interface Field extends Target {
  /** The input's type, `textarea` or `select`. */
  type: string;
  /** What its label, name and `autocomplete` call it. */
  words: string;
  isFilled: boolean;
  isNumeric: boolean;
  maxLength?: number;
  min?: string;
  /** The label of a `select`'s first option with a value. */
  option?: string;
}
