export interface Motion {
  /** Takes finite animations to their end and removes endless ones. */
  endAnimations(): void;
  /** Resolves after a frame in which nothing moved, or gives up after three seconds. */
  rest(): Promise<void>;
  /** Whether nothing has moved since the last frame began, so that `rest` would wait for nothing. */
  isAtRest(): boolean;
  /** Whether an endless animation, such as a spinner's, was met since this was last reset. */
  sawEndless: boolean;
  /** The elements that had one. */
  endless: WeakSet<Element>;
  /** Selectors of elements that may keep changing. */
  ignored: string[];
}

declare global {
  interface Window {
    screenFactoryMotion: Motion;
  }
}

/** Runs in the page before any of its scripts, so it keeps the real clock whatever a use case does to it. */
export function installMotion(): void {
  if (window !== window.top) return;
  const LIMIT = 3000;
  // A script that asks for every frame and changes no element is watching something, or drawing on a canvas.
  const IDLE_LOOP_FRAMES = 6;
  const now = performance.now.bind(performance);
  const requestFrame = window.requestAnimationFrame.bind(window);
  const CHANGES = { subtree: true, childList: true, attributes: true, characterData: true };
  let frameRequests = 0;
  let isFrameDue = false;
  let isCalm = false;
  const watcher = new MutationObserver(stir);
  function stir(): void {
    isCalm = false;
    watcher.disconnect();
  }
  function beginFrame(): void {
    [isFrameDue, isCalm] = [false, true];
    for (const root of roots()) watcher.observe(root, CHANGES);
  }
  window.requestAnimationFrame = (callback) => {
    frameRequests++;
    stir();
    if (!isFrameDue) requestFrame(beginFrame);
    isFrameDue = true;
    return requestFrame(callback);
  };

  const still = new CSSStyleSheet();
  still.replaceSync('*, ::before, ::after { caret-color: transparent !important; scroll-behavior: auto !important }');

  const shadowRoots = new Set<ShadowRoot>();
  const attachShadow = Element.prototype.attachShadow;
  Element.prototype.attachShadow = function (init) {
    const root = attachShadow.call(this, init);
    shadowRoots.add(root);
    return root;
  };
  const roots = (): (Document | ShadowRoot)[] => [document, ...[...shadowRoots].filter((root) => root.isConnected)];

  function endAnimations(): void {
    for (const root of roots()) {
      if (!root.adoptedStyleSheets.includes(still)) root.adoptedStyleSheets.push(still);
      for (const animation of root.getAnimations()) {
        if (animation.playState !== 'running' || !(animation.timeline instanceof DocumentTimeline)) continue;
        stir();
        const isFinite = Number.isFinite(animation.effect?.getComputedTiming().endTime);
        if (isFinite && animation.playbackRate !== 0) animation.finish();
        else animation.cancel();
        motion.sawEndless ||= !isFinite;
        const { target } = (animation.effect ?? {}) as Partial<KeyframeEffect>;
        if (!isFinite && target) motion.endless.add(target);
      }
      for (const video of root.querySelectorAll('video')) {
        if (video.paused) continue;
        stir();
        video.pause();
        video.currentTime = 0;
      }
    }
  }

  /** A full-height picture shows images that the browser would load only on scrolling. */
  function isLoading(): boolean {
    const images = roots().flatMap((root) => [...root.querySelectorAll('img')].filter((image) => !image.complete));
    for (const image of images) if (image.loading === 'lazy') image.loading = 'eager';
    return images.length > 0 || document.fonts.status === 'loading';
  }

  function matters({ target }: MutationRecord): boolean {
    const element = target instanceof Element ? target : target.parentElement;
    return !motion.ignored.some((selector) => CSS.supports(`selector(:is(${selector}))`) && element?.closest(selector));
  }

  async function rest(): Promise<void> {
    let changed = false;
    const observer = new MutationObserver((records) => (changed ||= records.some(matters)));
    for (const root of roots()) observer.observe(root, CHANGES);
    for (let quietFrames = 0, start = now(); now() - start < LIMIT;) {
      changed = false;
      frameRequests = 0;
      endAnimations();
      // The message arrives once the frame is drawn, so after its observers and animation events.
      await new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        requestFrame(() => port2.postMessage(0));
      });
      quietFrames = changed || isLoading() ? 0 : quietFrames + 1;
      if (quietFrames >= (frameRequests > 0 ? IDLE_LOOP_FRAMES : 1)) break;
    }
    observer.disconnect();
    endAnimations();
  }

  function isAtRest(): boolean {
    endAnimations();
    return isCalm && watcher.takeRecords().length === 0 && !isLoading();
  }

  const motion: Motion = { endAnimations, rest, isAtRest, sawEndless: false, endless: new WeakSet(), ignored: [] };
  window.screenFactoryMotion = motion;
}
