import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { compare } from '../../../src/visual/baselines/compare.ts';
import { readManifest } from '../../../src/visual/baselines/manifest.ts';
import { findStale, removeBaselines } from '../../../src/visual/baselines/stale.ts';
import { splitStamp, withStamp } from '../../../src/visual/baselines/stamp.ts';
import { picturePath } from '../../../src/visual/file-names.ts';
import { makeApp } from '../../support/apps.ts';

function picture({ width = 10, height = 10, grey = 100, changed = 0, to = 0 } = {}) {
  const png = new PNG({ width, height });
  for (let pixel = 0; pixel < width * height; pixel++) {
    png.data.fill(pixel < changed ? to : grey, pixel * 4, pixel * 4 + 3)[pixel * 4 + 3] = 255;
  }
  return PNG.sync.write(png);
}

function folderWith(files) {
  const app = makeApp({ files });
  onTestFinished(app.remove);
  return app.dir;
}

describe('the path of a picture', () => {
  it('is readable for plain names', () => {
    expect(picturePath('screens-cart--card-declined', 'iphone-16 dark')).toBe(
      'screens-cart/card-declined.iphone-16_dark.png',
    );
    expect(picturePath('pay--支払い失敗', 'tablet')).toMatch(/^pay\/支払い失敗\+[\da-f]{10}\.tablet\.png$/);
  });

  const awkward = [
    '..',
    '../x',
    'a/b',
    'a\\b',
    'con',
    'CON',
    'nul.txt',
    'a b',
    'a_b',
    'a-b',
    'A',
    'a',
    'ß',
    'ss',
    'é',
    'e\u0301',
  ];
  const name = fc.oneof(
    fc.constantFrom(...awkward, '', 'x'.repeat(300), 'x'.repeat(301), '語'.repeat(200)),
    fc.string({ unit: 'grapheme' }),
  );
  const names = fc.tuple(
    name,
    name.filter((text) => !text.includes('--') && !text.startsWith('-')),
    name,
  );

  it('is legal and distinct on any disk, whatever the names', () => {
    const property = fc.property(fc.uniqueArray(names, { selector: JSON.stringify, minLength: 20 }), (all) => {
      const paths = all.map(([screen, useCase, mode]) => picturePath(`${screen}--${useCase}`, mode));
      expect(new Set(paths.map((path) => path.normalize('NFD').toUpperCase())).size).toBe(all.length);
      for (const path of paths) {
        expect(path).toMatch(/^[\p{L}\p{N}\p{M}+_-]+\/[\p{L}\p{N}\p{M}+_-]+\.[\p{L}\p{N}\p{M}+_-]+\.png$/u);
        expect(path).not.toMatch(/(^|\/)(con|nul)[./]/i);
        expect(Buffer.byteLength(path.split('/')[1])).toBeLessThan(200);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('tells apart names that differ only in case, spacing or form', () => {
    const paths = awkward.map((mode) => picturePath('a--b', mode).normalize('NFD').toUpperCase());
    expect(new Set(paths).size).toBe(awkward.length);
  });
});

it('stamps a PNG without changing the picture', () => {
  const stamp = { formatVersion: 1, storyId: 'pay--支払い😀', mode: 'tablet' };
  const stamped = withStamp(picture(), stamp);
  expect(PNG.sync.read(stamped).data).toEqual(PNG.sync.read(picture()).data);
  expect(splitStamp(stamped)).toEqual({ png: picture(), stamp });
  expect(splitStamp(Buffer.from('text'))).toEqual({ png: Buffer.from('text') });
});

it.each([
  ['rounding', picture({ grey: 101 }), 0, undefined],
  ['a slightly other shade', picture({ grey: 102 }), 0, '100 pixels differ (100%)'],
  ['a change at the threshold', picture({ changed: 5 }), 0.05, undefined],
  ['a change above the threshold', picture({ changed: 6 }), 0.05, '6 pixels differ (6%)'],
  ['another size, at any threshold', picture({ height: 12 }), 1, 'The size went from 10×10 to 10×12'],
])('compares pictures: %s', (_, actual, threshold, description) => {
  expect(compare(picture(), actual, threshold)?.description).toBe(description);
});

it('explains a baseline that is no picture', () => {
  expect(compare(Buffer.from('oid sha256:0'), picture(), 0).description).toContain('git lfs pull');
});

it('removes stale baselines, leftovers of a killed run and emptied folders, and nothing else', () => {
  const stamped = (storyId) => withStamp(picture(), { storyId, mode: 'tablet' });
  const files = {
    'a/current.tablet.png': stamped('a--current'),
    'a/copy.tablet.png': stamped('a--current'),
    'a/mine.tablet.png': picture(),
    [`a/busy.tablet.png.screen-factory-${process.pid}.tmp`]: '',
    'b/gone.tablet.png': stamped('b--gone'),
    'b/half.tablet.png.screen-factory-99999999.tmp': '',
  };
  const dir = folderWith(files);
  removeBaselines(
    dir,
    findStale(dir, new Set(['a/current.tablet.png']), () => true),
  );
  expect(Object.keys(files).filter((path) => existsSync(join(dir, path)))).toEqual(Object.keys(files).slice(0, 4));
  expect(existsSync(join(dir, 'b'))).toBe(false);
});

it.each([
  ['{ "formatVersion": 2 }', 'is in format 2, and this version reads format 1.\nUpgrade'],
  ['<<<<<<< HEAD', 'is damaged, perhaps by a merge.\nRestore it'],
  ['null', 'is damaged'],
])('refuses the manifest %s', (text, message) => {
  expect(() => readManifest(folderWith({ '__screens__/manifest.json': text }))).toThrow(message);
});
