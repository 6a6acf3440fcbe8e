import { computeAccessibleName, getRole } from 'dom-accessibility-api';
import type { Target } from '../../catalog/trial.ts';
import { ScreenSlot } from '../app/slots.tsx';
import { fibersUnder, reactRootsOf } from '../settle/react-tree.ts';
import type { Showing } from '../story/showing.ts';

export const FIELDS =
  'input:not([type=hidden], [type=submit], [type=button], [type=reset], [type=image]), textarea, select';
const CLICKED = [
  'button',
  'link',
  'tab',
  'menuitem',
  'menuitemcheckbox',
  'menuitemradio',
  'switch',
  'checkbox',
  'radio',
  'combobox',
];
const CONTROLS = [
  'a[href], button, summary, input, textarea, select',
  ...CLICKED.map((role) => `[role=${role}]`),
].join();
export const DIALOGS = 'dialog[open], [role=dialog], [role=alertdialog]';
const OVERLAYS = `${DIALOGS}, body > * > [role=menu]`;
const LONGEST_NAME = 60;

export interface PageControl extends Target {
  element: HTMLElement;
}

export function isVisible(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 0 && height > 0 && (element.checkVisibility?.({ visibilityProperty: true }) ?? true);
}

/** React keeps an element's props on it, and nothing else tells that a `<div>` takes clicks. */
export function clickHandlerOf(element: Element): unknown {
  const key = Object.keys(element).find((name) => name.startsWith('__reactProps$'));
  return key && (Reflect.get(element, key) as { onClick?: unknown }).onClick;
}

/** Tells what the screen drew from what its layouts did. */
export function ownElements(showing: Showing): (element: Element) => boolean {
  const fibers = reactRootsOf(showing).flatMap(({ current }) => fibersUnder(current));
  const slots = fibers.filter(({ type }) => type === ScreenSlot);
  const own = new Set((slots.length > 0 ? slots.flatMap(fibersUnder) : fibers).map(({ stateNode }) => stateNode));
  return (element) => own.has(element);
}

/**
 * What a user can operate, in the page's order. Behind a modal dialog there is nothing. A layout's controls differ from
 * device to device, so `isOwn` keeps them out of the count. A dialog counts whoever draws it.
 */
export function pageControls(isOwn: (element: Element) => boolean = () => true): PageControl[] {
  const counts = new Map<string, number>();
  const isControl = (element: Element): boolean =>
    element.matches(CONTROLS) ||
    (Boolean(clickHandlerOf(element)) && !element.closest(CONTROLS) && !element.querySelector(CONTROLS));
  // A styled checkbox often hides its input, and is operated through its label.
  const isOffered = (element: Element): boolean =>
    [element, ...((element as HTMLInputElement).labels ?? [])].some(isVisible) &&
    !element.closest('[inert], [aria-hidden=true]');
  return [...document.body.querySelectorAll<HTMLElement>('*')]
    .filter((element) => (isOwn(element) || element.closest(OVERLAYS)) && isControl(element) && isOffered(element))
    .map((element) => {
      const [role, name] = [roleOf(element), nameOf(element)];
      const nth = (counts.get(`${role} ${name}`) ?? 0) + 1;
      counts.set(`${role} ${name}`, nth);
      return { element, role, name, ...(nth > 1 && { nth }) };
    });
}

/** ARIA gives a password or a date field no role. */
function roleOf(element: Element): string {
  return getRole(element) ?? (element.matches(FIELDS) ? 'textbox' : 'generic');
}

function nameOf(element: Element): string {
  const others = element.matches(FIELDS)
    ? ['placeholder', 'name'].map((name) => element.getAttribute(name))
    : [element.textContent];
  const name = [computeAccessibleName(element), ...others].find((text) => text?.trim()) ?? '';
  return tidy(name).slice(0, LONGEST_NAME).trim();
}

export function tidy(text: string): string {
  return text.replace(/[\s\u200b]+/g, ' ').trim();
}
