import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { inspectApp } from '../../../src/init/app.ts';
import { choosePackageManager } from '../../../src/init/package-manager.ts';
import { workflowFor } from '../../../src/init/workflow.ts';
import { makeApp } from '../../support/apps.ts';

const hasActionlint = spawnSync('actionlint', ['-version']).status === 0;

const APPS = [
  [{ 'package-lock.json': '' }, 'npm ci', 'npx'],
  [{ 'pnpm-lock.yaml': '' }, 'npm install --global pnpm@10 && pnpm install --frozen-lockfile', 'pnpm exec'],
  [{ 'yarn.lock': '' }, 'yarn install --frozen-lockfile', 'yarn'],
  [
    { 'package.json': '{ "packageManager": "yarn@4.9.0" }', '.yarnrc.yml': '' },
    'corepack enable && yarn install --immutable',
    'yarn',
  ],
  [{ 'bun.lock': '' }, 'bun install --frozen-lockfile', 'bunx'],
  [{ 'bun.lockb': '' }, 'bun install --frozen-lockfile', 'bunx'],
  [{ 'package.json': '{ "packageManager": "bun@1.3.0" }' }, 'bun install --frozen-lockfile', 'bunx'],
  // Someone has run npm here, but CI gets only the lock file.
  [{ 'bun.lock': '', 'node_modules/.package-lock.json': '' }, 'bun install --frozen-lockfile', 'bunx'],
];

function workflowOf(files, folder = '.') {
  const repository = makeApp({ files: { '.git/HEAD': '', ...files } });
  onTestFinished(repository.remove);
  const app = inspectApp(join(repository.dir, folder), '24.0.0');
  const [, text] = workflowFor(app, choosePackageManager(app), '.storybook');
  return { ...repository, text, steps: parse(text).jobs.screens.steps };
}

it.each(APPS)('installs and builds an app with %j', (files, install, exec) => {
  const { steps } = workflowOf(files);
  expect(steps.flatMap(({ run }) => run ?? []).slice(0, 2)).toEqual([
    install,
    `${exec} storybook build --stats-json --config-dir "$CONFIG_DIR"`,
  ]);
  expect(steps.some(({ uses }) => uses?.startsWith('oven-sh/setup-bun'))).toBe(exec === 'bunx');
});

it.skipIf(process.platform === 'win32').each([
  [{}, 'check'],
  [{ '__screens__/manifest.json': '{}' }, 'test'],
])('with no token and %j, runs %s', (files, command) => {
  const { dir, steps } = workflowOf({ ...files, 'package-lock.json': '', 'bin/npx': '#!/bin/sh\necho "$@"' });
  chmodSync(join(dir, 'bin/npx'), 0o755);
  const { run } = steps.find((step) => step.if === "env.HAS_TOKEN != 'true'");
  const env = { PATH: join(dir, 'bin') + delimiter + process.env.PATH };
  const { stdout } = spawnSync('sh', ['-ec', run], { cwd: dir, env, encoding: 'utf8' });
  expect(stdout).toBe(`screen-factory ${command} --storybook storybook-static\n`);
});

describe.skipIf(!hasActionlint)('actionlint, where it is on PATH', () => {
  const lint = (input) => spawnSync('actionlint', ['-oneline', '-'], { input, encoding: 'utf8' });

  it.each([...APPS.map(([files]) => [files, '.']), [{ "it's: #1/package.json": '{}' }, "it's: #1"]])(
    'accepts the workflow for %j',
    (files, folder) => expect(lint(workflowOf(files, folder).text)).toMatchObject({ status: 0, stdout: '' }),
  );

  it('would notice a mistake', () => {
    expect(lint(workflowOf({}).text.replace('github.event_name', 'github.event_nam')).stdout).toContain('event_nam');
  });
});
