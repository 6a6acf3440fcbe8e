import type { Device } from '../../../catalog/devices.ts';
import { rulesOf } from '../../../runtime/page/css-rules.ts';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const INSET = /\benv\(\s*safe-area-inset-(top|right|bottom|left)\b/gi;

function withVariables(css: string): string {
  return css.replace(INSET, (_, side: string) => `var(--screen-factory-inset-${side.toLowerCase()}`);
}

/**
 * A page cannot set `env()` values, so every `env(safe-area-inset-*)` in it becomes a variable, now and as styles
 * arrive. Returns what sets the variables for a device.
 */
export function emulateDevice(view: Window & typeof globalThis): (device: Device) => void {
  const { document, CSSStyleSheet, MutationObserver } = view;
  const seen = new WeakSet<CSSStyleSheet>();
  const rewriteSheets = (): void => {
    for (const sheet of [...document.styleSheets, ...document.adoptedStyleSheets]) {
      if (!seen.has(sheet)) rewriteRules(sheet);
      seen.add(sheet);
    }
  };
  const rewriteInline = (node: Node): void => {
    const { style } = node as Partial<HTMLElement>;
    if (!style) return;
    rewriteDeclarations(style);
    for (const element of (node as Element).querySelectorAll<HTMLElement>('[style*="safe-area" i]')) {
      rewriteDeclarations(element.style);
    }
  };

  new MutationObserver((records) => {
    rewriteSheets();
    for (const { type, target, addedNodes } of records)
      (type === 'attributes' ? [target] : addedNodes).forEach(rewriteInline);
  }).observe(document, { subtree: true, childList: true, characterData: true, attributeFilter: ['style'] });
  document.addEventListener(
    'load',
    ({ target }) => {
      // Again, since a sheet is listed before what it imports has arrived.
      const { sheet } = target as Partial<HTMLLinkElement>;
      if (sheet) rewriteRules(sheet);
    },
    true,
  );
  // CSS-in-JS libraries add rules without touching the DOM.
  const { insertRule } = CSSStyleSheet.prototype;
  CSSStyleSheet.prototype.insertRule = function (rule, index) {
    return insertRule.call(this, withVariables(rule), index);
  };
  rewriteSheets();
  rewriteInline(document.documentElement);

  const values = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, values];
  return ({ safeArea, touch }) => {
    const insets = SIDES.map((side) => `--screen-factory-inset-${side}: ${safeArea?.[side] ?? 0}px;`);
    // A touch screen's scroll bar takes no room from the page.
    values.replaceSync(`:root { ${insets.join(' ')} } ${touch ? '* { scrollbar-width: none; }' : ''}`);
  };
}

function rewriteRules(owner: CSSStyleSheet | CSSRule): void {
  const { style, styleSheet } = owner as Partial<CSSStyleRule & CSSImportRule>;
  if (style) rewriteDeclarations(style);
  if (styleSheet) rewriteRules(styleSheet);
  for (const rule of rulesOf(owner)) rewriteRules(rule);
}

function rewriteDeclarations(style: CSSStyleDeclaration): void {
  const { cssText } = style;
  if (withVariables(cssText) === cssText) return;
  // By the names in the text: a shorthand that holds env() has no longhands to iterate over.
  for (const [, property = ''] of cssText.matchAll(/(?:^|; )([\w-]+):/g)) {
    const value = style.getPropertyValue(property);
    if (withVariables(value) === value) continue;
    style.setProperty(property, withVariables(value), style.getPropertyPriority(property));
  }
}
