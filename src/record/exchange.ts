export type HeaderList = { name: string; value: string }[];

/** One request of the running app and what came of it, unmasked. It is never written anywhere. */
export interface Exchange {
  method: string;
  url: string;
  requestHeaders: HeaderList;
  requestBody?: string;
  /** Page loads, assets and other sites' requests are only searched for secrets. */
  isApi: boolean;
  outcome: 'pending' | 'failed' | 'aborted' | 'answered';
  status?: number;
  responseHeaders: HeaderList;
  /** Undefined when it is not text, or could not be read. */
  responseBody?: string;
}

export interface Session {
  /** Where the page stood at the end. */
  url: string;
  exchanges: Exchange[];
  /** The page's local and session storage at the end. */
  storage: Record<string, string>;
}
