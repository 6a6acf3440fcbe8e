import { devices } from 'playwright-core';
import { expect, it } from 'vitest';
import { resolveDevices } from '../../../src/catalog/devices.ts';
import { findVariant } from '../../../src/catalog/modes.ts';
import { storyParameters } from '../../../src/runtime/csf/story-parameters.ts';

it.each([
  ['iphone-14', 'safari', 'iPhone 14'],
  ['iphone-16', 'safari', 'iPhone 16'],
  ['iphone-16-pro-max', 'safari', 'iPhone 16 Pro Max'],
  ['android', 'chrome', 'Pixel 7'],
  ['phone-landscape', 'safari', 'iPhone 16 landscape'],
])("has %s as a whole screen, and as what %s leaves of it, both in Playwright's sizes", (name, browser, known) => {
  const [whole, withBars] = resolveDevices([name, `${name}-${browser}`]);
  const { viewport, screen } = devices[known];
  expect(withBars).toMatchObject({ ...viewport, touch: true });
  expect([whole.width, whole.height].sort()).toEqual([screen.width, screen.height].sort());
});

it('gives Chromatic touch, colour scheme and locale, under the names that baselines hang on', () => {
  const project = { variants: [findVariant('dark'), { name: 'german', locale: 'de-DE' }] };
  const { chromatic } = storyParameters({ project, screen: {}, useCase: {} }, {}, resolveDevices(['tablet', 'laptop']));
  const tablet = { viewport: { width: 820, height: 1180 }, hasTouch: true };
  const laptop = { viewport: { width: 1366, height: 768 } };
  const dark = { colorScheme: 'dark', screenVariant: 'dark' };
  const german = { locale: 'de-DE', screenVariant: 'german' };
  expect(chromatic.modes).toStrictEqual({
    tablet,
    'tablet dark': { ...tablet, ...dark },
    'tablet german': { ...tablet, ...german },
    laptop,
    'laptop dark': { ...laptop, ...dark },
    'laptop german': { ...laptop, ...german },
  });
});
