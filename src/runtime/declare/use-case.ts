import type { ReactNode } from 'react';
import type { Renderer, StoryContext } from 'storybook/internal/types';
import type { DeviceInput } from '../../catalog/devices.ts';
import type { Variant } from '../../catalog/modes.ts';
import type { Network, StorageValues } from '../conditions/types.ts';
import type { SessionField } from '../session/session.ts';

/**
 * Types `state` for the whole app.
 *
 * @example
 * declare module 'storybook-addon-screen-factory' {
 *   interface Register { state: { user?: User } }
 * }
 */
export interface Register {}

export type State = Register extends { state: infer Registered } ? Registered : unknown;

export type CleanUp = () => unknown;

export interface PrepareContext {
  useCase: string;
  state: State | undefined;
  variant: Variant | undefined;
}

/** Storybook's story context, with the screen's props as `args`. */
export type PlayContext<Props = Record<string, unknown>> = StoryContext<
  Renderer & { canvasElement: HTMLElement },
  Props
>;

/** What the project, a screen and a use case can each say. Later levels add to earlier ones, or win over them. */
export interface Conditions {
  /** Runs before the screen mounts, after the app's modules have been evaluated afresh. May return a clean-up. */
  prepare?: (context: PrepareContext) => void | CleanUp | Promise<void | CleanUp>;
  /** Answers to the screen's requests: MSW handlers, or `{ 'GET /api/cards/:id': { status: 402, json } }`. */
  network?: Network;
  storage?: StorageValues;
  /** `false` for signed out, or `{ user: { role: 'viewer' } }` to change who is signed in. */
  session?: SessionField;
  /** Fixes the clock, and seeds `Math.random`. */
  now?: string | number | Date;
  /** Handed to the shell and to `prepare`. */
  state?: State;
  /** Stands in for the loaders of layout routes, by route id or file: `{ root: { user } }`. */
  layoutData?: Record<string, unknown>;
  /** Answers calls of server-only code by name, with a value or a function: `{ 'db.post.findMany': [post] }`. */
  serverData?: Record<string, unknown>;
  /** Storybook parameters. */
  parameters?: Record<string, unknown>;
}

export interface UseCaseFields<Props, Name extends string = string> extends Conditions {
  /** Builds the screen, in place of rendering the component with its props. */
  render?: (useCase: Name, props: Props) => ReactNode;
  /** A Storybook play function. It starts once the screen has settled. */
  play?(context: PlayContext<Props>): unknown;
  /** Where the router stands, such as `/checkout/42?step=pay`. */
  url?: string;
  locationState?: unknown;
  /** Stands in for what the route's loader returns. */
  loaderData?: unknown;
  /** The use case is meant to show an error boundary, so `check` and `test` accept one. */
  expectError?: boolean;
  devices?: readonly DeviceInput[];
  tags?: readonly string[];
  /** Selectors of elements that `screen-factory test` paints over. */
  mask?: readonly string[];
  /** The share of a picture's pixels that may differ in `screen-factory test`, from 0 to 1. */
  threshold?: number;
}

/** What a `shell` component receives. */
export interface ShellProps {
  children: ReactNode;
  state: State | undefined;
  variant: Variant | undefined;
}
