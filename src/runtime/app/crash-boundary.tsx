import React, { type ReactNode } from 'react';
import { crash } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';
import { ShowingContext } from './slots.tsx';

/** Goes around all that the app renders. The view shows what it catches. */
export class CrashBoundary extends React.Component<{ showing: Showing; children: ReactNode }, { hasThrown?: true }> {
  override state: { hasThrown?: true } = {};

  static getDerivedStateFromError(): { hasThrown: true } {
    return { hasThrown: true };
  }

  override componentDidCatch(error: unknown): void {
    crash(this.props.showing, error);
  }

  override render(): ReactNode {
    const { showing, children } = this.props;
    return this.state.hasThrown ? null : <ShowingContext.Provider value={showing}>{children}</ShowingContext.Provider>;
  }
}
