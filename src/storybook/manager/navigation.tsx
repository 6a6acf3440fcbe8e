import React, { type ComponentProps, type ReactNode } from 'react';
import { findStory, linkedScreen } from '../../catalog/search.ts';
import { showsAllDevices, summary } from './state.ts';
import { useStorybookApi, type Api } from './storybook.ts';

export const OVERVIEW_PATH = '/screens/';
export const DEVICES_PARAMETER = 'devices';

export function setAllDevices(api: Api, shown: boolean): void {
  showsAllDevices.set(shown);
  api.applyQueryParams({ [DEVICES_PARAMETER]: shown ? 'all' : undefined }, { replace: true });
}

export function openStory(api: Api, storyId: string): void {
  const { globals } = api.getUrlState().queryParams;
  const kept = new URLSearchParams({
    ...(globals && { globals }),
    ...(showsAllDevices.get() && { [DEVICES_PARAMETER]: 'all' }),
  });
  api.navigate(`/story/${storyId}${kept.size > 0 ? `&${kept}` : ''}`);
}

/** Opens the first use case of the screen at `url`, if that is another screen of the same app. */
export function followLink(api: Api, url: string): void {
  const { screens } = summary.get();
  const from = findStory(screens, api.getUrlState().storyId);
  const to = from && linkedScreen(screens, from.screen, url)?.useCases[0];
  if (to) openStory(api, to.storyId);
}

/** A real link, so that it can be copied or opened in a new tab. */
export function StoryLink({ storyId, ...props }: { storyId: string } & ComponentProps<'a'>): ReactNode {
  const api = useStorybookApi();
  const open = (event: React.MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    openStory(api, storyId);
  };
  return <a href={`?path=/story/${encodeURIComponent(storyId)}`} onClick={open} {...props} />;
}
