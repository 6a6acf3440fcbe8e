import { isDeepStrictEqual } from 'node:util';
import type { Browser } from 'playwright-core';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { LOADING_SIGNS } from '../catalog/loading-signs.ts';
import { type Mode, VARIANT_GLOBAL } from '../catalog/modes.ts';
import type { StoryParameters } from '../catalog/report.ts';
import { launchBrowser } from './browser.ts';
import { emulate, NEUTRAL_MODE, VIEWER_ARGUMENTS } from './emulation.ts';
import type { LayoutFinding } from './page/layout.ts';
import type { PageSize } from './page/size.ts';
import type { Story } from './storybook.ts';
import { openTab, type Tab } from './tab.ts';
import { OutOfTime, within } from './time-limit.ts';
import type { Observation } from './verdict.ts';

export interface ViewerOptions {
  dir: string;
  /** The Storybook's address, ending with a slash. */
  url: string;
  browser: string | undefined;
  /** Whether every mount gets a page load of its own. */
  reload: boolean;
  /** Milliseconds for one step of one story. */
  timeout: number;
}

export interface Shown extends Observation {
  size: PageSize;
  /** Empty unless it was asked for. */
  layout: LayoutFinding[];
}

const TIDYING_LIMIT = 5000;

/** The story, not our code, is why a step did not end. */
export class StoryFailure extends Error {
  readonly observation: Observation;
  constructor(observation: Observation) {
    super('The story could not be shown.');
    this.observation = observation;
  }
}

/** Shows one story after another in one browser, each in a fresh page unless told otherwise. */
export class Viewer {
  readonly #options: ViewerOptions;
  #browser: Browser | undefined;
  #tab: Tab | undefined;
  /** The screen that the page was loaded for, while the page is fit for another mount. */
  #screenId: string | undefined;
  #loadedIn = NEUTRAL_MODE;
  #isMounted = false;

  constructor(options: ViewerOptions) {
    this.#options = options;
  }

  /** This takes a page, which serves the next `show` too if that is in `mode`. */
  parametersOf(story: Story, mode = this.#loadedIn): Promise<StoryParameters> {
    return this.#start((tab) => this.#load(tab, story, mode));
  }

  /** The quickest order in which to show these: the loaded page's mode first, and touch switched no more than once. */
  inTurn(modes: Mode[]): Mode[] {
    if (!this.#options.reload) return modes;
    const hasTouch = ({ device }: Mode): boolean => device.touch ?? false;
    const cost = (mode: Mode): number =>
      isDeepStrictEqual(mode, this.#loadedIn) ? 0 : hasTouch(mode) === hasTouch(this.#loadedIn) ? 1 : 2;
    return modes.toSorted((a, b) => cost(a) - cost(b));
  }

  show(story: Story, mode: Mode, { checksLayout = false } = {}): Promise<Shown> {
    return this.#start(async (tab) => {
      const { mask = [] } = await this.#load(tab, story, mode);
      await emulate(tab, mode);
      this.#isMounted = true;
      const { touch = false, safeArea = {} } = mode.device;
      const mounting = { storyId: story.id, globals: { [VARIANT_GLOBAL]: mode.variant?.name }, touch, mask };
      // In one call, so that a picture can be asked for before the next frame begins.
      const shown = await tab.page.evaluate(
        async ({ request, signs, insets }) => {
          const { findLayoutFaults, listFibers, measurePage, readContent } = window.screenFactoryReaders;
          return {
            ...(await window.screenFactoryDriver.mount(request)),
            content: readContent(listFibers(), signs),
            layout: insets ? findLayoutFaults(insets) : [],
            size: measurePage(),
          };
        },
        { request: mounting, signs: LOADING_SIGNS, insets: checksLayout && safeArea },
      );
      if (shown.thrown) this.#screenId = undefined;
      const failedAssets = [...tab.failedAssets].map((address) => this.#shorten(address));
      for (const request of shown.report?.requests ?? []) request.url = this.#shorten(request.url);
      tab.failedAssets.clear();
      return { ...shown, failedAssets, uncaught: tab.uncaught.splice(0) };
    });
  }

  /** For a story whose file cannot be imported: puts on the page what Storybook shows in its place. */
  showLoadFailure(story: Story, mode: Mode): Promise<void> {
    return this.#start(async (tab) => {
      await this.#load(tab, story, mode).catch(observationOf);
      this.#screenId = undefined;
      await emulate(tab, mode);
      await tab.page.evaluate((id) => window.screenFactoryDriver.showLoadFailure(id), story.id);
    });
  }

  /** Runs one step under the time limit. If it fails, the page is thrown away and a `StoryFailure` says why. */
  async use<Result>(step: (tab: Tab) => Promise<Result>): Promise<Result> {
    const tab = await this.#openTab();
    try {
      return await within(this.#options.timeout, step(tab)).finally(() => this.#requireServer(tab));
    } catch (error) {
      const failure = error instanceof StoryFailure ? error : new StoryFailure(await this.#explain(tab, error));
      await this.#discard(tab);
      throw error instanceof CannotRunError ? error : failure;
    }
  }

  async close(): Promise<void> {
    const browser = this.#browser;
    this.#browser = this.#tab = this.#screenId = undefined;
    await browser?.close();
  }

  /** Runs a step that begins with an empty page. */
  async #start<Result>(step: (tab: Tab) => Promise<Result>): Promise<Result> {
    await this.#clear();
    return this.use(step).catch((error: unknown) => {
      // A dev server reloads the page when it meets a dependency that it had not prepared.
      const { leftFor = '', thrown } = observationOf(error);
      if (/\/iframe\.html/.test(leftFor) || /dynamically imported/.test(thrown?.message ?? '')) return this.use(step);
      throw error;
    });
  }

  /** The last story may hang or leave even now, and the next one must not get the blame. */
  async #clear(): Promise<void> {
    const tab = this.#isMounted ? this.#tab : undefined;
    this.#isMounted = false;
    if (!tab) return;
    try {
      const tidying = this.#options.reload
        ? tab.page.evaluate(() => window.screenFactoryDriver.hide())
        : tab.page.evaluate(() => window.screenFactoryDriver.unmount());
      const isClean = await within(TIDYING_LIMIT, tidying);
      if (!isClean || tab.documents.length > 0) this.#screenId = undefined;
      tab.uncaught.length = 0;
    } catch {
      await this.#discard(tab);
    }
  }

  async #discard(tab: Tab): Promise<void> {
    this.#tab = this.#screenId = undefined;
    await within(TIDYING_LIMIT, tab.page.context().close()).catch(() => this.close());
  }

  async #openTab(): Promise<Tab> {
    if (!this.#browser?.isConnected()) {
      const { dir, browser } = this.#options;
      this.#tab = this.#screenId = undefined;
      // Left to itself, Playwright answers these signals by closing the browser while the command runs on.
      const signals = { handleSIGTERM: false, handleSIGHUP: false };
      this.#browser = await launchBrowser({ dir, browser, args: VIEWER_ARGUMENTS, ...signals });
    }
    return (this.#tab ??= await openTab(this.#browser));
  }

  async #load(tab: Tab, story: Story, mode: Mode): Promise<StoryParameters> {
    const { url, reload } = this.#options;
    const loadsIn = reload ? mode : NEUTRAL_MODE;
    if (this.#screenId !== story.screenId || !isDeepStrictEqual(loadsIn, this.#loadedIn)) {
      const storageTypes = 'cookies,local_storage,indexeddb,cache_storage,service_workers';
      const clearing = tab.session.send('Storage.clearDataForOrigin', { origin: new URL(url).origin, storageTypes });
      await Promise.all([clearing, emulate(tab, loadsIn)]);
      tab.requested.clear();
      await tab.page.goto(`${url}iframe.html`, { waitUntil: 'commit', timeout: 0 });
      tab.documents.length = tab.uncaught.length = 0;
      this.#screenId = story.screenId;
      this.#loadedIn = loadsIn;
    }
    const loaded = await tab.page.evaluate((id) => window.screenFactoryDriver.load(id), story.id);
    if ('thrown' in loaded) throw new StoryFailure(loaded);
    return loaded.parameters;
  }

  /** A picture that lacks an image because the server went away must not be taken for the screen's true look. */
  #requireServer({ unreachable }: Tab): void {
    const { url } = this.#options;
    if (!unreachable.some((address) => address.startsWith(url))) return;
    throw new CannotRunError(`The Storybook at ${url} stopped answering.\nStart it, and run this command again.`);
  }

  /** Our server's port means nothing to the user, and differs from run to run. */
  #shorten(address: string): string {
    return address.replace(`${new URL(this.#options.url).origin}/`, '/');
  }

  async #explain(tab: Tab, error: unknown): Promise<Observation> {
    const [leftFor] = tab.documents;
    if (leftFor) return { leftFor: this.#shorten(leftFor) };
    if (!(error instanceof OutOfTime)) return { pageLost: messageOf(error).split('\n')[0] ?? '' };
    const asking = tab.page.evaluate(() => window.screenFactoryDriver.phase);
    const phase = await within(2000, asking).catch(() => 'frozen');
    return { timedOut: { phase, seconds: this.#options.timeout / 1000 }, uncaught: tab.uncaught };
  }
}

/** The observation behind a `StoryFailure`. Any other error is thrown on. */
export function observationOf(error: unknown): Observation {
  if (error instanceof StoryFailure) return error.observation;
  throw error;
}
