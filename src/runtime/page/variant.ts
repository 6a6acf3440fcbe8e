import type { Variant } from '../../catalog/modes.ts';
import { override, undoAll, type Undo } from '../conditions/override.ts';
import { rulesOf } from './css-rules.ts';

const COLOR_SCHEME_QUERY = /\(\s*prefers-color-scheme\s*:\s*(dark|light)\s*\)/g;
const LOCALE_CLASSES = ['DateTimeFormat', 'NumberFormat', 'RelativeTimeFormat', 'ListFormat', 'PluralRules'] as const;

/** Applies a variant from inside the page, so that it also holds in Chromatic. `applyDocument` resets <html>. */
export function applyVariant(variant: Variant | undefined): Undo {
  const { colorScheme, direction, locale, textScale } = variant ?? {};
  const html = document.documentElement;
  if (direction) html.dir = direction;
  if (textScale) html.style.fontSize = `${parseFloat(getComputedStyle(html).fontSize) * textScale}px`;
  const undo = [...(colorScheme ? applyColorScheme(colorScheme) : []), ...(locale ? applyLocale(locale) : [])];
  return undoAll(undo);
}

function applyColorScheme(scheme: 'light' | 'dark'): Undo[] {
  const html = document.documentElement;
  html.style.colorScheme = scheme;
  html.classList.add(scheme);
  html.dataset.theme = scheme;
  const decide = (query: string): string =>
    query.replace(COLOR_SCHEME_QUERY, (_, asked) => (asked === scheme ? '(min-width: 0px)' : '(max-width: 0px)'));

  const originals = new Map<MediaList, string>();
  const rewrite = (owner: CSSStyleSheet | CSSRule): void => {
    const { media } = owner as { media?: MediaList };
    if (media && decide(media.mediaText) !== media.mediaText) {
      originals.set(media, media.mediaText);
      media.mediaText = decide(media.mediaText);
    }
    for (const rule of rulesOf(owner)) rewrite(rule);
  };
  const rewriteAll = (): void => [...document.styleSheets].forEach(rewrite);
  const observer = new MutationObserver(rewriteAll);
  observer.observe(document.head, { childList: true, subtree: true });
  document.addEventListener('load', rewriteAll, true);
  rewriteAll();

  const matchMedia = window.matchMedia.bind(window);
  return [
    replace(window, 'matchMedia', (query: string) => matchMedia(decide(query))),
    () => {
      observer.disconnect();
      document.removeEventListener('load', rewriteAll, true);
      for (const [media, text] of originals) media.mediaText = text;
    },
  ];
}

function applyLocale(locale: string): Undo[] {
  document.documentElement.lang = locale;
  const withLocale = (original: unknown): unknown =>
    new Proxy(original as (...args: unknown[]) => object, {
      apply: (target, self, [asked, ...rest]) => Reflect.apply(target, self, [asked ?? locale, ...rest]),
      construct: (target, [asked, ...rest]) => Reflect.construct(target, [asked ?? locale, ...rest]),
    });
  const dateMethods = ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'] as const;
  return [
    replace(navigator, 'language', locale),
    replace(navigator, 'languages', [locale]),
    replace(Number.prototype, 'toLocaleString', withLocale(Number.prototype.toLocaleString)),
    ...dateMethods.map((name) => replace(Date.prototype, name, withLocale(Date.prototype[name]))),
    ...LOCALE_CLASSES.map((name) => replace(Intl, name, withLocale(Intl[name]))),
  ];
}

function replace(owner: object, key: string, value: unknown): Undo {
  return override(owner, key, { value });
}
