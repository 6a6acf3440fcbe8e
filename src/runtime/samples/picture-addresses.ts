import { override, undoAll } from '../conditions/override.ts';
import { PICTURE_PREFIX } from './pictures.ts';

/** An app may put its server's address before a picture's, as in `${API}/uploads/${user.avatar}`. */
function withoutBase(address: unknown): unknown {
  const start = typeof address === 'string' ? address.indexOf(PICTURE_PREFIX) : -1;
  return start > 0 ? /^[^?#]*/.exec(String(address).slice(start))?.[0] : address;
}

/** Lets images show a sample picture whatever the app has put before it. Returns what undoes that. */
export function mendPictureAddresses(): () => void {
  const { prototype } = HTMLImageElement;
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, 'src') ?? {};
  function setAttribute(this: Element, name: string, value: string): void {
    Element.prototype.setAttribute.call(this, name, name === 'src' ? String(withoutBase(value)) : value);
  }
  function setSource(this: Element, address: unknown): void {
    set?.call(this, withoutBase(address));
  }
  return undoAll([
    override(prototype, 'src', { get, set: setSource }),
    override(prototype, 'setAttribute', { value: setAttribute }),
  ]);
}
