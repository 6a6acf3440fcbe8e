import { CheckIcon, CopyIcon } from '@storybook/icons';
import React, { useState, type ReactNode } from 'react';
import { createCopyToClipboardFunction, styled } from '../storybook.ts';
import { BarButton } from './bar-button.tsx';

const Box = styled.figure`
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--page);

  figcaption {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    padding: 2px 2px 2px 12px;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  pre {
    padding: 10px 12px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
`;

export function Snippet({ caption, code }: { caption: string; code: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  const copy = (): void => void createCopyToClipboardFunction()(code).then(() => setCopied(code));
  return (
    <Box>
      <figcaption>
        <span className="muted">{caption}</span>
        <BarButton onClick={copy}>
          {copied === code ? <CheckIcon /> : <CopyIcon />}
          {copied === code ? 'Copied' : 'Copy'}
        </BarButton>
      </figcaption>
      <pre>{code}</pre>
    </Box>
  );
}
