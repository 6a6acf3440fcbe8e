import type { Device } from './devices.ts';

/**
 * Another way to show every device.
 *
 * @example { name: 'german', locale: 'de-DE' }
 */
export interface Variant {
  name: string;
  colorScheme?: 'light' | 'dark';
  direction?: 'ltr' | 'rtl';
  locale?: string;
  /** Multiplies the root font size. */
  textScale?: number;
}

export const VARIANT_PRESETS = {
  dark: { colorScheme: 'dark' },
  rtl: { direction: 'rtl' },
  'large-text': { textScale: 1.5 },
} satisfies Record<string, Omit<Variant, 'name'>>;

export type VariantInput = keyof typeof VARIANT_PRESETS | Variant;

/** The Storybook global that names the variant to show: one of the project's, or a preset. */
export const VARIANT_GLOBAL = 'screenVariant';

/** One picture of a story. */
export interface Mode {
  /** `tablet`, or `tablet dark`. Baselines hang on it. */
  name: string;
  device: Device;
  variant?: Variant;
}

/** Each device as it is, then in each variant, so adding a variant leaves the existing names alone. */
export function modesOf(devices: readonly Device[], variants: readonly Variant[]): Mode[] {
  return devices.flatMap((device) => [
    { name: device.name, device },
    ...variants.map((variant) => ({ name: `${device.name} ${variant.name}`, device, variant })),
  ]);
}

/** One of the project's variants, a preset, or a locale spelled `locale-de-DE`. */
export function findVariant(name: unknown, known: readonly Variant[] = []): Variant | undefined {
  const presets = Object.entries(VARIANT_PRESETS).map(([preset, variant]) => ({ name: preset, ...variant }));
  const [spelled, locale] = /^locale-([a-z]{2,3}(?:-[A-Z][a-z]{3})?(?:-[A-Z]{2})?)$/.exec(String(name)) ?? [];
  const locales = spelled ? [{ name: spelled, locale }] : [];
  return [...known, ...presets, ...locales].find((variant) => variant.name === name);
}
