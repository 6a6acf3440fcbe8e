import { nativeSetTimeout } from '../settle/timers.ts';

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

/** Chromatic photographs the box of <body>, which has no height when all content is fixed. It then gets the viewport's. */
function keepHeight(): () => void {
  // Unlike a `style` attribute, a rule's change does not count as the page moving, and the app cannot overwrite it.
  const sheet = new CSSStyleSheet();
  let timer: ReturnType<typeof nativeSetTimeout> | undefined;
  const measure = (): void => {
    timer = undefined;
    const { body } = document;
    if (body.getClientRects().length === 0) return;
    if (sheet.cssRules.length > 0) sheet.deleteRule(0);
    const { paddingTop, paddingBottom, marginTop, marginBottom } = getComputedStyle(body);
    if (body.clientHeight > Math.ceil(parseFloat(paddingTop) + parseFloat(paddingBottom))) return;
    if (!hasTallChild(body)) return;
    sheet.insertRule(`body { box-sizing: border-box; min-height: calc(100vh - ${marginTop} - ${marginBottom}); }`);
  };
  const measureSoon = (): void => void (timer ??= nativeSetTimeout(measure));
  const observer = new MutationObserver(measureSoon);
  observer.observe(document.documentElement, { subtree: true, childList: true, attributes: true, characterData: true });
  window.addEventListener('resize', measureSoon);
  document.addEventListener('load', measureSoon, true);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  return () => {
    observer.disconnect();
    window.removeEventListener('resize', measureSoon);
    document.removeEventListener('load', measureSoon, true);
    clearTimeout(timer);
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}

/** Storybook's own notices are hundreds of hidden elements, which are not worth measuring. */
function hasTallChild(parent: Element): boolean {
  return [...parent.children].some(
    (child) =>
      (child as HTMLElement).offsetHeight > 0 || (getComputedStyle(child).display !== 'none' && hasTallChild(child)),
  );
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
