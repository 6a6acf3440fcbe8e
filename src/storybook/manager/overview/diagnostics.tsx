import React, { type ReactNode } from 'react';
import { countOf } from '../../../catalog/count-of.ts';
import type { Diagnostic } from '../../../catalog/diagnostic.ts';
import { SourceLink } from '../parts/source-link.tsx';
import { styled } from '../storybook.ts';

const Details = styled.details`
  margin-bottom: 16px;
  border: 1px solid color-mix(in srgb, var(--tone) 40%, transparent);
  border-radius: 10px;
  background: var(--card);

  summary {
    padding: 10px 14px;
    border-radius: 9px;
    color: var(--tone);
    font-weight: 700;
    cursor: pointer;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 10px;
    padding: 10px 14px;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  p {
    width: 100%;
    white-space: pre-wrap;
  }
`;

export function Diagnostics({ diagnostics }: { diagnostics: Diagnostic[] }): ReactNode {
  if (diagnostics.length === 0) return null;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const counts = [
    errors.length && countOf(errors.length, 'error'),
    warnings.length && countOf(warnings.length, 'warning'),
  ];
  return (
    <Details className={errors.length > 0 ? 'error' : 'warning'} open={errors.length > 0}>
      <summary>{counts.filter(Boolean).join(' and ')} from reading the source</summary>
      <ul>
        {[...errors, ...warnings].map(({ code, severity, message, file, line }, index) => (
          <li key={index}>
            <span className={`chip ${severity}`}>{code}</span>
            <SourceLink file={file} line={line} />
            <p>{message}</p>
          </li>
        ))}
      </ul>
    </Details>
  );
}
