import type { Purpose } from '../../../catalog/destinations.ts';
import { reportBlocked } from './blocked.ts';
import { currentGateway } from './gateway.ts';
import { gatewayFor } from './late-calls.ts';
import type { View } from './patch-fetch.ts';

/** Loads at once, with no traffic, and is no picture: the element fails as if its server were down. */
const NOTHING = 'data:,';

/** The attributes that make an element ask for something, and what stands in for an address that is kept back. */
const SOURCES = {
  HTMLImageElement: { src: NOTHING, srcset: '' },
  HTMLSourceElement: { src: NOTHING, srcset: '' },
  HTMLVideoElement: { src: NOTHING, poster: NOTHING },
  HTMLAudioElement: { src: NOTHING },
  HTMLIFrameElement: { src: 'about:blank' },
  HTMLEmbedElement: { src: 'about:blank' },
  HTMLObjectElement: { data: 'about:blank' },
};

function isBlocked(element: Element, address: string, purpose: Purpose, method = 'GET'): boolean {
  const gateway = gatewayFor(address, element.baseURI);
  const request = gateway && { method, url: new URL(address, element.baseURI) };
  if (!request || gateway.lets(request, purpose)) return false;
  reportBlocked(request);
  return true;
}

/** Keeps pictures, media, frames, preloads and forms from the API. Markup and CSS load before a script can step in. */
export function patchElements(view: View): void {
  for (const [name, standIns] of Object.entries<Record<string, string>>(SOURCES)) {
    vetWrites(view, name, Object.keys(standIns), (element, attribute, value) => {
      const addresses = attribute === 'srcset' ? (value.match(/(?<=^|[\s,])(https?:)?\/\/\S*[^\s,]/g) ?? []) : [value];
      return addresses.some((address) => isBlocked(element, address, 'element')) ? standIns[attribute] : undefined;
    });
  }
  vetWrites(view, 'HTMLLinkElement', ['href', 'rel', 'as'], (link, attribute, value) => {
    const read = (name: string) => (name === attribute ? value : (link.getAttribute(name) ?? ''));
    const purpose = purposeOfLink(read('rel'), read('as'));
    if (!purpose || !isBlocked(link, read('href'), purpose)) return undefined;
    if (attribute === 'href') return NOTHING;
    link.setAttribute('href', NOTHING);
    return undefined;
  });
  patchForms(view);
}

function purposeOfLink(rel: string, as: string): Purpose | undefined {
  if (!/\bpre(load|fetch|render)\b/i.test(rel)) return undefined;
  if (/^(image|video|audio)$/i.test(as)) return 'element';
  // A preload with no `as` yet loads nothing.
  return /^(fetch|document)$/i.test(as) || (as === '' && !/preload/i.test(rel)) ? 'data' : undefined;
}

/** `vet` returns the value to write in place of the app's, if any. */
function vetWrites(
  view: View,
  className: string,
  attributes: string[],
  vet: (element: Element, attribute: string, value: string) => string | undefined,
): void {
  const { prototype } = Reflect.get(view, className) as typeof Element;
  prototype.setAttribute = function (name, value) {
    const attribute = String(name).toLowerCase();
    const standIn = attributes.includes(attribute) ? vet(this, attribute, String(value)) : undefined;
    view.Element.prototype.setAttribute.call(this, name, standIn ?? value);
  };
  for (const attribute of attributes) {
    const describe = (owner: object) => Object.getOwnPropertyDescriptor(owner, attribute);
    const real = describe(prototype) ?? describe(Object.getPrototypeOf(prototype));
    if (!real?.set) continue;
    Object.defineProperty(prototype, attribute, {
      ...real,
      set(this: Element, value: unknown) {
        real.set?.call(this, vet(this, attribute, String(value)) ?? value);
      },
    });
  }
}

function patchForms(view: View): void {
  const { prototype } = view.HTMLFormElement;
  const { submit } = prototype;
  const isKeptBack = (form: HTMLFormElement, submitter?: HTMLElement | null): boolean => {
    const read = (name: string) => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
    const method = read('method').toUpperCase();
    // The story itself stops a form that would take its page away, and reports where it led.
    const leavesPage = view === window && /^(_self)?$/i.test(read('target'));
    if (method === 'DIALOG' || (leavesPage && 'navigation' in window && currentGateway())) return false;
    return isBlocked(form, read('action'), 'data', method === 'POST' ? method : 'GET');
  };
  prototype.submit = function () {
    if (!isKeptBack(this)) submit.call(this);
  };
  // The app's handlers have their turn first, and any of them may stop the event on its way up.
  const watch = (event: SubmitEvent): void => {
    const decide = (heard: Event): void => {
      if (heard !== event || event.defaultPrevented || !(event.cancelBubble || event.currentTarget === view)) return;
      if (isKeptBack(event.target as HTMLFormElement, event.submitter)) event.preventDefault();
    };
    for (const target of event.composedPath()) target.addEventListener('submit', decide, { once: true });
  };
  view.addEventListener('submit', watch, true);
}
