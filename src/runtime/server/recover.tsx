import React, { useEffect, type ReactNode } from 'react';
import { describe, note } from '../story/report.ts';
import { useShowing } from '../app/slots.tsx';

interface Props {
  /** What to show in place of children that threw. It throws what it cannot deal with. */
  from(thrown: unknown): ReactNode;
  children?: ReactNode;
}

/** An error boundary of ours. The error is kept in an array, so that the report does not take it for the app's. */
export class Recover extends React.Component<Props, { held?: [unknown] }> {
  override state: { held?: [unknown] } = {};

  static getDerivedStateFromError(thrown: unknown): { held: [unknown] } {
    return { held: [thrown] };
  }

  override render(): ReactNode {
    return this.state.held ? this.props.from(this.state.held[0]) : this.props.children;
  }
}

/** Shows what a layout holds, after the layout failed for want of the server. The note waits for that to succeed. */
export function WithoutLayout(props: { file: string; thrown: unknown; children?: ReactNode }): ReactNode {
  const showing = useShowing();
  const { file, thrown, children } = props;
  useEffect(() => {
    const { report, fields } = showing;
    const layout = { file, message: describe(thrown) };
    if (!fields.expectError) (report.crashedLayouts ??= []).push(layout);
    note(showing, `The screen is shown without ${file}, which fails without its server's data: ${layout.message}`);
    return () => void (report.crashedLayouts &&= report.crashedLayouts.filter((other) => other !== layout));
  }, [showing, file, thrown]);
  return children;
}
