import type { ComponentType, ReactNode } from 'react';
import type { Variant } from '../catalog/modes.ts';
import { LINK_EVENT, REPORT_EVENT, REPORT_GLOBAL, type StoryReport } from '../catalog/report.ts';
import { appUrl, matchRoute, sampleUrl } from '../catalog/routes.ts';
import { emit, logAction } from './channel.ts';
import type { UseCaseDefinition } from './define-screen.ts';
import { recentGesture } from './page/gestures.ts';
import { DirectScreen, moduleWithSlot, placeholderModule, resolvedNow, slotFor } from './slots.tsx';
import type { Module, ScreenSpec, Subject } from './spec.ts';

/** One showing of one use case. The derived shell receives it as `story`. */
export class Stage {
  readonly subject: Subject;
  readonly spec: ScreenSpec;
  readonly variant: Variant | undefined;
  readonly report: StoryReport;
  fields: UseCaseDefinition = {};
  /** The screen's own module, once loaded. */
  screenModule: Module | undefined;
  /** What the shell asked to render. */
  element: ReactNode = null;
  /** The screen stands where the route table would, because no route leads to it. */
  direct: boolean;
  /** A free use case holds the screen back until the shell's requests are done, so that only the screen's fail. */
  screenHeldBack: boolean;
  /** Set once the app has started; later navigations are not redirects. */
  started = false;
  stopped = false;
  /** Counts restarts, each of which mounts the tree anew. */
  starts = 0;
  /** What is under way besides requests, by name. */
  readonly busy = new Map<string, () => boolean>();
  readonly Screen = DirectScreen;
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
    const { pathname, search, hash } = appUrl(this.fields.url ?? sampleUrl(this.spec.routes[0] ?? '/'));
    return pathname + search + hash;
  }

  /** The screen's route that `url` is at. */
  get route(): string | undefined {
    const { pathname } = appUrl(this.url);
    return this.spec.routes.find((route) => matchRoute(route, pathname));
  }

  /** Stands in for React's `root.render`. */
  render(element: ReactNode): void {
    this.element = element;
    this.changed();
  }

  /** Stands in for a static import of a screen's file. Only this story's file is real. */
  module(file: string): Module {
    if (file !== this.spec.file || !this.screenModule) return placeholderModule();
    return moduleWithSlot(this.screenModule, this.spec.export);
  }

  /** Stands in for `import()` of a screen's file. */
  import(file: string): Promise<Module> {
    return resolvedNow(this.module(file));
  }

  /** Marks a screen that the shell defines or imports itself. */
  screen<Component>(id: string, component: Component): Component | ComponentType {
    if (id !== this.spec.id) return component;
    this.screenModule ??= { [this.spec.export ?? 'default']: component };
    return slotFor(component);
  }

  /** Stands in for a condition that picks between screens: the branch with this story's screen wins. */
  choose(condition: unknown, whenTrue: string[], whenFalse: string[]): unknown {
    if (whenTrue.includes(this.spec.id)) return true;
    if (whenFalse.includes(this.spec.id)) return false;
    return this.direct ? whenTrue.length > whenFalse.length : condition;
  }

  /** Whether a router may go to `to`. It may within the screen's own path; all else is logged and stays. */
  mayOpen(to: string): boolean {
    const here = appUrl(this.url);
    const target = new URL(to, here);
    const samePath = target.pathname.replace(/\/$/, '') === here.pathname.replace(/\/$/, '');
    if (target.origin === here.origin && samePath) return true;
    this.leave(to);
    return false;
  }

  /** Records an attempt to leave the story. */
  leave(url: string): void {
    if (this.stopped) return;
    const gesture = recentGesture();
    if (!this.started && !gesture) this.report.redirectedTo ??= url;
    if (!this.report.navigations.includes(url) || gesture) logAction('navigate', [url]);
    if (!this.report.navigations.includes(url)) this.report.navigations.push(url);
    if (gesture === 'link') emit(LINK_EVENT, { url });
    this.publish();
  }

  crash(error: unknown): void {
    const { message, stack } = error instanceof Error ? error : { message: describe(error), stack: undefined };
    if (!this.report.error || this.report.error.boundary) this.report.error = { message, stack, boundary: false };
    this.publish();
  }

  /** Shows a message in place of the whole story, whatever boundary catches the error. Safe while rendering. */
  fail(message: string): Error {
    const error = new Error(message);
    queueMicrotask(() => {
      this.crash(error);
      this.changed();
    });
    return error;
  }

  /** Records, once, something that the story lacks although it may render. */
  note(text: string): void {
    if (this.stopped || this.report.notes?.includes(text)) return;
    (this.report.notes ??= []).push(text);
    console.warn(`${this.spec.file}  no-server-data\n${text}`);
    this.publish();
  }

  publish(): void {
    if (this.stopped) return;
    Object.assign(globalThis, { [REPORT_GLOBAL]: this.report });
    emit(REPORT_EVENT, structuredClone(this.report));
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
}

/** Routers throw responses and plain objects as well as errors. */
export function describe(thrown: unknown): string {
  const { status, statusText, data, message } = (thrown ?? {}) as Record<string, unknown>;
  if (typeof message === 'string') return message;
  if (typeof status !== 'number') return String(thrown);
  return [status, statusText, typeof data === 'string' && data].filter(Boolean).join(' ');
}
