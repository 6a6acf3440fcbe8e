import { keepHeight } from './body-height.ts';

const STORYBOOKS_RULE = '.sb-show-main.sb-main-fullscreen';

/** Storybook's canvas lies between <body> and the app's root, so it lays the root out as <body> would. */
const CANVAS_STYLE = `
#storybook-root {
  display: inherit; flex-direction: inherit; place-items: inherit; place-content: inherit;
  flex: 1 1 auto; height: 100%; min-height: inherit;
}`;

/** Lets the app's own rules for <body> hold, which Storybook's full-screen rule would override. */
export function clearCanvas(hasOwnPage: boolean): () => void {
  const rules = [...document.querySelectorAll('style')]
    .filter(({ textContent }) => textContent?.includes(STORYBOOKS_RULE))
    .flatMap(({ sheet }) => [...(sheet?.cssRules ?? [])])
    .filter((rule): rule is CSSStyleRule => rule instanceof CSSStyleRule && rule.selectorText === STORYBOOKS_RULE);
  for (const rule of rules) rule.selectorText = `${STORYBOOKS_RULE}:not(*)`;
  const style = document.head.appendChild(document.createElement('style'));
  style.textContent = (hasOwnPage ? '' : ':where(body) { margin: 0; }') + CANVAS_STYLE;
  const stopKeeping = keepHeight();
  return () => {
    stopKeeping();
    style.remove();
    for (const rule of rules) rule.selectorText = STORYBOOKS_RULE;
  };
}

/** Storybook's layout class would override the app's rules for <body>, and its root stands between that and its children. */
export function yieldBody(): () => void {
  const { classList } = document.body;
  const wasFullscreen = classList.contains('sb-main-fullscreen');
  classList.remove('sb-main-fullscreen');
  const style = document.head.appendChild(document.createElement('style'));
  style.textContent = '#storybook-root:not([hidden]) { display: contents; }';
  return () => {
    style.remove();
    if (wasFullscreen && ![...classList].some((name) => name.startsWith('sb-main-')))
      classList.add('sb-main-fullscreen');
  };
}

/** Under Vitest and in docs pages a story has another element. */
export function isOwnCanvas(canvas: HTMLElement | undefined): canvas is HTMLElement {
  return canvas?.id === 'storybook-root';
}
