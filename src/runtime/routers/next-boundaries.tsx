import React, { useEffect, type ComponentType, type ReactNode } from 'react';
import { Recover, WithoutLayout } from '../server/recover.tsx';
import { useShowing } from '../app/slots.tsx';
import { leave } from '../story/navigation.ts';

/** What pages threw. A layout is not to blame for these. */
const fromPages = new WeakSet<object>();

/** Next's `redirect()` and `notFound()` throw errors that say so in their digest. */
function digestOf(thrown: unknown): string {
  const { digest } = (thrown ?? {}) as { digest?: unknown };
  return typeof digest === 'string' && digest.startsWith('NEXT_') ? digest : '';
}

function redirectOf(thrown: unknown): string | undefined {
  return /^NEXT_REDIRECT;\w+;(.*?)(;\d+;?)?$/.exec(digestOf(thrown))?.[1];
}

/** What `notFound()`, `forbidden()` or `unauthorized()` asks for. */
function statusOf(thrown: unknown): number | undefined {
  const [found, status = 404] = /NOT_FOUND|;(40[134])$/.exec(digestOf(thrown)) ?? [];
  return found === undefined ? undefined : Number(status);
}

/** A page's redirect is reported and not followed. */
export function PageBoundary({ children }: { children: ReactNode }): ReactNode {
  const showing = useShowing();
  const recover = (thrown: unknown): ReactNode => {
    const to = redirectOf(thrown);
    if (to !== undefined) return <Leaving to={to} />;
    const message = `The page called notFound() at ${showing.url}.\nGive the use case a url whose parameters the page knows.`;
    const error = statusOf(thrown) === 404 ? Object.assign(new Error(message), { digest: digestOf(thrown) }) : thrown;
    fromPages.add(Object(error));
    throw error;
  };
  return <Recover from={recover}>{children}</Recover>;
}

function Leaving({ to }: { to: string }): ReactNode {
  const showing = useShowing();
  useEffect(() => leave(showing, to), [showing, to]);
  return null;
}

/** A layout that redirects is a guard, and is left out. So is one that fails once server code has given nothing. */
export function LayoutBoundary(props: { file: string; content: ReactNode; children: ReactNode }): ReactNode {
  const showing = useShowing();
  const recover = (thrown: unknown): ReactNode => {
    if (redirectOf(thrown) !== undefined) return props.content;
    if (fromPages.has(Object(thrown)) || !showing.report.notes) throw thrown;
    return (
      <WithoutLayout file={props.file} thrown={thrown}>
        {props.content}
      </WithoutLayout>
    );
  };
  return <Recover from={recover}>{props.children}</Recover>;
}

/** A folder's `error.tsx`, or with a `status` its `not-found.tsx` or the like. Each lets pass what is another's. */
export class ErrorFile extends React.Component<
  { Component: ComponentType<Record<string, unknown>>; status?: number; children: ReactNode },
  { error?: unknown }
> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    const { Component, status, children } = this.props;
    const { error } = this.state;
    if (error === undefined) return children;
    if (statusOf(error) !== status) throw error;
    const reset = (): void => this.setState({ error: undefined });
    return status ? <Component /> : <Component error={error} reset={reset} retry={reset} />;
  }
}
