/**
 * A tab has one focus. Play functions that run in several frames at once would take it from each other, and from
 * whoever is typing in the search box. So until a person enters the frame, it only pretends to move the focus.
 */
export function keepFocusOutside(view: Window & typeof globalThis): void {
  const { document, Document, Element, FocusEvent, HTMLElement } = view;
  // Storybook makes `focus` an accessor that needs an element to be read from.
  const { focus, blur, scrollIntoView } = document.createElement('div');
  const isEntered = (): boolean => document.hasFocus();
  let pretended: HTMLElement | null = null;

  function moveTo(next: HTMLElement | null): void {
    const previous = pretended;
    if (next === previous) return;
    pretended = next;
    previous?.dispatchEvent(new FocusEvent('blur', { relatedTarget: next }));
    previous?.dispatchEvent(new FocusEvent('focusout', { bubbles: true, relatedTarget: next }));
    next?.dispatchEvent(new FocusEvent('focus', { relatedTarget: previous }));
    next?.dispatchEvent(new FocusEvent('focusin', { bubbles: true, relatedTarget: previous }));
  }

  Object.defineProperty(document, 'activeElement', {
    configurable: true,
    get: () =>
      pretended?.isConnected && !isEntered() ? pretended : Reflect.get(Document.prototype, 'activeElement', document),
  });
  HTMLElement.prototype.focus = function (options) {
    if (isEntered()) focus.call(this, options);
    else moveTo(this);
  };
  HTMLElement.prototype.blur = function () {
    if (isEntered()) blur.call(this);
    else if (this === pretended) moveTo(null);
  };
  // It would scroll the manager as well.
  Element.prototype.scrollIntoView = function (options) {
    if (isEntered()) scrollIntoView.call(this, options);
  };
}
