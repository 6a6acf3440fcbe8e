import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client';
import { Message } from './Message';

export function Spinner() {
  return (
    <div className="skeleton" role="status" aria-label="Loading">
      <span />
      <span />
      <span />
    </div>
  );
}

export function Loaded<Data>({ query, children }: { query: UseQueryResult<Data>; children(data: Data): ReactNode }) {
  if (query.isPending) return <Spinner />;
  if (query.isSuccess) return children(query.data);
  const retry = (
    <button className="button" onClick={() => query.refetch()}>
      Try again
    </button>
  );
  return query.error instanceof ApiError ? (
    <Message icon="alert" tone="danger" title="That did not load" action={retry}>
      The fault is ours, and your money is safe.
    </Message>
  ) : (
    <Message icon="compass" tone="warning" title="You are offline" action={retry}>
      Your card still works. Connect to see what is new.
    </Message>
  );
}
