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

const waiting = (method, snippet = '') => ({ requests: [{ method, url: '/orders', outcome: 'unanswered', snippet }] });

it.each([
  ['a lone spinner', {}, { onlyWaits: true }, 'loading'],
  ['a spinner whose request is held', { loadsForEver: true }, { onlyWaits: true }, 'fine'],
  ['a spinner that is meant', { looksUnfinishedOnPurpose: true }, { onlyWaits: true }, 'fine'],
  ['a header alone', {}, { onlyHeader: true }, 'blank'],
  ['a missing value', {}, { gap: 'Hi, undefined' }, 'blank'],
  ['a title alone', {}, { isSparse: true }, 'fine'],
  ['a title and a beacon', waiting('POST'), { isSparse: true }, 'fine'],
  ['a title and a request for data', waiting('GET'), { isSparse: true }, 'loading'],
  ['a title and a query', waiting('POST', "'query Orders': {}"), { isSparse: true }, 'loading'],
  ['a title and no data from the server', { lacksServerData: true }, { isSparse: true }, 'blank'],
  ['a layout that was left out', { crashedLayouts: [{ file: 'app/layout.tsx', message: 'No cart' }] }, {}, 'crashed'],
])('judges %s', (_, facts, screen, status) => {
  const report = { screenMounted: true, waitingFor: [], requests: [], ...facts };
  expect(judge({ report, content: { visible: true, busy: false, text: '', screen } }).status).toBe(status);
});

it.each([
  ['130', 'https://react.dev/errors/130?args[]=undefined&args[]=', 'Element type is invalid: React got undefined in'],
  ['137', 'https://reactjs.org/docs/error-decoder.html?invariant=137&args[]=input', '<input> was given children'],
  [
    '999',
    'https://react.dev/errors/999',
    'React threw its error 999, which "storybook dev" and https://react.dev/errors/999',
  ],
])("puts React's error %s into words", (number, address, words) => {
  const message = `Minified React error #${number}; visit ${address} for the full message or use the non-minified dev environment for full errors and additional helpful warnings.`;
  const verdict = judge({
    thrown: { message, stack: `Error: ${message}\n at a`, during: 'render' },
    uncaught: [message],
  });
  expect(verdict).toMatchObject({ cause: expect.stringContaining(words), notes: [] });
  expect(JSON.stringify(verdict)).not.toMatch(/minified/i);
});
