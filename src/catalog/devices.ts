export interface SafeArea {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/**
 * A viewport to show screens in. The name is also the Chromatic mode name, so baselines hang on it.
 *
 * @example { name: 'kiosk', width: 1080, height: 1920, touch: true }
 */
export interface Device {
  name: string;
  width: number;
  height: number;
  /** Shown in the toolbar; the name by default. */
  label?: string;
  touch?: boolean;
  /** What the notch and the home bar cover, in CSS pixels. */
  safeArea?: Partial<SafeArea>;
}

export const DEVICE_PRESETS = {
  'small-phone': { label: 'Small phone', width: 320, height: 568, touch: true },
  'iphone-se': { label: 'iPhone SE', width: 375, height: 667, touch: true },
  'iphone-x': { label: 'iPhone X', width: 375, height: 812, touch: true, safeArea: { top: 44, bottom: 34 } },
  'iphone-14': { label: 'iPhone 14', width: 390, height: 844, touch: true, safeArea: { top: 47, bottom: 34 } },
  'iphone-16': { label: 'iPhone 16', width: 393, height: 852, touch: true, safeArea: { top: 59, bottom: 34 } },
  'iphone-16-pro-max': {
    label: 'iPhone 16 Pro Max',
    width: 440,
    height: 956,
    touch: true,
    safeArea: { top: 62, bottom: 34 },
  },
  android: { label: 'Android', width: 412, height: 915, touch: true },
  'phone-landscape': {
    label: 'Phone, landscape',
    width: 852,
    height: 393,
    touch: true,
    safeArea: { left: 59, right: 59, bottom: 21 },
  },
  // What the browser's bars leave of the screen. They also cover the notch and the home bar.
  'iphone-14-safari': { label: 'iPhone 14, Safari', width: 390, height: 664, touch: true },
  'iphone-16-safari': { label: 'iPhone 16, Safari', width: 393, height: 659, touch: true },
  'iphone-16-pro-max-safari': { label: 'iPhone 16 Pro Max, Safari', width: 440, height: 763, touch: true },
  'android-chrome': { label: 'Android, Chrome', width: 412, height: 839, touch: true },
  'phone-landscape-safari': { label: 'Phone, landscape, Safari', width: 734, height: 343, touch: true },
  tablet: { label: 'Tablet', width: 820, height: 1180, touch: true },
  'tablet-landscape': { label: 'Tablet, landscape', width: 1180, height: 820, touch: true },
  laptop: { label: 'Laptop', width: 1366, height: 768 },
  desktop: { label: 'Desktop', width: 1920, height: 1080 },
} satisfies Record<string, Omit<Device, 'name'>>;

/** A preset's name, the name of a custom device in the config, or a device. */
export type DeviceInput = keyof typeof DEVICE_PRESETS | (string & {}) | Device;

export const DEFAULT_DEVICES: DeviceInput[] = ['iphone-16', 'tablet', 'laptop'];

const SMALLEST_SIDE = 200;
const LARGEST_SIDE = 2560;

/** Looks names up in `known` and then in the presets. Throws, with the fix, on what Chromatic would refuse. */
export function resolveDevices(inputs: readonly unknown[], known: readonly Device[] = []): Device[] {
  if (inputs.length === 0) throw new Error('The list of devices is empty.\nName at least one, or leave `devices` out.');
  const devices = inputs.map((input) => (typeof input === 'string' ? lookUp(input, known) : validate(input)));
  const repeated = devices.find((device, index) => devices.findIndex(({ name }) => name === device.name) !== index);
  if (repeated) throw new Error(`Two devices are named "${repeated.name}".\nGive each its own name.`);
  return devices;
}

function lookUp(name: string, known: readonly Device[]): Device {
  const presets = Object.entries(DEVICE_PRESETS).map(([preset, device]) => ({ name: preset, ...device }));
  const all = [...known, ...presets];
  const found = all.find((device) => device.name === name);
  if (found) return found;
  const names = [...new Set(all.map((device) => device.name))].join(', ');
  throw new Error(`There is no device named "${name}".\nUse one of ${names}, or write { name, width, height }.`);
}

function validate(input: unknown): Device {
  const device = (input ?? {}) as Device;
  if (typeof device.name !== 'string' || device.name === '') {
    throw new Error(
      `The device ${JSON.stringify(input)} has no name.\nWrite { name: 'kiosk', width: 1080, height: 1920 }.`,
    );
  }
  for (const side of ['width', 'height'] as const) {
    const size = device[side];
    if (Number.isInteger(size) && size >= SMALLEST_SIDE && size <= LARGEST_SIDE) continue;
    const cause = typeof size === 'string' ? `the text "${size}"` : `${size}, which Chromatic refuses`;
    throw new Error(
      `The ${side} of the device "${device.name}" is ${cause}.\nUse a whole number from ${SMALLEST_SIDE} to ${LARGEST_SIDE}.`,
    );
  }
  return device;
}
