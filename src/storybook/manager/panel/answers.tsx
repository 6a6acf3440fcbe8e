import React, { useState, type ReactNode } from 'react';
import { literal } from '../../../catalog/code.ts';
import type { StoredSample } from '../../../catalog/report.ts';
import type { ShapeSource } from '../../../catalog/samples.ts';
import { BarButton } from '../parts/bar-button.tsx';
import { Snippet } from '../parts/snippet.tsx';
import { SourceLink } from '../parts/source-link.tsx';
import { summary } from '../state.ts';
import { styled, useStorybookApi } from '../storybook.ts';
import { changeAnswers, editsOf, undoChanges, type MadeUpAnswer } from './made-up.ts';
import { SaveForm } from './save-form.tsx';
import { ValueEditor } from './value-editor.tsx';

const SOURCES: Record<ShapeSource, string> = {
  openapi: 'OpenAPI',
  graphql: 'GraphQL',
  types: 'Types',
  usage: 'How it is read',
  guess: 'Guessed',
};

const AREAS: Record<StoredSample['area'], string> = {
  local: 'localStorage',
  session: 'sessionStorage',
  cookies: 'Cookie',
};

const Fold = styled.details`
  border: 1px solid var(--line);
  border-radius: 6px;

  summary {
    cursor: pointer;
  }
  > summary {
    padding: 5px 10px;
    line-height: 24px;
    overflow-wrap: anywhere;

    .chip {
      float: inline-end;
      margin-inline-start: 4px;
    }
  }
  > div {
    display: grid;
    gap: 6px;
    padding: 0 10px 10px;
    overflow-wrap: anywhere;
  }
`;

interface AnswersProps {
  storyId: string;
  answers: MadeUpAnswer[];
  stored: StoredSample[];
}

/** All that was made up for the story, with a form to change each answer. */
export function MadeUpAnswers({ storyId, answers, stored }: AnswersProps): ReactNode {
  const api = useStorybookApi();
  const fields = editsOf(answers);
  const code = Object.entries(fields).map(([field, value]) => `${field}: ${literal(value)},`);
  const canSave = summary.use().dir !== undefined;
  return (
    <>
      {answers.map(({ name, original, value, source, place }) => (
        <Entry key={name} isChanged={value !== original} {...{ name, source, place }}>
          <ValueEditor
            path=""
            name="value"
            value={value}
            onChange={(changed) => changeAnswers(api, new Map([[name, changed]]))}
          />
        </Entry>
      ))}
      {stored.map(({ area, key, value, ...origin }) => (
        <Entry key={`${area} ${key}`} name={`${AREAS[area]} ${key}`} {...origin}>
          <code>{value}</code>
        </Entry>
      ))}
      {code.length > 0 && (
        <>
          <Snippet caption="Your changes, for a use case" code={code.join('\n')} />
          {canSave && <SaveForm storyId={storyId} fields={fields} />}
          <p>
            <BarButton onClick={() => undoChanges(api)}>Undo the changes</BarButton>
          </p>
        </>
      )}
    </>
  );
}

interface EntryProps extends Pick<MadeUpAnswer, 'source' | 'place'> {
  name: string;
  isChanged?: boolean;
  children: ReactNode;
}

function Entry({ name, source, place, isChanged, children }: EntryProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [, file, line = 1] = /^(.+?)(?::(\d+))?$/.exec(place ?? '') ?? [];
  return (
    <Fold aria-label={name} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <span className={source === 'guess' ? 'chip warning' : 'chip'}>{source ? SOURCES[source] : 'Server code'}</span>
        {isChanged && <span className="chip positive">Changed</span>}
        <code>{name}</code>
      </summary>
      {isOpen && (
        <div>
          {file && (
            <p>
              <span className="muted">Shape from</span> <SourceLink file={file} line={Number(line)} />
            </p>
          )}
          {children}
        </div>
      )}
    </Fold>
  );
}
