import React, { type ReactNode } from 'react';
import { createRoot, type Root, type RootOptions } from 'react-dom/client';
import { rootElementIn } from '../page/document.ts';
import { shownStory } from '../story/showing.ts';
import { CrashBoundary } from './crash-boundary.tsx';

/** The app's own React root, which ends with the story. An entry that is only imported mounts nothing. */
function createAppRoot(given: unknown, options?: RootOptions): Root {
  const showing = shownStory();
  if (!showing?.runsEntry) return { render() {}, unmount() {} };
  const container = given instanceof Element ? given : rootElementIn(showing.page, showing.subject.project);
  const root = createRoot(container, options);
  let isMounted = true;
  const unmount = (): void => {
    if (isMounted) root.unmount();
    isMounted = false;
    showing.containers.delete(container);
  };
  showing.atEndOfStart(unmount);
  return {
    render(element) {
      if (!isMounted) return;
      root.render(<CrashBoundary showing={showing}>{element}</CrashBoundary>);
      showing.containers.add(container);
      showing.changed();
    },
    unmount,
  };
}

/** No server has rendered anything to hydrate. */
function renderInto(container: unknown, element: ReactNode): Root {
  const root = createAppRoot(container);
  root.render(element);
  return root;
}

const legacyRender = (element: ReactNode, container: unknown): void => void renderInto(container, element);

/** What the file that mounts the app gets in place of React's own functions. */
export const REACT_ROOTS: Record<string, unknown> = {
  createRoot: createAppRoot,
  hydrateRoot: renderInto,
  render: legacyRender,
  hydrate: legacyRender,
};
