import type { Device } from './devices.ts';
import type { Variant } from './modes.ts';

const SCRIPT_TYPES = ['ts', 'mts', 'js', 'mjs', 'cjs'];

/** In order of precedence. */
export const CONFIG_FILES = [...SCRIPT_TYPES, 'json'].map((type) => `screen-factory.config.${type}`);

/** The files in an app's folder that decide how its code is compiled. */
export const BUILD_CONFIGS = ['vite', 'next', 'webpack', 'craco', 'babel', 'tailwind', 'postcss'].flatMap((tool) =>
  SCRIPT_TYPES.map((type) => `${tool}.config.${type}`),
);

/** The config with its defaults filled in, as plain data. Paths are relative to the project folder, with `/`. */
export interface Settings {
  /** The config file, when there is one. */
  file?: string;
  roots: string[];
  /** Globs of files whose components are screens although no router or convention says so. */
  include: string[];
  /** Screen names, routes and file globs. */
  exclude: string[];
  notScreens?: string[];
  devices: Device[];
  variants: Variant[];
  shell?: string;
  /** A module whose default export holds use-case fields for every story. */
  defaults?: string;
  /** The use-case fields written in the config itself. Unless they hold handlers or functions, also as code. */
  shared?: { keys: string[]; code?: string };
  freeUseCases: boolean;
  /** Whether what a use case leaves open is made up. */
  samples?: boolean;
  isolation: 'reset' | 'reload';
  /** What happens to an API request that no handler answers. */
  unanswered: 'hold' | 'fail' | 'send';
  visual: VisualSettings;
}

export interface VisualSettings {
  /** The path of a Chromium or Chrome executable. */
  browser?: string;
  /** The share of a picture's pixels that may differ, from 0 to 1. */
  threshold?: number;
  /** Whether overflow and controls under the notch warn or fail. */
  layout?: 'warn' | 'fail' | 'off';
}
