import type { DataShape } from './data-shape.ts';

/** What stripped code carries along, so that a story can make up what the server would have given. */
export interface ServerSample {
  shape: DataShape;
  /** What the data is called, for the values to suit. */
  name: string;
  /** It comes in a promise. */
  isAsync?: boolean;
}

/** The fields in which a server says who is signed in. Takes `wordsOf` a name. */
export const SESSION_FIELD = /^((current|logged in|signed in|auth) )?(user|session|viewer|me|claims|identity)( id)?$/;
