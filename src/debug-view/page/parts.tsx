import React, { type ReactNode } from 'react';
import { goTo, hrefOf, type Place } from './place.ts';

const ICONS = {
  back: 'M15 5l-7 7 7 7',
  forward: 'M9 5l7 7-7 7',
  close: 'M6 6l12 12M18 6L6 18',
  link: 'M10 14a4 4 0 005.7 0l3.5-3.5a4 4 0 00-5.7-5.7L12.5 6M14 10a4 4 0 00-5.7 0l-3.5 3.5a4 4 0 005.7 5.7l1-1.2',
  done: 'M5 13l4.5 4.5L19 7',
};

export function Icon({ name }: { name: keyof typeof ICONS }): ReactNode {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface RowProps {
  to: Place;
  title: string;
  detail: ReactNode;
  note?: string;
}

export function Row({ to, title, detail, note }: RowProps): ReactNode {
  const open = (event: React.MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    goTo(to);
  };
  return (
    <li>
      <a href={hrefOf(to)} onClick={open}>
        <span>
          <strong>{title}</strong> {detail && <small>{detail}</small>}
        </span>{' '}
        {note && <small>{note}</small>}
        <Icon name="forward" />
      </a>
    </li>
  );
}
