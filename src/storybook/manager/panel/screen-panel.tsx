import React, { type ReactNode } from 'react';
import type { StoryReport } from '../../../catalog/report.ts';
import { StoryLink } from '../navigation.tsx';
import { Snippet } from '../parts/snippet.tsx';
import { SourceLink } from '../parts/source-link.tsx';
import { Surface } from '../parts/surface.tsx';
import { latestReport, useSelection } from '../state.ts';
import { Badge, styled, useStorybookState } from '../storybook.ts';
import { useAnswerControls } from './answer-controls.ts';
import { MadeUpAnswers } from './answers.tsx';
import { declarationSnippet, networkField } from './declaration-snippet.ts';
import { madeUp } from './made-up.ts';
import { Requests } from './requests.tsx';
import { States } from './states.tsx';

const Columns = styled(Surface)`
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr));
  gap: 20px 32px;
  padding: 16px 20px;

  > div {
    display: grid;
    align-content: start;
    gap: 8px;
    min-width: 0;
  }
  h3 {
    font-size: 14px;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 4px 16px;
    line-height: 24px;
  }
  code {
    line-height: inherit;
  }
  dd {
    overflow-wrap: anywhere;
  }
`;

function useReport(): StoryReport | undefined {
  const { storyId } = useStorybookState();
  const report = latestReport.use();
  return report?.storyId === storyId ? report : undefined;
}

export function ScreenPanelTitle(): ReactNode {
  // The tab is there whichever panel is open, Controls included.
  useAnswerControls();
  const { length } = (useReport()?.requests ?? []).filter(({ outcome }) => outcome === 'unanswered');
  return <span>Screen {length > 0 && <Badge status="warning">{length} unanswered</Badge>}</span>;
}

export function ScreenPanel(): ReactNode {
  const selection = useSelection();
  const { requests = [], stored = [] } = useReport() ?? {};
  const shown = madeUp.use();
  if (!selection) {
    return (
      <Columns>
        <p className="muted">This story was written by hand. Pick a screen’s story to see its source and requests.</p>
      </Columns>
    );
  }
  const { screen, useCase } = selection;
  const unanswered = [
    ...new Set(requests.flatMap(({ outcome, snippet }) => (outcome === 'unanswered' && snippet) || [])),
  ];
  const answers = shown.storyId === useCase.storyId ? shown.answers : [];
  const description = useCase.description ?? screen.description;
  return (
    <Columns role="region" aria-label="Screen">
      <div>
        <h3>{screen.name}</h3>
        {description && <p>{description}</p>}
        <dl>
          <Fact name="Route">{screen.routes.length > 0 ? <code>{screen.routes.join(', ')}</code> : 'None'}</Fact>
          <Fact name="Use cases">
            <div className="chips">
              {screen.useCases.map(({ name, storyId }) => (
                <StoryLink key={storyId} className="chip" storyId={storyId} aria-current={storyId === useCase.storyId}>
                  {name}
                </StoryLink>
              ))}
            </div>
          </Fact>
          <Fact name="Source">
            <SourceLink file={screen.file} line={screen.line} />
          </Fact>
          {screen.declaration && (
            <Fact name="Declared in">
              <SourceLink file={screen.declaration.file} line={screen.declaration.line} />
            </Fact>
          )}
          {useCase.recording && (
            <Fact name={useCase.kind === 'found' ? 'Found state' : 'Recording'}>
              <SourceLink file={useCase.recording} line={1} />
            </Fact>
          )}
        </dl>
      </div>
      {answers.length + stored.length > 0 && (
        <div>
          <h3>Made up</h3>
          <MadeUpAnswers key={useCase.storyId} storyId={useCase.storyId} answers={answers} stored={stored} />
        </div>
      )}
      <States screen={screen} />
      <div>
        <h3>Requests</h3>
        <Requests requests={requests} />
        {unanswered.length > 0 && (
          <Snippet caption="To answer them, add to the use case" code={networkField(unanswered).join('\n')} />
        )}
      </div>
      <div>
        <h3>Declare a use case</h3>
        <Snippet {...declarationSnippet(screen, unanswered)} />
      </div>
    </Columns>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <>
      <dt className="muted">{name}</dt>
      <dd>{children}</dd>
    </>
  );
}
