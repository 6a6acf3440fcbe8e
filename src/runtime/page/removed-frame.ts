/**
 * After React has removed a frame, it gives the focus back to the element that had it, even inside that frame. The
 * `focus` that user-event installs throws there, which would take the whole page around the frame down.
 */
export function ignoreFocusOnceRemoved(view: Window & typeof globalThis): void {
  const { prototype } = view.HTMLElement;
  view.addEventListener('pagehide', ({ persisted }) => {
    if (!persisted) Reflect.defineProperty(prototype, 'focus', { value() {} });
  });
}
