import React, { useEffect, useRef, type ReactNode } from 'react';
import type { Device } from '../../../catalog/devices.ts';
import { ignoreFocusOnceRemoved } from '../../../runtime/page/removed-frame.ts';
import { channelEventIn } from './channel-event.ts';
import { keepFocusOutside } from './focus.ts';
import { emulateDevice } from './safe-area.ts';

interface StoryFrameProps {
  title: string;
  storyId: string;
  /** Storybook's `args` and `globals`, as its address spells them. */
  args?: string;
  globals?: string;
  device: Device;
  scale: number;
  /** Takes the frame out of the tab order and hides it from screen readers. */
  decorative?: boolean;
  /** Called with each channel event of the story. */
  onEvent(type: string, payload: unknown): void;
}

const HOLDER = '<!doctype html><style>body{margin:0}iframe{position:fixed;width:100%;height:100%;border:0}</style>';

/**
 * One story in a viewport of the device's true size. A preview posts its events to its parent window, so it sits in a
 * second, empty frame: the manager would otherwise take it for the main preview.
 */
export function StoryFrame(props: StoryFrameProps): ReactNode {
  const { title, storyId, args, globals, device, scale, decorative } = props;
  const base = (globalThis as { PREVIEW_URL?: string }).PREVIEW_URL ?? 'iframe.html';
  const url = new URL(base, location.href);
  for (const [name, value] of Object.entries({ id: storyId, viewMode: 'story', args, globals })) {
    if (value) url.searchParams.set(name, value);
  }
  const latest = useRef(props);
  const showDevice = useRef<(device: Device) => void>(undefined);
  useEffect(() => {
    latest.current = props;
  });
  useEffect(() => showDevice.current?.(device), [device]);

  function fill(holder: Window): void {
    const preview = Object.assign(holder.document.createElement('iframe'), { src: url.href, title });
    let prepared: Document | null = null;
    holder.addEventListener('message', ({ source, data }) => {
      const event = source === preview.contentWindow ? channelEventIn(data) : undefined;
      if (!event) return;
      // The first event comes before the story renders. The preview may reload, and then has a new document.
      if (preview.contentDocument && preview.contentDocument !== prepared) {
        prepared = preview.contentDocument;
        const view = preview.contentWindow as Window & typeof globalThis;
        keepFocusOutside(view);
        ignoreFocusOnceRemoved(view);
        showDevice.current = emulateDevice(view);
        showDevice.current(latest.current.device);
      }
      latest.current.onEvent(event.type, event.args[0]);
    });
    holder.document.body.append(preview);
  }

  return (
    <iframe
      key={url.href}
      title={title}
      srcDoc={HOLDER}
      onLoad={({ currentTarget }) => currentTarget.contentWindow && fill(currentTarget.contentWindow)}
      tabIndex={decorative ? -1 : undefined}
      aria-hidden={decorative}
      style={{
        position: 'absolute',
        top: 0,
        left: 0,
        width: device.width,
        height: device.height,
        border: 0,
        background: 'white',
        colorScheme: 'light',
        transform: `scale(${scale})`,
        transformOrigin: '0 0',
        pointerEvents: decorative ? 'none' : undefined,
      }}
    />
  );
}
