import type { Diagnostic } from './diagnostic.ts';
import type { StateCoverage } from './found.ts';

/** Everything known about an app's screens. Plain data; every path is relative to the project folder, with `/`. */
export interface Catalog {
  screens: Screen[];
  apps: App[];
  diagnostics: Diagnostic[];
}

export interface Screen {
  id: string;
  name: string;
  title: string;
  /** The file that defines the component. */
  file: string;
  /** `default`, `Profile` or `Wizard.Step3`. Null when the component is inline or not exported. */
  export: string | null;
  line: number;
  /** Spelled with `:param` and `*`. The first one names the screen. */
  routes: string[];
  useCases: UseCase[];
  description?: string;
  /** The `root` of the app whose shell surrounds this screen. */
  app?: string;
  declaration?: Declaration;
  routing?: Routing;
  /** Values for required props that no declaration supplies. */
  sampleProps?: Record<string, SampleValue>;
  /** The other files that those were made from. A bundler drops imports of types from its graph. */
  sampleInputs?: string[];
  coverage?: StateCoverage;
  /** Why the screen cannot render. Its stories show this and import nothing. */
  problem?: Diagnostic;
}

export interface UseCase {
  /** As it was written. */
  name: string;
  storyId: string;
  /** Where it comes from: `defineScreen`, the lone `Default`, the `freeUseCases` switch, a recording, or `explore`. */
  kind: 'declared' | 'default' | 'free' | 'recorded' | 'found';
  description?: string;
  /** The screen's tags and its own. Storybook indexes them without running the file. */
  tags?: string[];
  /** The screen's or its own `devices`, when they could be read from source. */
  devices?: unknown[];
  /** The file of a `recorded` or `found` use case. */
  recording?: string;
}

/** Where a `defineScreen(...)` value is exported. */
export interface Declaration {
  file: string;
  line: number;
  /** The export name, then property names: `['default']`, or `['screens', '0']` inside a collection. */
  path: string[];
}

export type RouterKind =
  | 'react-router'
  | 'react-router-framework'
  | 'tanstack-code'
  | 'tanstack-file'
  | 'next-app'
  | 'next-pages'
  | 'react-admin'
  | 'refine'
  | 'wouter'
  | 'umi'
  /** A declaration names the address, and the screen is whatever the app shows there. */
  | 'address';

export interface Routing {
  router: RouterKind;
  /** Other screens open inside this one, so their stories need it too. */
  isParent?: true;
  /** For file-based routers: the modules from the root layout down to the screen's own, which comes last. */
  chain?: RouteModule[];
}

export interface RouteModule {
  file: string;
  /** The router's own id for this route. */
  id: string;
  /** Relative to the parent, in the router's own spelling. Absent on pathless layouts. */
  path?: string;
  index?: boolean;
  /** A second file that holds the route's component, such as TanStack's `.lazy.tsx`. */
  lazyFile?: string;
  /** A layout that imports the screen and draws it itself, in place of its children. */
  drawsScreen?: true;
}

export interface App {
  /** The app's folder; `.` for the project folder itself. */
  root: string;
  /** The module that mounts React. Frameworks that own the mount have none. */
  entry?: string;
  html?: string;
  publicDir?: string;
  routers: RouterKind[];
  /** The modules that a framework loads as routes, and whose server exports it keeps from the browser. */
  routeFiles?: string[];
}

/** A made-up prop value. Tagged, because dates, callbacks and collections are not JSON. */
export type SampleValue =
  | { type: 'literal'; value: string | number | boolean | null }
  | { type: 'date'; iso: string }
  | { type: 'callback' }
  | { type: 'array' | 'set'; items: SampleValue[] }
  | { type: 'object' | 'map'; fields: Record<string, SampleValue> };

/** The use cases that `freeUseCases` adds to a screen that fetches. */
export const FREE_USE_CASES = ['Loading', 'Server error', 'Offline'] as const;
export type FreeUseCase = (typeof FREE_USE_CASES)[number];

export const PACKAGE_NAME = 'storybook-addon-screen-factory';
/** What generated code imports. */
export const RUNTIME_PACKAGE = `${PACKAGE_NAME}/runtime`;

/** The `formatVersion` of the recordings that are written and read. */
export const RECORDING_FORMAT = 1;
export const RECORDING_SUFFIX = '.recording.json';
