import React, { type ReactNode } from 'react';
import { countOf } from '../../catalog/count-of.ts';
import { formatDiagnostic } from '../../catalog/diagnostic.ts';
import { searchScreens } from '../../catalog/search.ts';
import type { ScreenSummary, Summary } from '../../catalog/summary.ts';
import { Icon, Row } from './parts.tsx';
import { goBack, type Presentation } from './place.ts';

interface ListProps {
  presentation: Presentation;
  /** The switch between the presentations. */
  children: ReactNode;
}

interface ScreenListProps extends ListProps {
  summary: Summary;
  query: string;
  onQuery(query: string): void;
}

export function ScreenList({ summary, query, onQuery, presentation, children }: ScreenListProps): ReactNode {
  const matches = searchScreens(summary.screens, query);
  const { diagnostics } = summary;
  return (
    <>
      <header>
        <div className="title">
          <h1>Screens</h1>
          {children}
        </div>
        <input
          type="search"
          aria-label="Search screens"
          placeholder="Screen, route or use case"
          autoCapitalize="off"
          value={query}
          onChange={(event) => onQuery(event.target.value)}
        />
      </header>
      <ul aria-label="Screens">
        {matches.map(({ screen, useCases }) => {
          const only = useCases.length === 1 ? useCases[0] : undefined;
          return (
            <Row
              key={screen.id}
              to={only ? { show: only.storyId, as: presentation } : { screen: screen.id }}
              title={screen.name}
              detail={screen.routes.length > 0 && <code>{screen.routes.join(', ')}</code>}
              note={only?.name ?? countOf(screen.useCases.length, 'use case')}
            />
          );
        })}
      </ul>
      <p role="status">{matches.length > 0 ? countOf(matches.length, 'screen') : 'No screen matches.'}</p>
      {diagnostics.length > 0 && (
        <details>
          <summary>{countOf(diagnostics.length, 'problem')} from reading the source</summary>
          <pre>{diagnostics.map(formatDiagnostic).join('\n\n')}</pre>
        </details>
      )}
    </>
  );
}

/** The link that had the focus has gone with its list. */
function focus(heading: HTMLElement | null): void {
  heading?.focus();
}

export function UseCaseList({ screen, presentation, children }: ListProps & { screen: ScreenSummary }): ReactNode {
  return (
    <>
      <header>
        <div className="title">
          <button className="back" onClick={() => goBack({})}>
            <Icon name="back" /> Screens
          </button>
          {children}
        </div>
        <h1 tabIndex={-1} ref={focus}>
          {screen.name}
        </h1>
        {screen.description && <p>{screen.description}</p>}
      </header>
      <ul aria-label="Use cases">
        {screen.useCases.map(({ storyId, name, description }) => (
          <Row
            key={storyId}
            to={{ screen: screen.id, show: storyId, as: presentation }}
            title={name}
            detail={description}
          />
        ))}
      </ul>
    </>
  );
}
