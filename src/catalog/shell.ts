import type { Screen } from './model.ts';

/** All that a shell depends on in a screen. */
export interface ShellScreen extends Pick<Screen, 'id' | 'name' | 'file' | 'export' | 'routes' | 'routing'> {
  declaration?: { file: string };
}

/** What was derived from an app's entry file. */
export interface DerivedShell {
  /** Absent when the story needs nothing but its screen. */
  code?: string;
  extension?: 'tsx' | 'jsx';
  /** The app's files that the code was copied from. Stories depend on them without importing them. */
  inputs: string[];
  /** The ids of screens that are declared in those files, and so come with the shell. */
  ownScreens: string[];
  /** Whether it matters which files declare use cases: they may import what the shell has a copy of. */
  usesDeclarations?: boolean;
  /** The id of the element that the app mounts into. */
  rootId?: string;
  /** What a framework puts around that element, in place of an index.html. */
  html?: string;
  /** The package through which the app uses React Router. */
  reactRouter?: string;
}

/** All that the stories of one app share. */
export interface AppSetting {
  root: string;
  derived?: DerivedShell;
  /** The text of index.html. */
  html?: string;
  /** Stylesheets that index.html links from the source folders, and that the bundler therefore processes. */
  stylesheets: string[];
  /** The configured shell renders a router itself. */
  shellHasRouter: boolean;
  usesSwr: boolean;
  /** The Next.js router of screens that have no route. */
  nextRouter?: 'next-app' | 'next-pages';
  /** Files that shape every story although no story runs them. */
  inputs: string[];
}
