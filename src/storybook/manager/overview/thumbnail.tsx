import React, { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Device } from '../../../catalog/devices.ts';
import { DeviceFrame } from '../frames/device-frame.tsx';
import { StoryFrame } from '../frames/story-frame.tsx';
import { takeTurn } from './queue.ts';

const FINAL_EVENTS = new Set(['storyFinished', 'storyMissing', 'storyErrored', 'storyThrewException', 'configError']);

/** A story that never finishes must not hold up the others. */
const LONGEST_TURN_MS = 20_000;
/** Scrolling back soon finds the picture still there. After this long out of view, its memory is given back. */
const KEPT_MS = 10_000;

interface ThumbnailProps {
  storyId: string;
  device: Device;
  scale: number;
  globals: string | undefined;
}

/** A live picture of a story, loaded only while it is in view. */
export function Thumbnail({ storyId, device, scale, globals }: ThumbnailProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [inView, setInView] = useState(false);
  const [stage, setStage] = useState<'empty' | 'loading' | 'shown'>('empty');
  const isShown = stage === 'shown';

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setInView(entries.at(-1)?.isIntersecting ?? false));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    if (inView === isShown) return undefined;
    let timer = isShown ? setTimeout(() => setStage('empty'), KEPT_MS) : undefined;
    const giveUpTurn = isShown
      ? undefined
      : takeTurn(() => {
          setStage('loading');
          timer = setTimeout(() => setStage('shown'), LONGEST_TURN_MS);
        });
    return () => {
      clearTimeout(timer);
      giveUpTurn?.();
      setStage((current) => (current === 'loading' ? 'empty' : current));
    };
  }, [inView, isShown]);

  return (
    <div ref={box} data-thumbnail={stage}>
      <DeviceFrame device={device} scale={scale}>
        <div style={{ opacity: isShown ? 1 : 0, transition: 'opacity 0.2s' }}>
          {stage !== 'empty' && (
            <StoryFrame
              decorative
              title={storyId}
              {...{ storyId, device, scale, globals }}
              onEvent={(type) => FINAL_EVENTS.has(type) && setStage('shown')}
            />
          )}
        </div>
      </DeviceFrame>
    </div>
  );
}
