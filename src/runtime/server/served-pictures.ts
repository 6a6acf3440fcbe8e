import { pictureOf } from '../samples/pictures.ts';
import { hashOf } from '../samples/spot.ts';
import { userWith } from '../session/user.ts';
import type { Showing } from '../story/showing.ts';
import { makesSamples } from './answers.ts';

/** A framework's server also serves pictures, such as uploads. One that fails to load gets a sample in its place. */
export function standInForPictures(showing: Showing): void {
  if (!makesSamples(showing)) return;
  const replace = (event: Event): void => {
    const image = event.target;
    if (!(image instanceof HTMLImageElement)) return;
    const { origin, hostname, pathname, search } = new URL(image.src, location.href);
    if (origin !== location.origin && !/\bexample(\.com)?$/.test(hostname)) return;
    event.stopImmediatePropagation();
    const isRound = parseFloat(getComputedStyle(image).borderRadius) >= 40;
    const entity = isRound || /avatar|user|profile/i.test(pathname) ? 'avatar' : '';
    // Further parameters ask for a size.
    const address = pathname + search.replace(/&.*/, '');
    // The browser would prefer these.
    for (const element of [image, ...(image.closest('picture')?.querySelectorAll('source') ?? [])])
      element.removeAttribute('srcset');
    image.src = pictureOf({ entity, field: 'image', n: 2 + (hashOf(address) % 7), isInRow: true, user: userWith() });
  };
  addEventListener('error', replace, true);
  showing.atEndOfStart(() => removeEventListener('error', replace, true));
}
