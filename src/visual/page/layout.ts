import type { SafeArea } from '../../catalog/devices.ts';

export interface LayoutFinding {
  kind: 'too-wide' | 'under-notch' | 'under-home-bar';
  /** Such as `button#pay "Pay now"`. */
  element: string;
  /** How far it sticks out, or how much of it is covered. */
  pixels: number;
}

/** Runs in the page. */
export function findLayoutFaults(safeArea: Partial<SafeArea>): LayoutFinding[] {
  const MOST_PER_KIND = 5;
  const page = document.scrollingElement ?? document.documentElement;
  const { innerWidth, innerHeight } = window;
  const findings: LayoutFinding[] = [];
  const styleOf = getComputedStyle;
  const scrolls = (overflow: string): boolean => overflow === 'auto' || overflow === 'scroll';
  const isShown = (element: Element): boolean =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

  function report(kind: LayoutFinding['kind'], element: Element, pixels: number): void {
    if (findings.filter((finding) => finding.kind === kind).length >= MOST_PER_KIND) return;
    const classes = [...element.classList].slice(0, 2).map((name) => `.${name}`);
    const words = ['aria-label', 'placeholder', 'alt', 'title'].map((name) => element.getAttribute(name));
    const text = [words[0], (element as HTMLElement).innerText, ...words].find((candidate) => candidate?.trim()) ?? '';
    const label =
      text &&
      ` "${text
        .replace(/\s+/g, ' ')
        .trim()
        .replace(/^(.{40}).+/u, '$1…')}"`;
    const name = element.localName + (element.id ? `#${element.id}` : classes.join('')) + label;
    findings.push({ kind, element: name, pixels: Math.round(pixels) });
  }

  const isRtl = styleOf(document.body).direction === 'rtl';
  const excessOf = ({ left, right }: DOMRect): number => (isRtl ? -left : right - innerWidth);

  /** Names the outermost elements that cross the edge. What a parent clips or scrolls is that parent's business. */
  function findCulprits(parent: Element): void {
    for (const child of parent.childNodes) {
      if (child instanceof Text) {
        const range = new Range();
        range.selectNode(child);
        const excess = excessOf(range.getBoundingClientRect());
        if (excess > 1) return report('too-wide', parent, excess);
      }
      if (!(child instanceof Element)) continue;
      const { position, overflowX, display } = styleOf(child);
      if (position === 'fixed' || display === 'none') continue;
      const excess = excessOf(child.getBoundingClientRect());
      if (excess > 1) report('too-wide', child, excess);
      else if (overflowX === 'visible') findCulprits(child);
    }
  }

  /** Many apps scroll a pane in place of the page. A table's or a carousel's own scroller is meant to scroll sideways. */
  function isMainPane(wide: Element): boolean {
    const { clientWidth, clientHeight, scrollWidth } = wide;
    const fillsDevice = clientHeight >= innerHeight * 0.7 && clientHeight <= innerHeight;
    if (!fillsDevice || scrollWidth <= clientWidth + 1) return false;
    const { overflowX, scrollSnapType } = styleOf(wide);
    return scrolls(overflowX) && scrollSnapType === 'none' && !wide.querySelector(':scope > table:only-child');
  }

  // Storybook's own notices are hundreds of hidden elements.
  const wideElements = [...document.body.children]
    .filter((child) => styleOf(child).display !== 'none')
    .flatMap((child) => [child, ...child.querySelectorAll('*')])
    .filter(({ clientWidth }) => clientWidth >= innerWidth * 0.95);
  const isClipped = [document.documentElement, document.body].some((root) =>
    /hidden|clip/.test(styleOf(root).overflowX),
  );
  if (page.scrollWidth > innerWidth + 1 && !isClipped) {
    findCulprits(document.body);
    if (findings.length === 0) report('too-wide', document.body, page.scrollWidth - innerWidth);
  }
  for (const element of wideElements) {
    if (isMainPane(element)) findCulprits(element);
    if (element.clientWidth <= innerWidth + 1 || styleOf(element).position !== 'fixed' || !isShown(element)) continue;
    // A fixed bar or dialog makes no scrollbar. One with no text is a backdrop, and one off-screen a closed drawer.
    const box = element.getBoundingClientRect();
    const isOnScreen = box.left < innerWidth - 1 && box.right > 1 && box.top < innerHeight && box.bottom > 0;
    if (isOnScreen && box.width > innerWidth + 1 && element.textContent?.trim()) {
      report('too-wide', element, box.width - innerWidth);
    }
  }

  /** How far the user can scroll a control away from an edge. */
  function leeway(control: Element, side: keyof SafeArea): number {
    const roomIn = ({
      scrollTop,
      scrollLeft,
      scrollHeight,
      scrollWidth,
      clientHeight,
      clientWidth,
    }: Element): number => {
      const sideways = scrollWidth - clientWidth;
      const left = isRtl ? sideways + scrollLeft : scrollLeft;
      return { top: scrollTop, bottom: scrollHeight - clientHeight - scrollTop, left, right: sideways - left }[side];
    };
    let room = 0;
    for (let element: Element | null = control; element && element !== page; element = element.parentElement) {
      const style = styleOf(element);
      const overflow = side === 'top' || side === 'bottom' ? style.overflowY : style.overflowX;
      if (element !== control && scrolls(overflow)) room += roomIn(element);
      if (style.position === 'fixed' || (style.position === 'sticky' && style[side] !== 'auto')) return room;
    }
    return room + roomIn(page);
  }

  const roles = ['button', 'link', 'tab', 'switch', 'checkbox', 'menuitem'].map((role) => `[role=${role}]`);
  const controls = document.body.querySelectorAll(
    ['a[href], button, input, select, textarea, summary', ...roles].join(),
  );
  for (const [side, inset = 0] of Object.entries(safeArea) as [keyof SafeArea, number | undefined][]) {
    for (const control of inset > 0 ? controls : []) {
      const box = control.getBoundingClientRect();
      const gap = { top: box.top, left: box.left, bottom: innerHeight - box.bottom, right: innerWidth - box.right }[
        side
      ];
      const size = side === 'top' || side === 'bottom' ? box.height : box.width;
      if (gap >= inset || Math.min(box.width, box.height) < 4) continue;
      const distance = gap + leeway(control, side);
      const covered = Math.min(inset - distance, size);
      // A control that pads itself by the inset keeps its label clear, and a grazed edge harms nobody.
      const padding = Number.parseFloat(styleOf(control).getPropertyValue(`padding-${side}`));
      if (covered <= size / 4 || distance + padding >= inset || !isShown(control)) continue;
      const hit = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
      if (hit && control.contains(hit)) report(side === 'bottom' ? 'under-home-bar' : 'under-notch', control, covered);
    }
  }
  return findings;
}
