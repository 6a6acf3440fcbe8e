import type { ReactNode } from 'react';
import { Icon } from './Icon';

interface BannerProps {
  tone: 'danger' | 'warning';
  title: string;
  children: ReactNode;
}

export function Banner({ tone, title, children }: BannerProps) {
  return (
    <div className={`banner ${tone}`} role="alert">
      <Icon name="alert" />
      <div>
        <strong>{title}</strong>
        <p>{children}</p>
      </div>
    </div>
  );
}
