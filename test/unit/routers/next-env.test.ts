import { join } from 'node:path';
import { expect, it } from 'vitest';
import { env } from '../../../src/storybook/next-env.ts';
import { makeApp } from '../../support/apps.ts';

it("passes on a Next.js app's public variables, and none of its secrets", async ({ onTestFinished }) => {
  const files = { '.env': 'HOST_NAME=shop.test\nNEXT_PUBLIC_API=https://$HOST_NAME/api\n', '.storybook/main.js': '' };
  const app = makeApp({ fixture: 'file-routers/next-app', files });
  onTestFinished(app.remove);
  const options = { configDir: join(app.dir, '.storybook'), configType: 'PRODUCTION' };
  expect(await env({ STORYBOOK: 'true' }, options)).toEqual({
    STORYBOOK: 'true',
    NEXT_PUBLIC_API: 'https://shop.test/api',
  });
});
