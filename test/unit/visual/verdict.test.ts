import { expect, it } from 'vitest';
import { judge } from '../../../src/visual/verdict.ts';

it("names each of the app's own files that did not load, and a site with several once", () => {
  const failedAssets = [
    '/a.png',
    '/b.png',
    'https://pictures.test/1',
    'https://pictures.test/2',
    'https://fonts.test/a',
  ];
  expect(judge({ content: { visible: true, busy: false, text: 'Shop' }, failedAssets })).toEqual({
    status: 'fine',
    notes: [
      '/a.png did not load.',
      '/b.png did not load.',
      'Several files from https://pictures.test did not load.',
      'https://fonts.test/a did not load.',
    ],
  });
});
