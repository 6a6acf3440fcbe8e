/** Runs in the page. Covers what the selectors match, in place of earlier covers, and returns the invalid selectors. */
export function paintMasks(selectors: string[]): string[] {
  const TAG = 'screen-factory-mask';
  for (const cover of document.querySelectorAll(TAG)) cover.remove();
  const invalid: string[] = [];
  const boxes = selectors.flatMap((selector) => {
    try {
      return [...document.querySelectorAll(selector)].map((element) => element.getBoundingClientRect());
    } catch {
      invalid.push(selector);
      return [];
    }
  });
  for (const box of boxes.filter(({ width, height }) => width > 0 && height > 0)) {
    const [left, top] = [Math.floor(box.left + scrollX), Math.floor(box.top + scrollY)];
    const [width, height] = [Math.ceil(box.right + scrollX) - left, Math.ceil(box.bottom + scrollY) - top];
    const cover = document.documentElement.appendChild(document.createElement(TAG));
    cover.style.cssText = `all: initial; position: absolute; background: #f0f; left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    // Only the top layer lies above an open dialog.
    cover.popover = 'manual';
    cover.showPopover();
  }
  return invalid;
}
