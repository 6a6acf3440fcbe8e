import { expect, test } from 'vitest';
import { resolveDevices } from '../../../src/catalog/devices.ts';
import { rotate, scaleToFit } from '../../../src/storybook/manager/frames/geometry.ts';

const [phone, landscape, laptop] = resolveDevices(['iphone-16', 'phone-landscape', 'laptop']);

test('a turned phone is the landscape preset, and the other way round; a laptop stays', () => {
  const shape = ({ width, height, safeArea }) => ({ width, height, safeArea });
  expect(shape(rotate(phone))).toEqual(shape(landscape));
  expect(shape(rotate(landscape))).toEqual(shape(phone));
  expect(rotate(laptop)).toBe(laptop);
});

test.each([
  ['are never enlarged', { width: 9000, height: 9000 }, 1],
  ['share a row in a low room', { width: 2000, height: 484 }, 0.5],
  ['wrap in a narrow room', { width: 701, height: 2000 }, 0.5],
  ['stay legible in no room', { width: 0, height: 0 }, 0.2],
])('devices %s', (_, room, scale) => {
  expect(scaleToFit([phone, laptop], room)).toBe(scale);
});
