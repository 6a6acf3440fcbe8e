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

it('notes a guessed answer with the entry that corrects it, and tells a waiting story of samples', () => {
  const [content, request] = [
    { visible: true, busy: true },
    { method: 'GET', url: '/cards', snippet: "'GET /cards': { json: [] }" },
  ];
  const reportOf = (record) => ({ screenMounted: true, waitingFor: [], requests: [{ ...request, ...record }] });
  const guessed = reportOf({ outcome: 'answered', sample: { key: 'GET /cards', source: 'guess' } });
  expect(judge({ content, report: guessed }).notes).toEqual([
    "The answer to GET /cards was guessed from its address. To correct it, add to `network`: 'GET /cards': { json: [] }",
  ]);
  expect(judge({ content, report: reportOf({ outcome: 'unanswered' }) }).nextStep).toContain('Set `samples: true`');
});
