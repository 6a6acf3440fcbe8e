/**
 * Stops what Storybook animates while it waits for a story: the placeholders in its panels, and the spinner in `page`.
 * Without a GPU, drawing them takes the processor from the story's start. Returns what sets them going again.
 */
export function holdStill(page: Document): () => void {
  const stopped: CSSAnimation[] = [];
  const stop = (): void => {
    const endless = document.getAnimations().filter(isEndless);
    // A paused one would keep a layer of its own.
    for (const animation of endless) animation.cancel();
    stopped.push(...endless);
  };
  const spinner = page.querySelector<HTMLElement>('.sb-preparing-story .sb-loader');
  spinner?.style.setProperty('display', 'none');
  stop();
  document.addEventListener('animationstart', stop);
  return () => {
    document.removeEventListener('animationstart', stop);
    spinner?.style.removeProperty('display');
    for (const animation of stopped.filter(isStillWanted)) animation.play();
  };
}

function isEndless(animation: Animation): animation is CSSAnimation {
  return animation instanceof CSSAnimation && animation.effect?.getTiming().iterations === Infinity;
}

function isStillWanted({ effect, animationName }: CSSAnimation): boolean {
  const { target, pseudoElement } = effect as KeyframeEffect;
  return target !== null && getComputedStyle(target, pseudoElement).animationName.split(', ').includes(animationName);
}
