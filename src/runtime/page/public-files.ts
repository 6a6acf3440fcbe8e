import { override, undoAll, type Undo } from '../conditions/override.ts';
import { homeAddress } from './address.ts';

/** An app asks for `/logo.svg`, but a Storybook under a sub-path serves its public files from that sub-path. */
export function findPublicImages(): Undo {
  const folder = new URL('.', homeAddress());
  if (folder.pathname === '/') return () => {};
  const retry = (event: Event): void => {
    const image = event.target;
    if (!(image instanceof HTMLImageElement) || image.src.startsWith(folder.href)) return;
    if (!image.src.startsWith(`${folder.origin}/`)) return;
    event.stopImmediatePropagation();
    image.src = folder.href + image.src.slice(folder.origin.length + 1);
  };
  addEventListener('error', retry, true);
  // The window hears nothing of an image that is not in the page yet.
  const watched = <Made>(made: Made): Made => {
    if (made instanceof HTMLImageElement) made.addEventListener('error', retry, true);
    return made;
  };
  const handler: ProxyHandler<Function> = {
    apply: (...call) => watched(Reflect.apply(...call)),
    construct: (...call) => watched(Reflect.construct(...call)),
  };
  return undoAll([
    () => removeEventListener('error', retry, true),
    override(Document.prototype, 'createElement', { value: new Proxy(Document.prototype.createElement, handler) }),
    override(window, 'Image', { value: new Proxy(Image, handler) }),
  ]);
}
