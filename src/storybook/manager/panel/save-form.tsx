import React, { useState, type FormEvent, type ReactNode } from 'react';
import { SAVE_EVENT, SAVED_EVENT, type SaveRequest, type SaveResult, type StoryEdits } from '../../../catalog/edits.ts';
import { SourceLink } from '../parts/source-link.tsx';
import { Button, styled, useStorybookApi } from '../storybook.ts';

const Form = styled.form`
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px 8px;

  p {
    grid-column: 1 / -1;
    color: var(--tone);
    overflow-wrap: anywhere;
  }
`;

/** Has the dev server store the changes as a new use case. */
export function SaveForm(edits: StoryEdits): ReactNode {
  const api = useStorybookApi();
  const [name, setName] = useState('');
  const [result, setResult] = useState<SaveResult | 'waiting'>();
  const save = (event: FormEvent): void => {
    event.preventDefault();
    setResult('waiting');
    api.once(SAVED_EVENT, setResult);
    api.emit(SAVE_EVENT, JSON.stringify({ ...edits, name } satisfies SaveRequest));
  };
  const reply = result === 'waiting' ? undefined : result;
  return (
    <Form onSubmit={save}>
      <input
        type="text"
        required
        aria-label="Name of the new use case"
        placeholder="Name of the new use case"
        value={name}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
      <Button type="submit" ariaLabel={false}>
        Save as a use case
      </Button>
      <p role="status" className={reply && 'problem' in reply ? 'error' : undefined}>
        {result === 'waiting' && 'Waiting for the dev server…'}
        {reply && 'problem' in reply && reply.problem}
        {reply && 'file' in reply && (
          <>
            Saved as <SourceLink file={reply.file} line={1} />
          </>
        )}
      </p>
    </Form>
  );
}
