import React, { type ReactNode } from 'react';
import { countOf } from '../../../catalog/count-of.ts';
import { splitPlace } from '../../../catalog/diagnostic.ts';
import { EXPLORE_EVENT, shareShown } from '../../../catalog/found.ts';
import type { ScreenSummary } from '../../../catalog/summary.ts';
import { SourceLink } from '../parts/source-link.tsx';
import { exploring, summary } from '../state.ts';
import { Button, useStorybookApi } from '../storybook.ts';

/** How much of a screen its stories show and, under the dev server, the button that looks for more. */
export function States({ screen: { id, coverage } }: { screen: ScreenSummary }): ReactNode {
  const api = useStorybookApi();
  const { dir } = summary.use();
  const run = exploring.use()[id];
  const start = (): void => {
    exploring.set({ ...exploring.get(), [id]: { screenId: id, status: 'running', text: 'Starting…' } });
    api.emit(EXPLORE_EVENT, id);
  };
  return (
    <div>
      <h3>States</h3>
      {coverage ? (
        <p>
          Stories show {coverage.shown} of {countOf(coverage.branches, 'rendering branch', 'rendering branches')} (
          {shareShown(coverage)}%).
        </p>
      ) : (
        <p className="muted">
          Not explored yet. <code>screen-factory explore</code> finds the screen’s rare states.
        </p>
      )}
      {coverage && coverage.missed.length > 0 && (
        <ul aria-label="Branches that no story shows">
          {[...new Set(coverage.missed)].map((place) => (
            <li key={place}>
              <span className="muted">Not shown: </span>
              <SourceLink {...splitPlace(place)} />
            </li>
          ))}
        </ul>
      )}
      {dir && (
        <p>
          <Button ariaLabel={false} disabled={run?.status === 'running'} onClick={start}>
            Explore this screen
          </Button>
        </p>
      )}
      {run && (
        <p
          role="status"
          className={run.status === 'failed' ? 'error' : undefined}
          style={{ color: 'var(--tone)', whiteSpace: 'pre-wrap' }}
        >
          {run.text}
        </p>
      )}
    </div>
  );
}
