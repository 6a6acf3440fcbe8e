import React, { type CSSProperties, type ReactNode } from 'react';
import type { Device } from '../../../catalog/devices.ts';
import { bezelOf } from './geometry.ts';

const CASING = '#16181d';
/** Phones with a deeper inset have an island in place of a notch. */
const DEEPEST_NOTCH = 50;

/** The device's casing around `children`, with its notch and home bar drawn over them. */
export function DeviceFrame({
  device,
  scale,
  children,
}: {
  device: Device;
  scale: number;
  children: ReactNode;
}): ReactNode {
  const { width, height, touch, safeArea = {} } = device;
  const { top = 0, right = 0, bottom = 0, left = 0 } = safeArea;
  const radius = (top + right + bottom + left > 0 ? 50 : touch ? 22 : 10) * scale;
  const bezel = bezelOf(device) * scale;
  const casing: CSSProperties = {
    padding: bezel,
    borderRadius: radius + bezel,
    background: CASING,
    boxShadow: '0 0 0 1px #8888, 0 10px 24px -10px #0006',
  };
  const glass: CSSProperties = {
    position: 'relative',
    width: width * scale,
    height: height * scale,
    overflow: 'clip',
    borderRadius: radius,
    background: 'var(--card)',
  };
  const homeBar: CSSProperties = {
    position: 'absolute',
    bottom: 8 * scale,
    left: '50%',
    translate: '-50%',
    width: Math.min(width * 0.35, 220) * scale,
    height: 5 * scale,
    borderRadius: 5,
    background: 'white',
    mixBlendMode: 'difference',
    pointerEvents: 'none',
  };
  return (
    <div style={casing}>
      <div style={glass}>
        {children}
        {top > 24 && <div data-part="notch" style={notch('top', top, scale)} />}
        {left > 24 && <div data-part="notch" style={notch('left', left, scale)} />}
        {bottom > 0 && <div data-part="home-bar" style={homeBar} />}
      </div>
    </div>
  );
}

function notch(side: 'top' | 'left', inset: number, scale: number): CSSProperties {
  const isIsland = inset > DEEPEST_NOTCH;
  // A notch is an island that starts beyond the edge.
  const [length, depth, offset] = isIsland ? [124, 36, 11] : [170, 52, -20];
  const place =
    side === 'top'
      ? { top: offset * scale, left: '50%', translate: '-50% 0', width: length * scale, height: depth * scale }
      : { left: offset * scale, top: '50%', translate: '0 -50%', width: depth * scale, height: length * scale };
  return { ...place, position: 'absolute', borderRadius: 20 * scale, background: CASING, pointerEvents: 'none' };
}
