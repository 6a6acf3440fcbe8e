import { rootElementOf } from '../page/document.ts';
import { ScreenSlot } from '../slots.tsx';
import { describe, type Stage } from '../stage.ts';
import { caughtBy, fibersUnder, reactRootOf, type Fiber } from './react-tree.ts';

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

/** Fills in what the report says about the rendered tree. */
export function inspectScreen(stage: Stage): void {
  const { report, spec, fields, subject } = stage;
  const root = rootElementOf(subject.project);
  const fibers = fibersUnder(reactRootOf(root.parentElement)?.current);
  const slots = fibers.filter((fiber) => fiber.type === ScreenSlot);
  // An inline route element has no slot, so the whole app stands for it.
  const isInline = spec.export === null && !spec.chain && !stage.screenModule && slots.length === 0;
  const own = isInline ? fibers : slots.flatMap(fibersUnder);
  report.screenMounted = isInline ? root.hasChildNodes() : slots.length > 0;
  report.blank = !own.some(drawsSomething) && !slots.some(drawsText);
  report.loadsForEver = report.requests.some(({ outcome }) => outcome === 'held');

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

function isShownText({ data, parentElement }: Text): boolean {
  return data.trim() !== '' && (parentElement?.checkVisibility?.() ?? true);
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
