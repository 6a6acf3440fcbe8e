import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { env } from '../../../src/storybook/app-env.ts';
import { appEnv } from '../../../src/transform/app-build/env-files.ts';
import { makeApp } from '../../support/apps.ts';

function appWith(files, fixture = undefined) {
  const app = makeApp({ fixture, files });
  onTestFinished(app.remove);
  return app.dir;
}
const scripts = (dev) => JSON.stringify({ scripts: { dev: 'npm run web', web: dev } });

it.each([
  [
    'those of development, over those of production',
    { '.env': 'A=base\nB=base', '.env.development': 'A=dev', '.env.production': 'A=live\nC=live' },
    { A: 'dev', B: 'base', C: 'live' },
  ],
  [
    'the mode and the values that the script names',
    { 'package.json': scripts('cross-env B=inline vite --mode mock'), '.env.mock': 'A=mock\nB=mock' },
    { A: 'mock', B: 'inline' },
  ],
  [
    'the file that the script names',
    { 'package.json': scripts('env-cmd -f config/.env.dev react-scripts start'), 'config/.env.dev': 'A=named' },
    { A: 'named' },
  ],
  [
    'references, defaults and a circle',
    { '.env': 'A=${B}/x\nB=${NONE:-b}\nC=\\$5\nD=$D' },
    { A: 'b/x', B: 'b', C: '$5', D: '' },
  ],
  ['no example beside a real file', { '.env.local': 'A=own', '.env.example': 'A=1\nB=2' }, { A: 'own' }],
  ['the example of a missing file', { '.env': 'A=own', '.env.local.example': 'A=1\nB=2' }, { A: 'own', B: '2' }],
  [
    'an example with its gaps filled, but for switches and trackers',
    { '.env.example': 'VITE_DB_HOST=<host>\nVITE_API_URL=\nVITE_AUTH_URL=/auth\nVITE_USE_MOCKS=\nVITE_POSTHOG_KEY=' },
    {
      VITE_DB_HOST: 'sample.example',
      VITE_API_URL: 'https://sample.example',
      VITE_AUTH_URL: '/auth',
      VITE_USE_MOCKS: '',
      VITE_POSTHOG_KEY: '',
    },
  ],
])('gives a build %s', (_, files, variables) => {
  expect(appEnv(appWith(files), 'production').variables).toEqual(variables);
});

it("passes on a Next.js app's public variables, and none of its secrets", async () => {
  const files = { '.env.development': 'HOST_NAME=shop.test\nNEXT_PUBLIC_API=https://$HOST_NAME/api\n' };
  const configDir = join(appWith(files, 'file-routers/next-app'), '.storybook');
  expect(await env({ STORYBOOK: 'true' }, { configDir, configType: 'PRODUCTION' })).toEqual({
    STORYBOOK: 'true',
    NEXT_PUBLIC_API: 'https://shop.test/api',
  });
});

it('says that an example is used, and lets it steer the app but not Storybook', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const configDir = join(appWith({ '.env.example': 'REACT_APP_A=1\nVITE_B=2\nNODE_ENV=staging' }), '.storybook');
  expect(await env({}, { configDir, configType: 'PRODUCTION' })).toEqual({ REACT_APP_A: '1' });
  expect(process.env).toMatchObject({ VITE_B: '2', NODE_ENV: 'test' });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('.env.example:1  env-from-example\n'));
});
