import { expect, it } from 'vitest';
import { warningsIn, withoutStacks } from '../../../src/visual/build.ts';

it.each([
  [
    'plain',
    'Could not resolve "./a.scss"\n    at error (/app/node_modules/rollup/x.js:1:1)\nEnd\n',
    'Could not resolve "./a.scss"\nEnd\n',
  ],
  [
    'wrapped',
    '■  Failed\n│  at\n│  file://./node_modules/x.js:1:1\n│  at Hook.eval (eval\n│  <anonymous>:7:1)\n│\n■  Next\n',
    '■  Failed\n│\n■  Next\n',
  ],
])("leaves a %s stack out of a failed build's output", (_, log, shown) => {
  expect(withoutStacks(log)).toBe(shown);
});

it("picks the build's own warnings from its output", () => {
  const kept = 'lib/a.ts:2  server-code-kept\nCause.\nFix.';
  expect(warningsIn(`Building\n\nsrc/b.tsx:1  route-not-static\nCause.\n\n${kept}\n\nDone\n`)).toEqual([kept]);
});

it('passes on that the shapes of the data were not read', () => {
  const warnings = ['.:1  shapes-not-read\nCause.\nFix.', 'api.yaml:1  schema-unreadable\nCause.\nFix.'];
  expect(warningsIn(`Building\n\n${warnings.join('\n\n')}\n\nDone\n`)).toEqual(warnings);
});
