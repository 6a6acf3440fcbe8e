import type { Screen } from './model.ts';

/** All that a shell depends on in a screen. */
export interface ShellScreen extends Pick<Screen, 'id' | 'name' | 'file' | 'export' | 'routes' | 'routing'> {
  declaration?: { file: string };
}

/** How a router spells its paths in the page's address. */
export interface AddressStyle {
  hash?: boolean;
  basename?: string;
}

/** Changes to one file of the app, for the text that has this hash. */
export interface SourceEdits {
  hash: string;
  edits: { start: number; end: number; text: string }[];
}

/** What the bundler has to know about the way from an app's entry to its screens. */
export interface Wiring {
  /** The file that hands the app to React. */
  mount?: string;
  edits: Record<string, SourceEdits>;
  /** The files that import screens only to route to them. */
  tables: string[];
  /** The files that they route to, each true if it loads with its table and not on demand. */
  routed: Record<string, boolean>;
}

/** What was derived from an app's entry file. */
export interface DerivedShell {
  /** Whether stories of routed screens run the entry itself. */
  runsEntry?: boolean;
  /** Mounts screens where the entry cannot. */
  code?: string;
  extension?: 'tsx' | 'jsx';
  /** The app's files that the code was copied from. Stories depend on them without importing them. */
  inputs: string[];
  /** The ids of screens that are declared in those files, and so come with the code. */
  ownScreens: string[];
  /** Whether it matters which files declare use cases: they may import a route table. */
  usesDeclarations?: boolean;
  /** The id of the element that the app mounts into. */
  rootId?: string;
  /** What a framework puts around that element, in place of an index.html. */
  html?: string;
  /** The package through which the app uses React Router. */
  reactRouter?: string;
  /** A first guess. The router corrects it as it is made. */
  address?: AddressStyle;
  /** The root of TanStack's file routes, where stories have to make the route tree themselves. */
  rootRoute?: string;
  wiring?: Wiring;
}

/** All that the stories of one app share. */
export interface AppSetting {
  root: string;
  derived?: DerivedShell;
  /** The text of index.html. */
  html?: string;
  /** Stylesheets that index.html links from the source folders, and that the bundler therefore processes. */
  stylesheets: string[];
  /** The app's own modules that index.html runs, in their order. */
  entries: string[];
  /** The configured shell renders a router itself. */
  shellHasRouter: boolean;
  usesSwr: boolean;
  /** The Next.js router of screens that have no route. */
  nextRouter?: 'next-app' | 'next-pages';
  /** The tsconfig or jsconfig of the app's own code. */
  tsconfig?: string;
  /** Files that shape every story although no story runs them. */
  inputs: string[];
}
