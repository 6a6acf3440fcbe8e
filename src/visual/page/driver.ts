import type { StoryParameters, StoryReport } from '../../catalog/report.ts';

/** What Storybook and the runtime said about one mount. */
export interface Rendering {
  report?: StoryReport | undefined;
  thrown?: { message: string; stack?: string | undefined; during: 'load' | 'render' | 'play' };
}

export interface Driver {
  /** Imports the story's file without mounting anything. */
  load(storyId: string): Promise<{ parameters: StoryParameters } | Required<Pick<Rendering, 'thrown'>>>;
  /** False when the story left a style sheet behind, which would style the next one too. */
  unmount(): Promise<boolean>;
  /** Spares the browser drawing a page that is about to be left. Such a page is fit for no other story. */
  hide(): false;
  mount(request: {
    storyId: string;
    globals: Record<string, unknown>;
    touch: boolean;
    mask: string[];
  }): Promise<Rendering>;
  /** Has Storybook show its notice about a story that `load` has failed on. */
  showLoadFailure(storyId: string): Promise<void>;
  /** Storybook's name for the step that the story is in. */
  phase: string;
}

interface Failure {
  message?: string;
  stack?: string;
  title?: string;
  description?: string;
}

/** The part of Storybook's preview that is the same from 8.6 to 11. */
interface Preview {
  ready(): Promise<void>;
  loadStory(query: {
    storyId: string;
  }): Promise<{ parameters: { screenFactory: StoryParameters; docs?: { source?: object } } }>;
  teardownRender(render: unknown): Promise<void>;
  currentRender?: unknown;
  view: { showMain(): void; showPreparingStory(): void };
  channel: {
    on<Payload>(event: string, listener: (payload: Payload) => void): void;
    emit(event: string, payload: unknown): void;
  };
}

declare global {
  interface Window {
    screenFactoryDriver: Driver;
  }
}

/** Runs in the page before any of its scripts. Like all of this folder it is sent as text, so it imports nothing. */
export function installDriver(reportGlobal: string): void {
  if (window !== window.top) return;
  const globals = window as unknown as Record<string, unknown>;
  const startTimer = window.setTimeout.bind(window);
  let connection: Promise<Preview> | undefined;
  let thrown: Rendering['thrown'];
  let finish = (): void => {};
  const links = (): Element[] => [...document.querySelectorAll('link[rel~=stylesheet]')];
  let linksBeforeRender: Element[] | undefined;
  let startUpError: unknown;
  addEventListener(
    'error',
    (event) => (startUpError ??= event.error ?? `${(event.target as HTMLScriptElement).src} did not load`),
    true,
  );
  sessionStorage.clear();
  // The page opens with no story, and drawing Storybook's notice about that would load two fonts for nothing.
  const notices = new CSSStyleSheet();
  notices.replaceSync('.sb-nopreview, .sb-preparing-story { display: none !important }');
  document.adoptedStyleSheets.push(notices);
  // Storybook's highlighter, which only its panels use, would read the style of every element after each render.
  Object.defineProperty(window, 'FEATURES', {
    configurable: true,
    set(features: object) {
      delete globals.FEATURES;
      globals.FEATURES = { ...features, highlight: false };
    },
  });

  const describe = (error: unknown, during: 'load' | 'render' | 'play'): NonNullable<Rendering['thrown']> => {
    const { message, stack, title, description } = Object(error) as Failure;
    return { message: message ?? (title ? `${title} ${description}` : String(error)), stack, during };
  };

  async function connect(): Promise<Preview> {
    for (let patience = 300; !globals.__STORYBOOK_PREVIEW__;) {
      if (startUpError && document.readyState === 'complete' && patience-- === 0) throw startUpError;
      await new Promise((resolve) => startTimer(resolve, 5));
    }
    const preview = globals.__STORYBOOK_PREVIEW__ as Preview;
    await preview.ready();
    // On a slow machine Storybook's own spinner would hide the screen just when it measures itself.
    preview.view.showPreparingStory = () => preview.view.showMain();
    const { channel } = preview;
    channel.on('playFunctionThrewException', (error) => (thrown ??= describe(error, 'play')));
    channel.on('storyThrewException', (error) => (thrown ??= describe(error, 'render')));
    channel.on('storyErrored', (error) => (thrown ??= describe(error, 'render')));
    channel.on('storyFinished', () => finish());
    channel.on('storyMissing', (storyId) => storyId && finish());
    channel.on('storyRenderPhaseChanged', ({ newPhase }: { newPhase: string }) => {
      window.screenFactoryDriver.phase = newPhase;
      if (newPhase === 'rendering') linksBeforeRender ??= links();
      if (newPhase === 'completing') skipAnimationWait();
    });
    return preview;
  }

  /**
   * Storybook is about to sleep and then sit animations out, unless the browser cannot list them. They are ended
   * instead, and it finds no such method. A Storybook that stops asking would make us slower, but not wrong.
   */
  function skipAnimationWait(): void {
    window.screenFactoryMotion.endAnimations();
    const method = Object.getOwnPropertyDescriptor(Document.prototype, 'getAnimations');
    if (!method) return;
    Reflect.deleteProperty(Document.prototype, 'getAnimations');
    queueMicrotask(() => Object.defineProperty(Document.prototype, 'getAnimations', method));
  }

  function select({ channel }: Preview, storyId: string): Promise<void> {
    return new Promise((resolve) => {
      finish = resolve;
      channel.emit('setCurrentStory', { storyId, viewMode: 'story' });
    });
  }

  window.screenFactoryDriver = {
    phase: 'preparing',
    async load(storyId) {
      try {
        const story = await (await (connection ??= connect())).loadStory({ storyId });
        // Spares Storybook working out a code sample, which only its panels show.
        const { docs } = story.parameters;
        story.parameters.docs = { ...docs, source: { ...docs?.source, type: 'code' } };
        return { parameters: JSON.parse(JSON.stringify(story.parameters.screenFactory)) as StoryParameters };
      } catch (error) {
        return { thrown: describe(error, 'load') };
      }
    },
    async showLoadFailure(storyId) {
      // A preview that never started has nothing more to show.
      const preview = await connection?.catch(() => undefined);
      if (preview) await select(preview, storyId);
      await window.screenFactoryMotion.rest();
    },
    async unmount() {
      const preview = await connection;
      if (preview?.currentRender) await preview.teardownRender(preview.currentRender);
      scrollTo({ left: 0, top: 0, behavior: 'instant' });
      getSelection()?.removeAllRanges();
      for (const cover of document.querySelectorAll('screen-factory-mask')) cover.remove();
      return links().every((link) => linksBeforeRender?.includes(link) ?? true);
    },
    hide() {
      document.documentElement.style.setProperty('display', 'none', 'important');
      return false;
    },
    async mount({ storyId, globals: storyGlobals, touch, mask }) {
      const preview = await (connection ??= connect());
      // Apps test for this property to detect touch. Chromium decides on it at the load, which devices may share.
      if (touch) globals.ontouchstart ??= null;
      else delete globals.ontouchstart;
      thrown = undefined;
      Object.assign(window.screenFactoryMotion, { ignored: mask, sawEndless: false });
      preview.channel.emit('updateGlobals', { globals: storyGlobals });
      await select(preview, storyId);
      // The runtime has usually just sat through a quiet frame.
      if (!thrown && !window.screenFactoryMotion.isAtRest()) await window.screenFactoryMotion.rest();
      const report = globals[reportGlobal] as StoryReport | undefined;
      return { report: report?.storyId === storyId ? report : undefined, thrown };
    },
  };
}
