import React, { type ReactNode } from 'react';
import type { RequestRecord } from '../../../catalog/report.ts';
import { styled } from '../storybook.ts';

const OUTCOMES: Record<RequestRecord['outcome'], { label: string; tone: string }> = {
  pending: { label: 'Pending', tone: '' },
  answered: { label: 'Answered', tone: 'positive' },
  failed: { label: 'Failed', tone: 'error' },
  held: { label: 'Held', tone: '' },
  unanswered: { label: 'Unanswered', tone: 'warning' },
  sent: { label: 'Sent to a server', tone: 'warning' },
};

const Row = styled.li`
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 5px 0;

  & + & {
    border-top: 1px solid var(--line);
  }
  code {
    flex: 1;
    overflow-wrap: anywhere;
  }
`;

export function Requests({ requests }: { requests: RequestRecord[] }): ReactNode {
  if (requests.length === 0) return <p className="muted">None so far.</p>;
  return (
    <ul aria-label="Requests">
      {requests.map(({ method, url, outcome, status, sample }, index) => {
        const { label, tone } = sample && outcome === 'answered' ? { label: 'Made up', tone: '' } : OUTCOMES[outcome];
        const path = url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : url;
        return (
          <Row key={index}>
            <code>
              <strong>{method}</strong> {path}
            </code>
            <span className={`chip ${status && status >= 400 ? 'error' : tone}`}>
              {status ? `${label} ${status}` : label}
            </span>
          </Row>
        );
      })}
    </ul>
  );
}
