import { nextFrame } from '../../settle/timers.ts';

/**
 * A form that disables its button while it waits loses the focus at the next frame. No real answer comes sooner than
 * that, but one of ours might, and the focus ring would then come and go with the speed of the machine.
 */
export async function outlastFocusedControl(): Promise<void> {
  if (typeof document === 'undefined' || !document.activeElement || document.activeElement === document.body) return;
  // The first frame may come before the app has rendered its waiting state.
  await nextFrame();
  await nextFrame();
  // On a slow machine `nextFrame` gives up before a frame is drawn.
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches(':disabled')) focused.blur();
}
