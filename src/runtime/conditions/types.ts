/**
 * How the story answers a request. `{}` is an empty 200.
 *
 * @example { status: 402, json: { reason: 'declined' } }
 */
export interface Answer {
  status?: number;
  json?: unknown;
  text?: string;
  /**
   * Changes the answer that the request would get without this entry, such as its sample. Objects merge.
   *
   * @example { patch: { isPaid: false } }
   */
  patch?: unknown;
  headers?: Record<string, string>;
  /** Milliseconds to wait. `'infinite'` keeps the screen loading. */
  delay?: number | 'infinite';
  /** Fails as a dropped connection does. */
  error?: boolean;
  /** Lets the request through to the real server. */
  send?: boolean;
}

/** What a function in the short form is told about the request. */
export interface AnswerContext {
  request: Request;
  /** The values of `:name` in the key. */
  params: Record<string, string>;
  query: Record<string, string>;
  /** Parsed when it is JSON, else the text; undefined when there is none. */
  body: unknown;
  /** The variables of a GraphQL operation, or the input of a tRPC procedure. */
  variables: Record<string, unknown>;
}

/** Returning nothing leaves the request to the next entry that matches. */
export type AnswerFunction = (
  context: AnswerContext,
) => Answer | Response | undefined | Promise<Answer | Response | undefined>;

/**
 * Answers by request, with no import.
 *
 * @example { 'GET /api/cards/:id': { json: card }, 'mutation Pay': { json: { errors } } }
 */
export type Answers = Record<string, Answer | AnswerFunction>;

/** An `http`, `graphql` or `ws` handler of MSW 2 or 3, known by its shape so that MSW need not be installed. */
export interface MswHandler {
  run(...args: never[]): unknown;
  test(...args: never[]): unknown;
}

/**
 * The short form, or a list of MSW handlers and short forms in which the first match wins.
 *
 * @example [http.get('/api/me', () => HttpResponse.json(user)), { 'POST /api/pay': { status: 402 } }]
 */
export type Network = Answers | readonly (MswHandler | Answers)[];

/**
 * All that the story finds in the browser's storage. Anything but a string is stored as JSON, and `null` removes what
 * the project or the screen has set.
 *
 * @example { local: { token: 'abc', settings: { theme: 'dark' } }, cookies: { consent: null } }
 */
export interface StorageValues {
  local?: Record<string, unknown>;
  session?: Record<string, unknown>;
  cookies?: Record<string, unknown>;
}
