import type { ReactNode } from 'react';
import { Icon, type IconName } from './Icon';

interface MessageProps {
  icon: IconName;
  title: string;
  tone?: 'danger' | 'warning';
  action?: ReactNode;
  children: ReactNode;
}

export function Message({ icon, title, tone, action, children }: MessageProps) {
  return (
    <div className="message">
      <span className={`badge large ${tone ?? ''}`}>
        <Icon name={icon} />
      </span>
      <h2>{title}</h2>
      <p className="muted">{children}</p>
      {action}
    </div>
  );
}
