import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadSettings } from '../../../src/config/load-settings.ts';
import { discover } from '../../../src/discover/discover.ts';
import { openSources } from '../../../src/source/sources.ts';
import { makeApp, repo } from '../../support/apps.ts';

const fixtures = join(repo, 'test/fixtures/file-routers');

async function catalogOf(dir) {
  return discover(dir, (await loadSettings(dir)).settings, openSources(dir));
}

function describeLink({ id, path, index, lazyFile }) {
  return `    ${[id, path !== undefined && `path="${path}"`, index && 'index', lazyFile && `+ ${lazyFile}`].filter(Boolean).join('  ')}`;
}

it.each(readdirSync(fixtures))('lists the screens of %s with their layouts', async (name) => {
  const { apps, screens, diagnostics } = await catalogOf(join(fixtures, name));
  const lines = [
    `routers: ${apps[0].routers.join(', ') || 'none'}`,
    ...screens.flatMap(({ routes, name: component, file, routing }) => [
      `${routes.join(' ') || '-'}  ${component}  ${file}`,
      ...(routing?.chain ?? []).map(describeLink),
    ]),
    ...diagnostics.map(({ file, line, code, message }) => `${file}:${line}  ${code}  ${message.split('\n')[0]}`),
  ];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(join(fixtures, name, 'expected.txt'));
});

it('lets a layout with a syntax error spoil only the screens inside it', async ({ onTestFinished }) => {
  const app = makeApp({ fixture: 'file-routers/next-app', files: { 'src/app/trips/layout.tsx': 'export default (' } });
  onTestFinished(app.remove);
  const { screens } = await catalogOf(app.dir);
  expect(screens.filter(({ problem }) => problem).map(({ routes, problem }) => [routes[0], problem.file])).toEqual([
    ['/trips/:id', 'src/app/trips/layout.tsx'],
  ]);
});
