import { LOADING_SIGNS } from '../../catalog/loading-signs.ts';
import { ScreenSlot } from '../app/slots.tsx';
import { describe } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';
import { looksUnfinishedOnPurpose, mayShowError } from './on-purpose.ts';
import { caughtBy, fibersUnder, reactRootsOf, type Fiber } from './react-tree.ts';

const DRAWN_BY_NATURE = 'img, svg, canvas, video, iframe, input, textarea, select, button, progress, hr, object, embed';

let lastLoggedError: Error | undefined;

/** React logs what a boundary catches, which is the only trace of it when the boundary keeps just a flag. */
export function watchLoggedErrors(): () => void {
  const { error } = console;
  console.error = (...args: unknown[]) => {
    lastLoggedError = args.find((value) => value instanceof Error) ?? lastLoggedError;
    error(...args);
  };
  return () => {
    console.error = error;
    lastLoggedError = undefined;
  };
}

/** An element written in the route table has no component, so the whole app stands for it. */
export function isInline({ spec, component, screenModule, direct }: Showing): boolean {
  return spec.export === null && !component && !screenModule && !direct;
}

function treeOf(showing: Showing): { fibers: Fiber[]; slots: Fiber[]; own: Fiber[]; standsAlone: boolean } {
  const fibers = reactRootsOf(showing).flatMap(({ current }) => fibersUnder(current));
  const slots = fibers.filter(({ type }) => type === ScreenSlot);
  const standsAlone = isInline(showing) && slots.length === 0;
  return { fibers, slots, standsAlone, own: standsAlone ? fibers : slots.flatMap(fibersUnder) };
}

/** Whether the screen, or the app while it holds the screen back, shows a spinner or a skeleton and hardly a word. */
export function showsOnlySpinner(showing: Showing): boolean {
  const { fibers, own } = treeOf(showing);
  const elements = (own.length > 0 ? own : fibers)
    .map(({ stateNode }) => stateNode)
    .filter((node) => node instanceof Element);
  const words = elements
    .filter((element) => !element.closest('h1, h2, h3, h4, h5, h6, th, header, nav, footer, aside, style'))
    .flatMap(({ childNodes }) => [...childNodes].flatMap((node) => (node instanceof Text ? node.data.trim() : [])));
  if (words.join('').length > LOADING_SIGNS.fewLetters) return false;
  const [className, text] = [new RegExp(LOADING_SIGNS.className), new RegExp(LOADING_SIGNS.text, 'i')];
  return elements.some(
    (element) =>
      (element.matches(LOADING_SIGNS.selector) ||
        className.test(element.getAttribute('class') ?? '') ||
        text.test(element.textContent?.trim() ?? '')) &&
      (element.checkVisibility?.() ?? true),
  );
}

/** Fills in what the report says about the rendered tree. */
export function inspectScreen(showing: Showing): void {
  const { report, fields, subject } = showing;
  const { fibers, slots, own, standsAlone } = treeOf(showing);
  report.screenMounted = standsAlone ? fibers.some(({ stateNode }) => stateNode instanceof Node) : slots.length > 0;
  report.blank = !own.some(drawsSomething) && !slots.some(drawsText);
  report.loadsForEver = report.requests.some(({ outcome }) => outcome === 'held');
  if (looksUnfinishedOnPurpose(showing)) report.looksUnfinishedOnPurpose = true;
  if (mayShowError(showing)) report.mayShowError = true;

  const caught = fibers.map(caughtBy).find(Boolean);
  const failsOnPurpose = fields.expectError ?? subject.useCase.kind === 'free';
  if (caught && failsOnPurpose) Object.assign(report, { screenMounted: true, blank: !fibers.some(drawsSomething) });
  if (!caught || failsOnPurpose || report.error) return;
  const error = caught === true ? (lastLoggedError ?? 'An error boundary shows its fallback.') : caught;
  report.error = { message: describe(error), stack: error instanceof Error ? error.stack : undefined, boundary: true };
}

/** A screen may be nothing but text, which has no element of its own. */
function drawsText(slot: Fiber): boolean {
  return fibersUnder(slot).some(({ stateNode }) => stateNode instanceof Text && isShownText(stateNode));
}

/** Its parent cannot be asked: the page's own wrapper has no box, and so never counts as visible. */
function isShownText(text: Text): boolean {
  const range = document.createRange();
  range.selectNode(text);
  return text.data.trim() !== '' && (range.getClientRects?.().length ?? 1) > 0;
}

function drawsSomething({ stateNode: element }: Fiber): boolean {
  if (!(element instanceof Element)) return false;
  const { width, height } = element.getBoundingClientRect();
  if (width === 0 || height === 0) return false;
  const style = getComputedStyle(element);
  if (style.visibility !== 'visible') return false;
  return (
    element.matches(DRAWN_BY_NATURE) ||
    element.querySelector(DRAWN_BY_NATURE) !== null ||
    (element.textContent ?? '').trim() !== '' ||
    style.backgroundImage !== 'none' ||
    style.backgroundColor !== 'rgba(0, 0, 0, 0)' ||
    parseFloat(style.borderTopWidth) > 0
  );
}
