import type { DeviceInput } from './catalog/devices.ts';
import type { VariantInput } from './catalog/modes.ts';
import type { Settings, VisualSettings } from './catalog/settings.ts';
import type { Conditions } from './runtime/declare/use-case.ts';

/** The content of `screen-factory.config.ts`. Its use-case fields apply to every story. */
export interface Config extends Conditions {
  /** The folders of the apps or packages to read. The config's own folder by default. */
  roots?: readonly string[];
  /** Globs of files whose components are screens although no router or convention says so. */
  include?: readonly string[];
  /** Screens to leave out, by name (`Debug`), route (`/admin/**`) or file glob (`src/legacy/**`). */
  exclude?: readonly string[];
  /** Addresses that `check` should not report for having no screen, such as `/logout` or `/docs/**`. */
  notScreens?: readonly string[];
  devices?: readonly DeviceInput[];
  /** Further ways to show every device, such as `'dark'`. Each multiplies the snapshots. */
  variants?: readonly VariantInput[];
  /** A module whose default export wraps every screen, in place of the entry file. */
  shell?: string;
  /** A module, run in the browser only, whose default export holds use-case fields for every story. */
  defaults?: string;
  /** Makes up the answers and the session that a use case leaves open. */
  samples?: boolean;
  /** Adds `Loading`, `Server error` and `Offline` to every screen that fetches. */
  freeUseCases?: boolean;
  /** Whether each story gets a fresh page (`'reload'`, the default), or runs the app's modules again in the same. */
  isolation?: Settings['isolation'];
  /** What happens to an API request that no handler answers. */
  unanswered?: Settings['unanswered'];
  visual?: VisualSettings;
}

/**
 * Types the config file.
 *
 * @example export default defineConfig({ devices: ['iphone-16', 'laptop'], exclude: ['/admin/**'] });
 */
export function defineConfig(config: Config): Config {
  return config;
}
