import { ExpandAltIcon, TransferIcon } from '@storybook/icons';
import React, { useLayoutEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import type { Device } from '../../../catalog/devices.ts';
import { LINK_EVENT, type StoryParameters } from '../../../catalog/report.ts';
import type { Story } from '../../../catalog/search.ts';
import { DeviceFrame } from '../frames/device-frame.tsx';
import { CAPTION, GAP, rotate, scaleToFit, type Size } from '../frames/geometry.ts';
import { StoryFrame } from '../frames/story-frame.tsx';
import { followLink } from '../navigation.tsx';
import { BarButton } from '../parts/bar-button.tsx';
import { Surface } from '../parts/surface.tsx';
import { restarts, showsAllDevices, useSelection } from '../state.ts';
import { styled, useParameter, useStorybookApi } from '../storybook.ts';

const View = styled(Surface)`
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  background: var(--page);

  .heading {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 10px 10px 0 20px;
  }
  h3 {
    flex: 1;
    overflow: hidden;
    font-size: 14px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  h3 span {
    margin-left: 8px;
    font-weight: 400;
  }
  .room {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    place-content: safe center;
    align-items: end;
    gap: ${GAP}px;
    overflow: auto;
    padding: 12px ${GAP}px;
  }
  figcaption {
    display: grid;
    place-content: end center;
    height: ${CAPTION}px;
    contain: inline-size;
    font-size: 12px;
    text-align: center;
    white-space: nowrap;
  }
`;

/** Lies over the canvas. The main preview stays loaded beneath, since Controls and the panels depend on it. */
export function DevicesWrapper({ children }: { children?: ReactNode }): ReactNode {
  const selection = useSelection();
  const shown = showsAllDevices.use() && selection;
  return (
    <>
      <div style={{ display: 'contents', visibility: shown ? 'hidden' : undefined }}>{children}</div>
      {shown && <AllDevices {...shown} />}
    </>
  );
}

function AllDevices({ screen, useCase }: Story): ReactNode {
  const api = useStorybookApi();
  const [rotated, setRotated] = useState(false);
  const [actualSize, setActualSize] = useState(false);
  const [roomRef, room] = useSize();
  const own = useParameter<StoryParameters | undefined>('screenFactory')?.devices;
  const devices: Device[] = useMemo(() => (rotated ? own?.map(rotate) : own) ?? [], [own, rotated]);
  const scale = actualSize ? 1 : scaleToFit(devices, room);
  const { args, globals } = api.getUrlState().queryParams;
  const restart = restarts.use();
  const onEvent = (type: string, payload: unknown): void => {
    if (type === LINK_EVENT) followLink(api, (payload as { url: string }).url);
  };
  return (
    <View role="region" aria-label="All devices">
      <div className="heading">
        <h3>
          {screen.name} <span className="muted">{useCase.name}</span>
        </h3>
        <BarButton pressed={rotated} onClick={() => setRotated(!rotated)}>
          <TransferIcon /> Rotate
        </BarButton>
        <BarButton pressed={actualSize} onClick={() => setActualSize(!actualSize)}>
          <ExpandAltIcon /> Actual size
        </BarButton>
      </div>
      <div className="room" ref={roomRef}>
        {devices.map((device) => (
          <figure key={device.name}>
            <DeviceFrame device={device} scale={scale}>
              <StoryFrame
                key={restart}
                title={device.label ?? device.name}
                storyId={useCase.storyId}
                {...{ args, globals, device, scale, onEvent }}
              />
            </DeviceFrame>
            <figcaption>
              <strong>{device.label ?? device.name}</strong>
              <span className="muted">{`${device.width} × ${device.height}`}</span>
            </figcaption>
          </figure>
        ))}
      </div>
    </View>
  );
}

function useSize(): [RefObject<HTMLDivElement | null>, Size] {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
