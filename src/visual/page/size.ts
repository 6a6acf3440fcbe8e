export interface PageSize {
  width: number;
  height: number;
  pageHeight: number;
  /** Where the device's view begins. A right-to-left page that is too wide starts at its right edge. */
  x: number;
}

/** Runs in the page. */
export function measurePage(): PageSize {
  const { scrollWidth, scrollHeight } = document.scrollingElement ?? document.documentElement;
  const x = getComputedStyle(document.body).direction === 'rtl' ? scrollWidth - innerWidth : 0;
  return { width: innerWidth, height: innerHeight, pageHeight: scrollHeight, x };
}
