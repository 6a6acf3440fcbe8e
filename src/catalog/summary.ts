import type { Device } from './devices.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Catalog, Screen } from './model.ts';
import type { Variant } from './modes.ts';
import type { Settings } from './settings.ts';

/** The property of the manager's `window` that holds the `Summary` as of the build, or of the dev server's start. */
export const SUMMARY_GLOBAL = '__SCREEN_FACTORY_SUMMARY__';

/** The channel event that carries a new `Summary`, as JSON text, from the dev server. */
export const SUMMARY_EVENT = 'screen-factory/summary';

/** The channel event with which a manager that has just loaded asks for the current `Summary`. */
export const SUMMARY_REQUEST_EVENT = 'screen-factory/summary-request';

export type ScreenSummary = Omit<Screen, 'routing' | 'sampleProps' | 'sampleInputs' | 'problem'>;

/** The part of the catalog that people browse. */
export interface Summary {
  screens: ScreenSummary[];
  diagnostics: Diagnostic[];
  devices: Device[];
  variants: Variant[];
  /** The project folder, for opening files in an editor. Never in a build, which may be published. */
  dir?: string;
}

export function summarize({ screens, diagnostics }: Catalog, { devices, variants }: Settings): Summary {
  return {
    screens: screens.map(
      ({ routing: _routing, sampleProps: _props, sampleInputs: _inputs, problem: _problem, ...screen }) => screen,
    ),
    diagnostics,
    devices,
    variants,
  };
}
