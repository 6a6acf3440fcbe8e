import { GridAltIcon, MobileIcon } from '@storybook/icons';
import React, { type ReactNode } from 'react';
import { OVERVIEW_PATH, setAllDevices } from './navigation.tsx';
import { BarButton } from './parts/bar-button.tsx';
import { showsAllDevices, useSelection } from './state.ts';
import { useStorybookApi } from './storybook.ts';
import { VariantPicker } from './variant-picker.tsx';

export function Tools(): ReactNode {
  const api = useStorybookApi();
  const selection = useSelection();
  const allDevices = showsAllDevices.use();
  return (
    <>
      <BarButton onClick={() => api.navigate(OVERVIEW_PATH)}>
        <GridAltIcon /> Overview
      </BarButton>
      {selection && (
        <>
          <BarButton pressed={allDevices} onClick={() => setAllDevices(api, !allDevices)}>
            <MobileIcon /> All devices
          </BarButton>
          <VariantPicker />
        </>
      )}
    </>
  );
}
