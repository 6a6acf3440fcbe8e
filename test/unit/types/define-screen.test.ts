import { join } from 'node:path';
import { expect, it } from 'vitest';
import { repo, run } from '../../support/apps.ts';

it('accepts the right declarations and refuses each wrong one, by the built types', async () => {
  const { code, stdout } = await run(join(repo, 'node_modules/.bin/tsc'), ['-p', 'test/fixtures/types']);
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
});
