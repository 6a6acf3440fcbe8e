import React, { type ReactNode } from 'react';
import { summary } from '../state.ts';
import { styled, useStorybookApi, type Api } from '../storybook.ts';

const TextButton = styled.button`
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  text-align: start;
  cursor: pointer;

  &:hover {
    text-decoration: underline;
  }
`;

/** Opens the file in the editor. A built Storybook has no server to ask, so there it is plain text. */
export function SourceLink({ file, line }: { file: string; line: number }): ReactNode {
  const api = useStorybookApi();
  const { dir } = summary.use();
  const parts = `${file}:${line}`.split(/(?<=\/)/);
  const place = <code>{parts.flatMap((part, index) => [part, <wbr key={index} />])}</code>;
  if (!dir) return place;
  return (
    <TextButton title="Open in the editor" onClick={() => void openInEditor(api, `${dir}/${file}`, line)}>
      {place}
    </TextButton>
  );
}

async function openInEditor(api: Api, file: string, line: number): Promise<void> {
  if (typeof api.openInEditor === 'function') return void api.openInEditor({ file, line });
  // Before Storybook 10 only Vite's dev server can do it.
  const response = await fetch(`__open-in-editor?${new URLSearchParams({ file: `${file}:${line}` })}`).catch(() => {});
  if (response?.ok) return;
  api.addNotification({
    id: 'screen-factory/editor',
    content: { headline: 'The editor did not open', subHeadline: `That needs Vite or Storybook 10. Open ${file}.` },
  });
}
