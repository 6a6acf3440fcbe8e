import React, { useEffect, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { LINK_EVENT } from '../../catalog/report.ts';
import { findStory, linkedScreen } from '../../catalog/search.ts';
import type { Summary } from '../../catalog/summary.ts';
import { ScreenList, UseCaseList } from './lists.tsx';
import { goBack, goTo, usePlace, type Presentation } from './place.ts';
import { Presented } from './presented.tsx';

/** Starts the debug view's own page. It holds none of the app's code: each use case runs in a frame. */
export function startPage(summary: Summary): void {
  createRoot(document.body.appendChild(document.createElement('main'))).render(<DebugView summary={summary} />);
}

function DebugView({ summary }: { summary: Summary }): ReactNode {
  const place = usePlace();
  const [query, setQuery] = useState('');
  const [presentation, setPresentation] = useState<Presentation>(place.as === 'modal' ? 'modal' : 'push');
  const listed = summary.screens.find(({ id }) => id === place.screen);
  const shown = findStory(summary.screens, place.show);
  const missing = (!shown && place.show) || (!listed && place.screen);

  useEffect(() => {
    const follow = (event: Event): void => {
      const { url } = (event as CustomEvent<{ url: string }>).detail;
      const next = shown && linkedScreen(summary.screens, shown.screen, url)?.useCases[0];
      if (next) goTo({ ...place, show: next.storyId });
    };
    addEventListener(LINK_EVENT, follow);
    return () => removeEventListener(LINK_EVENT, follow);
  });

  const choice = (
    <div className="choice" role="group" aria-label="Show screens by">
      {(['push', 'modal'] as const).map((value) => (
        <button key={value} aria-pressed={value === presentation} onClick={() => setPresentation(value)}>
          {value === 'push' ? 'Push' : 'Modal'}
        </button>
      ))}
    </div>
  );
  return (
    <>
      {missing && <p role="alert">This link leads to “{missing}”, which this version of the app does not have.</p>}
      {listed ? (
        <UseCaseList screen={listed} presentation={presentation}>
          {choice}
        </UseCaseList>
      ) : (
        <ScreenList summary={summary} query={query} onQuery={setQuery} presentation={presentation}>
          {choice}
        </ScreenList>
      )}
      {shown && (
        <Presented
          key={place.show}
          {...shown}
          presentation={place.as === 'modal' ? 'modal' : 'push'}
          onLeave={() => goBack({ screen: place.screen })}
        />
      )}
    </>
  );
}
