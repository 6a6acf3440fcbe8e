import React from 'react';
import { EXPLORING_EVENT, type Exploring } from '../../catalog/found.ts';
import { LINK_EVENT, REPORT_EVENT } from '../../catalog/report.ts';
import { SUMMARY_EVENT, SUMMARY_REQUEST_EVENT } from '../../catalog/summary.ts';
import { DevicesWrapper } from './devices/all-devices.tsx';
import { keepSparePreview } from './frames/spare-preview.ts';
import { DEVICES_PARAMETER, followLink, OVERVIEW_PATH } from './navigation.tsx';
import { OverviewPage } from './overview/overview.tsx';
import { listenToControls } from './panel/answer-controls.ts';
import { followMadeUpAnswers } from './panel/made-up.ts';
import { ScreenPanel, ScreenPanelTitle } from './panel/screen-panel.tsx';
import { exploring, latestReport, showsAllDevices, summary } from './state.ts';
import { addons, types } from './storybook.ts';
import { Tools } from './tools.tsx';

const ADDON_ID = 'screen-factory';

// Older Storybooks keep the wrappers that they have on their first render, which comes before `register` calls back.
addons.add(`${ADDON_ID}/devices`, { type: types.PREVIEW, render: DevicesWrapper });

addons.register(ADDON_ID, (api) => {
  showsAllDevices.set(new URLSearchParams(location.search).get(DEVICES_PARAMETER) === 'all');
  api.on(REPORT_EVENT, latestReport.set);
  api.on(REPORT_EVENT, followMadeUpAnswers);
  listenToControls(api);
  api.on(SUMMARY_EVENT, (json: string) => summary.set(JSON.parse(json)));
  api.on(LINK_EVENT, ({ url }: { url: string }) => followLink(api, url));
  api.on(EXPLORING_EVENT, (run: Exploring) => exploring.set({ ...exploring.get(), [run.screenId]: run }));
  api.emit(SUMMARY_REQUEST_EVENT);
  keepSparePreview(api);

  addons.add(`${ADDON_ID}/tools`, { type: types.TOOL, title: 'Screens', render: () => <Tools /> });
  addons.add(`${ADDON_ID}/overview`, {
    type: types.experimental_PAGE,
    title: 'Overview',
    url: OVERVIEW_PATH,
    render: OverviewPage,
  });
  addons.add(`${ADDON_ID}/panel`, {
    type: types.PANEL,
    title: ScreenPanelTitle,
    render: ({ active }) => (active ? <ScreenPanel /> : null),
  });
});
