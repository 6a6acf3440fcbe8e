import { CloseIcon, SearchIcon } from '@storybook/icons';
import React, { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { countOf } from '../../../catalog/count-of.ts';
import { searchScreens } from '../../../catalog/search.ts';
import { OVERVIEW_PATH, openStory } from '../navigation.tsx';
import { BarButton } from '../parts/bar-button.tsx';
import { Surface } from '../parts/surface.tsx';
import { latestReport, overviewQuery, summary } from '../state.ts';
import { styled, useStorybookApi, useStorybookState } from '../storybook.ts';
import { Diagnostics } from './diagnostics.tsx';
import { cardWidth, isUndeclared, ScreenCard } from './screen-card.tsx';

const Page = styled(Surface)`
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  height: 100%;
  max-height: 100dvh;
  background: var(--page);

  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 16px;
    padding: 12px 12px 12px 24px;
    border-bottom: 1px solid var(--line);
    background: var(--card);
  }
  .bar > [role='group'] {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }
  h1 {
    font-size: 18px;
    line-height: 1.2;
  }
  .search {
    display: flex;
    flex: 1 1 180px;
    align-items: center;
    max-width: 340px;
    margin: 0 auto 0 8px;
  }
  .search svg {
    position: absolute;
    margin-left: 10px;
  }
  .search input {
    width: 100%;
    height: 32px;
    padding: 0 10px 0 32px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--page);
    color: var(--text);
    font: inherit;
  }
  .scroller {
    flex: 1;
    overflow: auto;
    padding: 20px 24px;
  }
  .cards {
    display: grid;
    gap: 16px;
  }
  .nothing {
    padding: 64px 0;
    font-size: 14px;
    text-align: center;
  }
`;

/** Storybook renders every page addon on any path that is not a story's. */
export function OverviewPage(): ReactNode {
  return `${useStorybookState().path}/`.startsWith(OVERVIEW_PATH) ? <Overview /> : null;
}

function Overview(): ReactNode {
  const api = useStorybookApi();
  const { screens, diagnostics, devices } = summary.use();
  const query = overviewQuery.use();
  const settledQuery = useDeferredValue(query);
  const [onlyUndeclared, setOnlyUndeclared] = useState(false);
  const [deviceName, setDeviceName] = useState<string>();
  const device = devices.find(({ name }) => name === deviceName) ?? devices[0];
  const { globals } = api.getUrlState().queryParams;
  const undeclared = useMemo(() => screens.filter(isUndeclared), [screens]);
  const pool = onlyUndeclared ? undeclared : screens;
  const matches = useMemo(() => searchScreens(pool, settledQuery), [pool, settledQuery]);
  const cards = useMemo(
    () => device && matches.map((match) => <ScreenCard key={match.screen.id} {...match} {...{ device, globals }} />),
    [matches, device, globals],
  );
  const useCaseCount = matches.reduce((count, { useCases }) => count + useCases.length, 0);
  const close = (): void => {
    const storyId = latestReport.get()?.storyId;
    if (storyId) openStory(api, storyId);
    else api.selectFirstStory();
  };

  return (
    <Page role="region" aria-label="Overview">
      <div className="bar">
        <div>
          <h1>Overview</h1>
          <p className="muted" role="status">
            {countOf(matches.length, 'screen')}, {countOf(useCaseCount, 'use case')}
          </p>
        </div>
        <label className="search muted">
          <SearchIcon />
          <input
            type="search"
            aria-label="Search screens"
            placeholder="Screen, route or use case"
            value={query}
            onChange={(event) => overviewQuery.set(event.target.value)}
          />
        </label>
        <div role="group" aria-label="Device">
          {devices.map(({ name, label }) => (
            <BarButton key={name} pressed={name === device?.name} onClick={() => setDeviceName(name)}>
              {label ?? name}
            </BarButton>
          ))}
        </div>
        <BarButton pressed={onlyUndeclared} onClick={() => setOnlyUndeclared(!onlyUndeclared)}>
          {undeclared.length} undeclared
        </BarButton>
        <BarButton onClick={close}>
          <CloseIcon /> Close
        </BarButton>
      </div>
      <div className="scroller">
        <Diagnostics diagnostics={diagnostics} />
        <ul
          className="cards"
          style={device && { gridTemplateColumns: `repeat(auto-fill, minmax(${cardWidth(device)}px, 1fr))` }}
        >
          {cards}
        </ul>
        {matches.length === 0 && (
          <p className="nothing muted">
            {screens.length > 0
              ? 'No screen matches.'
              : 'No screen was found. Check roots and include in screen-factory.config.ts, or declare one with defineScreen.'}
          </p>
        )}
      </div>
    </Page>
  );
}
