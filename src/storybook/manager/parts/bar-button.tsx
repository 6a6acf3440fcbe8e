import React, { type ReactNode } from 'react';
import { Button, useTheme } from '../storybook.ts';

interface BarButtonProps {
  /** Makes it a toggle. */
  pressed?: boolean;
  onClick(): void;
  children: ReactNode;
}

export function BarButton({ pressed, onClick, children }: BarButtonProps): ReactNode {
  const { barSelectedColor, base, color } = useTheme();
  const selected = {
    color: `color-mix(in srgb, ${barSelectedColor} 78%, ${base === 'dark' ? 'white' : 'black'})`,
    background: `color-mix(in srgb, ${color.secondary} 10%, transparent)`,
  };
  const style = { whiteSpace: 'nowrap', ...(pressed && selected) } as const;
  return (
    <Button variant="ghost" padding="small" ariaLabel={false} aria-pressed={pressed} style={style} onClick={onClick}>
      {children}
    </Button>
  );
}
