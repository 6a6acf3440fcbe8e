import type { VariantInput } from '../catalog/modes.ts';
import type { StoryReport } from '../catalog/report.ts';
import type { ScreenSummary } from '../catalog/summary.ts';

/**
 * Each screen's use cases, by the screen's name and id. `screenCatalog({ types })` writes the file that fills it in;
 * without that, any string is accepted and checked when it runs.
 */
export interface ScreenNames {}

type Names = keyof ScreenNames extends never ? Record<string, string> : ScreenNames;

export type ScreenName = keyof Names & string;
export type UseCaseName<Screen extends ScreenName> = Names[Screen] & string;
export type ScreenInfo = ScreenSummary;

export interface MountOptions {
  /** Where to mount. By default a new element at the end of `<body>`. */
  container?: HTMLElement;
  /** The name of a preset or of one of the config's variants. */
  variant?: Extract<VariantInput, string> | (string & {});
  /** `false` leaves the use case's play function out. */
  play?: boolean;
}

export interface MountedScreen {
  container: HTMLElement;
  /** The requests and navigations so far. */
  report: StoryReport;
  /** Also gives the page its own network, storage and clock back. */
  unmount(): Promise<void>;
}

export interface ScreenLibrary {
  /**
   * Every screen of the app.
   *
   * @example listScreens().flatMap((screen) => screen.routes);
   */
  listScreens(): ScreenInfo[];
  /**
   * One screen, by name or id. Throws, with the nearest name, when there is none.
   *
   * @example findScreen('Checkout').useCases;
   */
  findScreen(name: ScreenName): ScreenInfo;
  /**
   * Shows a use case, the first by default, as its story does. Resolves once it has settled and played, and rejects if
   * it crashes. A page shows one at a time, so an earlier one is unmounted.
   *
   * @example const { container, unmount } = await mountScreen('Checkout', 'Card declined');
   */
  mountScreen<Screen extends ScreenName>(
    screen: Screen,
    useCase?: UseCaseName<Screen>,
    options?: MountOptions,
  ): Promise<MountedScreen>;
}

// The Vite plugin replaces this module with one that knows the app.
function needsPlugin(): never {
  throw new Error(
    "storybook-addon-screen-factory/screens was imported without its Vite plugin.\nAdd screenCatalog() from 'storybook-addon-screen-factory/vite' to the plugins of this Vite or Vitest config.",
  );
}

export const { listScreens, findScreen, mountScreen }: ScreenLibrary = {
  listScreens: needsPlugin,
  findScreen: needsPlugin,
  mountScreen: needsPlugin,
};
