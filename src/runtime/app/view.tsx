import React, { useCallback, useLayoutEffect, useSyncExternalStore, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { rootElementIn } from '../page/document.ts';
import { crashMessage } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';
import { CrashBoundary } from './crash-boundary.tsx';

interface ViewProps {
  showing: Showing;
  /** What the user changed in Controls. */
  controls: Record<string, unknown>;
  /** Called once the page is in the canvas, where the app can measure it. */
  onShown(): void;
}

const PANEL_STYLE: React.CSSProperties = {
  margin: 16,
  padding: 16,
  border: '1px solid #d33',
  borderRadius: 6,
  background: '#fff5f5',
  color: '#611',
  font: '13px/1.6 ui-monospace, monospace',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
};

/** Takes the app's page into Storybook's canvas, or shows why the story has failed. */
export function StoryView({ showing, controls, onShown }: ViewProps): ReactNode {
  useSyncExternalStore(showing.subscribe, showing.version);
  const { page, report, subject, element, starts, stopped } = showing;
  const attach = useCallback(
    (host: HTMLElement | null) => void (host?.append(page), host && onShown()),
    [page, onShown],
  );
  const hasCrashed = report.error?.boundary === false;
  useLayoutEffect(() => void (page.style.display = hasCrashed ? 'none' : 'contents'), [page, hasCrashed]);
  useLayoutEffect(() => {
    showing.controls = controls;
    showing.changed();
  }, [showing, controls]);
  if (stopped) return null;
  return (
    <>
      <div ref={attach} style={{ display: 'contents' }} />
      {hasCrashed && (
        <pre role="alert" style={PANEL_STYLE}>
          {crashMessage(showing)}
        </pre>
      )}
      {!hasCrashed && element !== null && (
        <CrashBoundary key={starts} showing={showing}>
          {createPortal(<React.Suspense>{element}</React.Suspense>, rootElementIn(page, subject.project))}
        </CrashBoundary>
      )}
    </>
  );
}
