import type { DataShape } from './data-shape.ts';

/** Ends the name of the generated file that holds a screen's `ScreenSamples`. */
export const SAMPLES_SUFFIX = '.samples.js';

/** All that one screen's stories know about the app's data before it starts. */
export interface ScreenSamples {
  requests: RequestShape[];
  /** By the name of the thing, as `entityOf` spells it. For requests whose address is only known at run time. */
  things: Record<string, FoundShape>;
  stored: StoredShape[];
  /** By name, the settings that a server writes into the page as `window.name`. Those with defaults stay unset. */
  globals?: Record<string, FoundShape & { hasDefaults?: boolean | undefined }>;
  /** What the screen's files read from rows that have no type. */
  row?: Record<string, DataShape>;
  /** The search parameters that the screen cannot do without. */
  search?: string[];
}

/** `guess`: the source says nothing, so the address alone decided. */
export type ShapeSource = 'openapi' | 'graphql' | 'types' | 'usage' | 'guess';

export interface FoundShape {
  shape: DataShape;
  source: ShapeSource;
  /** `src/api.ts:12` */
  place?: string;
}

export interface RequestShape extends FoundShape {
  /** `*` for any. `query` and `mutation` for a GraphQL operation, whose name is then the path. */
  method: string;
  /** The end of the path. A `*` stands for any text within a segment. */
  path: string;
  /** Parameters that the code spells out. They tell apart requests to one path. */
  query?: Record<string, string>;
  /** The app's client leaves the page on a 401, so a signed-out visitor must not get one. */
  leavesOn401?: boolean;
}

export interface StoredShape extends FoundShape {
  area: 'local' | 'session' | 'cookies';
  /** A `*` stands for a part that is only known at run time. */
  key: string;
  /** How the value is written. For a `token`, the shape is that of its claims. */
  form: 'text' | 'json' | 'token' | 'redux-persist' | 'zustand';
  version?: number;
}

/** A key, a slice or a field that holds the session, or what a signed-in user has gathered. Takes `wordsOf` a name. */
export function isSessionName(words: string): boolean {
  const isSetting =
    /\b(theme|settings?|pref\w*|redirect|return|remember\w*|error|loading|filters?|csrf|xsrf|verifier|nonce|list|users|impersonat\w+)\b/;
  const isSession =
    /token|jwt|auth(?!or\b)|\b(user ?(info|data|name|id)?|session|log(ged)? ?in|signed in|account|profile|credentials?|identity|me|roles?|permissions|admin|cart|basket|shipping|payment method)\b/;
  return isSession.test(words) && !isSetting.test(words);
}
