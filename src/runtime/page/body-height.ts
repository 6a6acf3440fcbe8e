import { nativeSetTimeout } from '../settle/timers.ts';

/** Chromatic photographs the box of <body>, which has no height when all content is fixed. It then gets the viewport's. */
export function keepHeight(): () => void {
  // Unlike a `style` attribute, a rule's change does not count as the page moving, and the app cannot overwrite it.
  const sheet = new CSSStyleSheet();
  let timer: ReturnType<typeof nativeSetTimeout> | undefined;
  const measure = (): void => {
    timer = undefined;
    const { body } = document;
    if (body.getClientRects().length === 0) return;
    if (sheet.cssRules.length > 0) unstretchBody(sheet);
    const { paddingTop, paddingBottom } = getComputedStyle(body);
    if (body.clientHeight > Math.ceil(parseFloat(paddingTop) + parseFloat(paddingBottom))) return;
    if (hasTallChild(body)) stretchBody(sheet);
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

/** An app's `transition: all` would have the box grow and shrink slowly. */
const AT_ONCE = 'transition: none !important';

/** Takes the box of <body> down to the viewport's end, in a way that neither paints nor moves anything. */
function stretchBody(sheet: CSSStyleSheet): void {
  const { body, documentElement } = document;
  const { paddingBottom, marginBottom } = getComputedStyle(body);
  const heightOfRoot = (): number => documentElement.getBoundingClientRect().height;
  const before = heightOfRoot();
  const room = innerHeight - scrollY - body.getBoundingClientRect().bottom - parseFloat(marginBottom);
  if (room <= 0) return;
  sheet.replaceSync(`body { ${AT_ONCE}; background-clip: content-box !important }`);
  const { style } = sheet.cssRules[0] as CSSStyleRule;
  style.setProperty('padding-bottom', `${parseFloat(paddingBottom) + room}px`, 'important');
  // What is placed against <html> would move if that grew.
  style.setProperty('margin-bottom', `${parseFloat(marginBottom) - (heightOfRoot() - before)}px`, 'important');
}

function unstretchBody(sheet: CSSStyleSheet): void {
  sheet.replaceSync(`body { ${AT_ONCE} }`);
  document.body.getBoundingClientRect();
  sheet.replaceSync('');
}

/** Storybook's own notices are hundreds of hidden elements, which are not worth measuring. */
function hasTallChild(parent: Element): boolean {
  return [...parent.children].some(
    (child) =>
      (child as HTMLElement).offsetHeight > 0 || (getComputedStyle(child).display !== 'none' && hasTallChild(child)),
  );
}
