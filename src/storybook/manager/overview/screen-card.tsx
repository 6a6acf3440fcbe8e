import React, { type ReactNode } from 'react';
import { countOf } from '../../../catalog/count-of.ts';
import type { Device } from '../../../catalog/devices.ts';
import type { Match } from '../../../catalog/search.ts';
import type { ScreenSummary } from '../../../catalog/summary.ts';
import { StoryLink } from '../navigation.tsx';
import { styled } from '../storybook.ts';
import { Thumbnail } from './thumbnail.tsx';

const PICTURE_HEIGHT = 250;

const Card = styled.li`
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--card);
  content-visibility: auto;
  contain-intrinsic-height: auto 400px;

  &:hover {
    border-color: var(--accent);
  }
  > a {
    display: block;
    border-radius: 9px;
    outline-offset: -2px !important;
  }
  .picture {
    display: grid;
    place-content: center;
    padding: 18px 0 14px;
  }
  h2 {
    padding: 0 14px;
    font-size: 14px;
    overflow-wrap: anywhere;
  }
  .route {
    padding: 0 14px;
    overflow-wrap: anywhere;
  }
  .chips {
    padding: 8px 12px 14px;
  }
`;

export function isUndeclared({ useCases }: ScreenSummary): boolean {
  return useCases.every(({ kind }) => kind === 'default' || kind === 'free');
}

/** How wide a card is at least, so that a landscape device is not a stamp. */
export function cardWidth({ width, height }: Device): number {
  return width > height ? 320 : 208;
}

interface ScreenCardProps extends Match {
  device: Device;
  globals: string | undefined;
}

export function ScreenCard({ screen, useCases, device, globals }: ScreenCardProps): ReactNode {
  const [first] = useCases;
  if (!first) return null;
  const { coverage } = screen;
  const scale = Math.min(PICTURE_HEIGHT / device.height, (cardWidth(device) - 36) / device.width);
  return (
    <Card>
      <StoryLink storyId={first.storyId} title={screen.description}>
        <div className="picture">
          <Thumbnail key={`${first.storyId} ${device.name}`} storyId={first.storyId} {...{ device, scale, globals }} />
        </div>
        <h2>{screen.name}</h2>
      </StoryLink>
      <p className="route muted">{screen.routes.length > 0 ? <code>{screen.routes.join(', ')}</code> : 'No route'}</p>
      <div className="chips">
        {useCases.map(({ name, storyId, description }) => (
          <StoryLink key={storyId} className="chip" storyId={storyId} title={description}>
            {name}
          </StoryLink>
        ))}
        {isUndeclared(screen) && <span className="chip warning">No declared use case</span>}
        {coverage && coverage.branches > 0 && (
          <span
            className={`chip ${coverage.shown < coverage.branches ? 'warning' : 'positive'}`}
            title={coverage.missed.join('\n')}
          >
            {coverage.shown} of {countOf(coverage.branches, 'branch', 'branches')} shown
          </span>
        )}
      </div>
    </Card>
  );
}
