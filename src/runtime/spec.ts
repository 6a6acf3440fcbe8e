import type { ComponentType } from 'react';
import type { Device } from '../catalog/devices.ts';
import type { RouteModule, RouterKind, SampleValue, UseCase } from '../catalog/model.ts';
import type { Variant } from '../catalog/modes.ts';
import type { Settings } from '../catalog/settings.ts';
import type { Network } from './conditions/types.ts';
import type { ScreenDefinition } from './define-screen.ts';
import type { Stage } from './stage.ts';
import type { Conditions, ShellProps } from './use-case.ts';

export type Module = Record<string, unknown>;

/**
 * What `.screens/project.js` says about an app. App values come through getters, because app modules are evaluated
 * afresh for each use case.
 */
export interface ProjectSpec extends Pick<Settings, 'isolation' | 'unanswered'> {
  devices: Device[];
  variants: Variant[];
  /** The app's index.html. */
  html?: string;
  /** The id of the element that the app mounts into. */
  rootId?: string;
  /** Starts the app as its entry file does, and ends in `story.render(...)`. */
  start?: (story: Stage) => unknown;
  /** The configured `shell`. */
  shell?: () => ComponentType<ShellProps>;
  /** Our router then goes inside the shell, since React Router refuses to nest. Otherwise it goes around. */
  shellHasRouter?: boolean;
  /** A router in memory, for the route table inside a configured shell. */
  shellRouter?: (story: Stage) => ComponentType<{ children: React.ReactNode }>;
  defaults?: () => Conditions[];
  /** Empties caches that live inside packages. */
  reset?: () => unknown;
}

/** What a generated story file says about its screen. */
export interface ScreenSpec {
  id: string;
  name: string;
  file: string;
  export: string | null;
  routes: string[];
  description?: string;
  load?: () => Promise<Module>;
  declaration?: () => ScreenDefinition;
  chain?: ChainLink[];
  /** Set for Next.js, whose two routers need different Storybook parameters. */
  router?: RouterKind;
  sampleProps?: Record<string, SampleValue>;
  /** Shown in place of the screen. */
  problem?: string;
}

export interface ChainLink extends Omit<RouteModule, 'lazyFile'> {
  load: () => Promise<Module>;
  loadLazy?: () => Promise<Module>;
}

export interface UseCaseSpec extends Pick<UseCase, 'name' | 'storyId' | 'description'> {
  /** `declared` when absent. */
  kind?: UseCase['kind'];
  recording?: { url?: string; network?: Network };
}

/** One use case of one screen of one app. */
export interface Subject {
  project: ProjectSpec;
  screen: ScreenSpec;
  useCase: UseCaseSpec;
}
