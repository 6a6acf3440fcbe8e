import React, { useEffect, useRef, useState, type ReactNode } from 'react';
import type { UseCase } from '../../catalog/model.ts';
import type { ScreenSummary } from '../../catalog/summary.ts';
import { Icon } from './parts.tsx';
import type { Presentation } from './place.ts';

interface PresentedProps {
  screen: ScreenSummary;
  useCase: UseCase;
  presentation: Presentation;
  onLeave(): void;
}

/** One use case over the list, which stays as it was scrolled. Both presentations are dialogs; only the looks differ. */
export function Presented({ screen, useCase, presentation, onLeave }: PresentedProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [copied, setCopied] = useState(false);
  const title = `${screen.name}: ${useCase.name}`;
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.focus();
    return () => opener?.focus({ preventScroll: true });
  }, []);

  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(location.href);
      setCopied(true);
    } catch {
      // A phone that reaches a dev server over plain HTTP has no clipboard API.
      prompt('Copy this link', location.href);
    }
  }

  return (
    <dialog
      ref={dialog}
      tabIndex={-1}
      className={presentation}
      aria-label={title}
      onClose={onLeave}
      onClick={({ target }) => target === dialog.current && onLeave()}
    >
      <div className="bar">
        <button aria-label={presentation === 'push' ? 'Back' : 'Close'} onClick={onLeave}>
          <Icon name={presentation === 'push' ? 'back' : 'close'} />
        </button>
        <h2>
          {screen.name} <small>{useCase.name}</small>
        </h2>
        <button aria-label={copied ? 'Link copied' : 'Copy link'} onClick={() => void copyLink()}>
          <Icon name={copied ? 'done' : 'link'} />
        </button>
      </div>
      <iframe title={title} src={`iframe.html?${new URLSearchParams({ id: useCase.storyId })}`} />
    </dialog>
  );
}
