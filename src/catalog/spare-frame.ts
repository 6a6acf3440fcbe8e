// At a window, Chromium calls listeners in the order of their adding, capturing or not. So those that keep a hidden
// frame from Storybook's channel stand in the heads of the two pages, where they come before the channel's own.

/** The attribute of the preview frame that is not on show. */
export const HIDDEN_FRAME = 'data-screen-factory-hidden';

/** The property of the manager's `window` that holds the first listener to its messages. */
export const FIRST_LISTENER = '__SCREEN_FACTORY_FIRST_LISTENER__';

export const MANAGER_SCRIPT = `addEventListener('message', (event) => window.${FIRST_LISTENER}?.(event));`;

/** The user's choice is on its way to the old frame when the two change places, and it would run that story too. */
export const PREVIEW_SCRIPT = `performance.setResourceTimingBufferSize(5000);
  addEventListener('message', (event) => {
    if (window.frameElement?.hasAttribute('${HIDDEN_FRAME}')) event.stopImmediatePropagation();
  });`;
