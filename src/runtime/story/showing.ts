import type { ReactNode } from 'react';
import type { Variant } from '../../catalog/modes.ts';
import type { StoryReport } from '../../catalog/report.ts';
import { appUrl, matchRoute } from '../../catalog/routes.ts';
import type { UseCaseDefinition } from '../declare/define-screen.ts';
import type { Module, ScreenSpec, Subject } from '../declare/spec.ts';
import { defaultUrl } from '../samples/search.ts';

/** How one start of the app departs from its own. Each is tried only after the app has not shown the screen. */
export interface Attempt {
  /** The screen stands where the route table would, because no route leads to it. */
  direct: boolean;
  /** Conditions that keep the screen away are overruled. */
  overrules: boolean;
  /** A free use case holds the screen back until the shell's requests are done, so that only the screen's fail. */
  screenHeldBack: boolean;
}

/** The state of one showing of one use case. Generated code receives it as `story`. */
export class Showing implements Attempt {
  readonly subject: Subject;
  readonly spec: ScreenSpec;
  readonly variant: Variant | undefined;
  readonly report: StoryReport;
  /** Holds the body of index.html. */
  readonly page = document.createElement('div');
  fields: UseCaseDefinition = {};
  /** What the user changed in Controls. */
  controls: Record<string, unknown> = {};
  /** The screen's own module, where the story loads it. */
  screenModule: Module | undefined;
  /** The screen's component, once its module has run. */
  component: unknown;
  /** Whether the code that `render` and a screen with no route need is there. */
  isLoaded = false;
  /** What generated code asked to render. */
  element: ReactNode = null;
  /** Puts that element inside the configured shell. */
  inShell = (element: ReactNode): ReactNode => element;
  /** The app's own entry has been told to start. */
  runsEntry = false;
  /** The containers of the app's own React roots. */
  readonly containers = new Set<Element>();
  direct: boolean;
  overrules = false;
  screenHeldBack: boolean;
  /** A condition that could be overruled has kept the screen away. */
  wasTurnedAway = false;
  /** Set once the app has started; later navigations are not redirects. */
  started = false;
  stopped = false;
  /** Counts restarts, each of which mounts the tree anew. */
  starts = 0;
  /** What is under way besides requests, by name. */
  readonly busy = new Map<string, () => boolean>();
  #listeners = new Set<() => void>();
  #version = 0;

  constructor(subject: Subject, variant: Variant | undefined) {
    this.subject = subject;
    this.spec = subject.screen;
    this.variant = variant;
    this.direct = subject.screen.routes.length === 0;
    this.screenHeldBack = subject.useCase.kind === 'free';
    this.report = {
      storyId: subject.useCase.storyId,
      settled: false,
      waitingFor: [],
      screenMounted: false,
      blank: false,
      navigations: [],
      requests: [],
      loadsForEver: false,
    };
  }

  /** Where the router starts. */
  get url(): string {
    const { pathname, search, hash } = appUrl(this.fields.url ?? defaultUrl(this.spec));
    return pathname + search + hash;
  }

  /** The screen's route that `url` is at. */
  get route(): string | undefined {
    const { pathname } = appUrl(this.url);
    return this.spec.routes.find((route) => matchRoute(route, pathname));
  }

  /** Shows an element in Storybook's own tree, inside its decorators. */
  render(element: ReactNode): void {
    this.element = this.inShell(element);
    this.changed();
  }

  /** Tells the view to render again. */
  changed(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly version = (): number => this.#version;

  /** Runs `action` once, when the story ends or the app starts again. */
  atEndOfStart(action: () => void): void {
    const { starts } = this;
    const unsubscribe = this.subscribe(() => {
      if (!this.stopped && this.starts === starts) return;
      unsubscribe();
      action();
    });
  }
}

let shown: Showing | undefined;

export function show(showing: Showing): void {
  shown = showing;
}

/** Conditions are global to a page, so there is one at a time. */
export function shownStory(): Showing | undefined {
  return shown?.stopped ? undefined : shown;
}
