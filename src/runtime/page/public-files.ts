import type { Undo } from '../conditions/override.ts';
import { homeAddress } from './address.ts';

/** An app asks for `/logo.svg`, but a Storybook under a sub-path serves its public files from that sub-path. */
export function findPublicImages(): Undo {
  const folder = new URL('.', homeAddress());
  const retry = (event: Event): void => {
    const image = event.target;
    if (!(image instanceof HTMLImageElement) || image.src.startsWith(folder.href)) return;
    if (!image.src.startsWith(`${folder.origin}/`)) return;
    event.stopImmediatePropagation();
    image.src = folder.href + image.src.slice(folder.origin.length + 1);
  };
  addEventListener('error', retry, true);
  return () => removeEventListener('error', retry, true);
}
