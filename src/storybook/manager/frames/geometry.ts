import type { Device } from '../../../catalog/devices.ts';

export interface Size {
  width: number;
  height: number;
}

/** Between device frames, and the height of the caption under each. */
export const GAP = 28;
export const CAPTION = 46;

export function bezelOf({ touch, width, height }: Device): number {
  return touch && Math.min(width, height) < 600 ? 12 : 18;
}

/** A touch device turned a quarter. As on an iPhone, the notch's inset then holds on both sides. */
export function rotate(device: Device): Device {
  if (!device.touch) return device;
  const { width, height, safeArea: { top = 0, right = 0, bottom = 0, left = 0 } = {} } = device;
  const safeArea =
    width < height
      ? { left: top, right: top, bottom: Math.min(bottom, 21) }
      : { top: Math.max(left, right), bottom: bottom && 34 };
  return { ...device, width: height, height: width, safeArea };
}

/** The largest scale, the same for all so that sizes compare, at which the devices fit the room in wrapped rows. */
export function scaleToFit(devices: readonly Device[], room: Size): number {
  const smallest = 20;
  for (let percent = 100; percent > smallest; percent--) if (fits(devices, percent / 100, room)) return percent / 100;
  return smallest / 100;
}

function fits(devices: readonly Device[], scale: number, room: Size): boolean {
  const rows: Size[] = [];
  for (const device of devices) {
    const width = (device.width + 2 * bezelOf(device)) * scale;
    const height = (device.height + 2 * bezelOf(device)) * scale + CAPTION;
    const row = rows.at(-1);
    if (width > room.width) return false;
    if (!row || row.width + GAP + width > room.width) rows.push({ width, height });
    else Object.assign(row, { width: row.width + GAP + width, height: Math.max(row.height, height) });
  }
  return rows.reduce((total, row) => total + GAP + row.height, -GAP) <= room.height;
}
