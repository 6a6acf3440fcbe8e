import type { Step } from '../../catalog/found.ts';
import { override, undoAll } from '../conditions/override.ts';
import { nextFrame } from '../settle/timers.ts';
import type { Showing } from '../story/showing.ts';
import { ownElements, pageControls, tidy, type PageControl } from './controls.ts';

/** A dialog may still be on its way in. */
const PATIENCE_FRAMES = 30;
/** No entrance takes this long. */
const COUNTDOWN_MS = 1500;

/** Does what a found state's `steps` say. `settle` waits for the page after each click. */
export async function takeSteps(steps: Step[], showing: Showing, settle: () => Promise<void>): Promise<void> {
  // The browser's own dialogs would stop the story, and its bubble on a wrong field fades while it is photographed.
  const listening = new AbortController();
  addEventListener('invalid', (event) => event.preventDefault(), { capture: true, signal: listening.signal });
  const undo = undoAll([
    () => listening.abort(),
    override(window, 'confirm', { value: () => true }),
    override(window, 'alert', { value() {} }),
  ]);
  try {
    for (const [index, step] of steps.entries()) {
      showing.report.settled = false;
      const element = await find(step, index, showing);
      if (step.do === 'click') click(element);
      else enter(element as HTMLInputElement, step);
      await (step.do === 'click' ? settle() : nextFrame());
    }
    holdCountdowns();
  } finally {
    undo();
  }
}

/** Some toasts close when their bar has run out, and whatever takes the picture ends all animations first. */
function holdCountdowns(): void {
  for (const animation of document.getAnimations()) {
    const { effect } = animation;
    const duration = Number(effect?.getComputedTiming().endTime);
    const isInToast = effect instanceof KeyframeEffect && effect.target?.closest('[role=alert], [class*=toast i]');
    if (!isInToast || !(duration >= COUNTDOWN_MS && duration < Infinity)) continue;
    animation.pause();
    animation.currentTime = 0;
  }
}

async function find({ role, name, nth = 1 }: Step, index: number, showing: Showing): Promise<HTMLElement> {
  for (let frames = 0; frames < PATIENCE_FRAMES; frames++) {
    const among = (controls: PageControl[]) =>
      controls.filter((control) => control.role === role && control.name === name)[nth - 1];
    // A step that a person wrote may be for the layout.
    const found = among(pageControls(ownElements(showing))) ?? (name ? among(pageControls()) : undefined);
    if (found) return found.element;
    await nextFrame();
  }
  throw new Error(
    `Step ${index + 1} finds no ${role} named ${JSON.stringify(name)}${nth > 1 ? ` (number ${nth})` : ''}.\nCorrect "steps" in the state's file, or delete the file.`,
  );
}

/** Menus, tabs and selects open on different events, so all of a real click's are sent. */
function click(element: HTMLElement): void {
  const { left, top, width, height } = element.getBoundingClientRect();
  const at = { clientX: left + width / 2, clientY: top + height / 2, view: window, detail: 1 };
  const mouse = { ...at, bubbles: true, cancelable: true, composed: true };
  const pointer = { ...mouse, pointerType: 'mouse', pointerId: 1, isPrimary: true, width: 2, height: 2, pressure: 0.5 };
  if (element.matches(':disabled')) return;
  const isPlain = element.dispatchEvent(new PointerEvent('pointerdown', { ...pointer, buttons: 1 }));
  if (isPlain && element.dispatchEvent(new MouseEvent('mousedown', { ...mouse, buttons: 1 }))) {
    element.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  }
  element.dispatchEvent(new PointerEvent('pointerup', pointer));
  if (isPlain) element.dispatchEvent(new MouseEvent('mouseup', mouse));
  element.dispatchEvent(new MouseEvent('click', mouse));
}

function enter(field: HTMLInputElement | HTMLSelectElement, { value = '' }: Step): void {
  const option = 'options' in field ? [...field.options].find(({ label }) => tidy(label) === value) : undefined;
  field.focus({ preventScroll: true });
  // React watches the element's own setter, and would take the change for one that it had made.
  Reflect.set(Object.getPrototypeOf(field), 'value', option?.value ?? value, field);
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
}
