import type { Device } from '../../catalog/devices.ts';
import type { EditedFields } from '../../catalog/edits.ts';
import type { StateFields } from '../../catalog/found.ts';
import type { RouteModule, RouterKind, SampleValue, UseCase } from '../../catalog/model.ts';
import type { Variant } from '../../catalog/modes.ts';
import type { ScreenSamples } from '../../catalog/samples.ts';
import type { Settings } from '../../catalog/settings.ts';
import type { AddressStyle } from '../../catalog/shell.ts';
import type { ScreenDefinition } from './define-screen.ts';
import type { Conditions } from './use-case.ts';

export type Module = Record<string, unknown>;

export type Load = () => Promise<Module>;

/**
 * What `.screens/project.js` says about an app. None of the app's code is loaded until a use case's conditions hold.
 * Values come through getters, because a module that ran before then runs again.
 */
export interface ProjectSpec extends Pick<Settings, 'isolation' | 'unanswered' | 'samples'> {
  devices: Device[];
  variants: Variant[];
  /** The app's index.html. */
  html?: string;
  /** The values of the `%NAME%` placeholders in it. */
  htmlEnv?: Record<string, string | undefined>;
  /** The id of the element that the app mounts into. */
  rootId?: string;
  address?: AddressStyle;
  /** The stylesheets of index.html that the bundler processes. */
  stylesheets?: Load[];
  /** The modules that index.html runs, the entry among them. */
  entries?: Load[];
  /** Generated code that mounts a screen where the entry cannot. Its default export takes the story. */
  start?: Load;
  /** For TanStack's file routes, where stories make the tree themselves. */
  routeTree?: { library: Load; root: Load };
  /** The configured `shell`. */
  shell?: { file: string; load: Load };
  /** Loads the app's React Router, for the route table inside a configured shell. */
  shellRouter?: { load: Load; owner?: 'shell' | 'routes' | 'both' };
  defaults?: () => Conditions[];
  /** The modules that `defaults` come from. */
  declaredIn?: Module[];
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
  /** Absent when the app itself loads the screen. */
  load?: Load;
  declaration?: () => ScreenDefinition;
  declaredIn?: Module;
  chain?: ChainLink[];
  /** Set for Next.js, whose two routers need different Storybook parameters. */
  router?: RouterKind;
  sampleProps?: Record<string, SampleValue>;
  samples?: ScreenSamples;
  /** Shown in place of the screen. */
  problem?: string;
}

export interface ChainLink extends Omit<RouteModule, 'lazyFile'> {
  load: Load;
  loadLazy?: Load;
}

export interface UseCaseSpec extends Pick<UseCase, 'name' | 'storyId' | 'description'> {
  /** `declared` when absent. */
  kind?: UseCase['kind'];
  /** The file of a recording or of a found state. */
  recording?: StateFields;
}

/** One use case of one screen of one app. */
export interface Subject {
  project: ProjectSpec;
  screen: ScreenSpec;
  useCase: UseCaseSpec;
  /** What a person has changed in the made-up answers. It wins over all else. */
  edits?: EditedFields;
}
