export interface Content {
  /** Whether anything at all is visible, layouts included. */
  visible: boolean;
  /** Whether a spinner, a skeleton or the word "loading" shows. */
  busy: boolean;
  /** The start of the visible text. */
  text: string;
}

/** Runs in the page. */
export function readContent(): Content {
  const shows = (element: Element): boolean => {
    const { width, height } = element.getBoundingClientRect();
    return width > 0 && height > 0 && element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  };
  const anyShows = (selector: string): boolean => [...document.body.querySelectorAll(selector)].some(shows);
  const text = document.body.innerText.replace(/\s+/g, ' ').trim();
  const byClass = ['spinner', 'skeleton', 'loader', 'animate-spin'].map((word) => `[class*="${word}" i]`);
  const indicators = [
    '[aria-busy=true]',
    '[role=progressbar]:not([aria-valuenow])',
    'progress:not([value])',
    ...byClass,
  ];
  const busy = window.screenFactoryMotion.sawEndless || /\bloading\b/i.test(text) || anyShows(indicators.join());
  const visible = busy || text !== '' || anyShows('img, svg, canvas, video, iframe, input, button, select, textarea');
  return { visible, busy, text: text.slice(0, 200) };
}
